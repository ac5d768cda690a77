//! The stream engine: the cube order of an implicit tree. `docs/theory.md` defines its terms and proves it.
//!
//! Every word that meets a loop is, in one way, `head · pad^j · body · tail`. A stratum is listed by walking
//! the trie of bodies, with as many pads as bring each node's word into the stratum.

mod bridge;
mod cursor;
mod heads;
mod part;
mod right_end;
mod start;
mod trie;

pub(crate) use start::{bounds, start};
