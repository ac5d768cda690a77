//! The stream engine: the cube order of an implicit tree. `docs/theory.md` defines its terms and proves it.
//!
//! Every word that meets a loop is, in one way, `head · pad^j · body · tail`. A stratum is listed by walking
//! the trie of bodies, with as many pads as bring each node's word into the stratum.
//!
//! The walk reads its automaton only through a [`Position`](crate::tables::Position), so it runs on a DFA and on the
//! subsets of an NFA alike. Only jumps need the DFA, since they count words.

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

pub(crate) use start::{bounds, nfa_bounds, start, start_nfa, start_thinned, start_unpadded};
