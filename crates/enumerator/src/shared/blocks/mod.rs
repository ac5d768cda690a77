//! Blocks: the scripts of subtrees that repeat, recorded once and then replayed.
//!
//! What a walk does below an edge depends on the edge and on the *slack*, the letters to spare, but not on
//! the prefix. A block covers the subtrees below some consecutive edges out of one node. It is recorded while
//! the plain walk goes through it for the first time, so no script waits for a block to be built, and the
//! order cannot differ.

mod block;
mod playback;
mod sizes;
mod store;

pub(crate) use block::{Block, MAX_WORDS, SLACKS};
pub(crate) use playback::Playback;
pub(crate) use store::{Blocks, Setting};
