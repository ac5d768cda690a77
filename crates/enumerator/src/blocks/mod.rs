//! Blocks: the scripts of subtrees that repeat, recorded once and then replayed.
//!
//! What a walk does below a node depends on the node's state and *slack*, the letters to spare, but not on the way
//! there. A *block* is all the words below one node. It is recorded while the walk goes through them, so no script
//! waits for a block to be built, and the order cannot differ. Larger blocks are made of smaller ones.
//!
//! Every word of a block is `prefix · head · padʲ · middle · ending`. The block holds each word's prefix, number of
//! pads and ending, and whoever plays it supplies the rest. Only a block of heads has prefixes.
//!
//! So this room knows the shape of the stream engine's words, and a [`Key`] names what that engine's order depends
//! on. Shortlex order uses the same blocks, with no head and no pad. The room calls no engine.

mod block;
mod cache;
mod changes;
mod key;
mod playback;
mod recorder;

pub(crate) use block::{Block, Variation};
pub(crate) use changes::{Changes, Difference};
pub(crate) use key::{Carry, Key, Place, SLACKS, Tree};
pub(crate) use playback::Playback;
pub(crate) use recorder::{Blocks, TextSize};
