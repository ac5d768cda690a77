//! The stream engine: the cube order of an implicit tree. `docs/theory.md` defines its terms and proves it.
//!
//! Every word that meets a loop is, in one way, `head · pad^j · body · tail`. A stratum is listed by walking
//! the trie of bodies, with as many pads as bring each node's word into the stratum.

mod batch;
mod cursor;
mod heads;
mod jump;
mod lasso_order;
mod part;
mod prune;
mod repeats;
mod right_end;
mod round_counter;
mod start;
mod trie;
mod walks;

pub(crate) use start::{bounds, start, start_thinned, start_unpadded};
