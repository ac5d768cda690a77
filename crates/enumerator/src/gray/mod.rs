//! Gray order: the shortest scripts that our engines give. `docs/theory.md` proves its bound.
//!
//! It is no engine of its own. A *way* is an automaton that has the wanted words, with an engine to list it. Gray
//! order finds the ways that apply, works out the longest script that each can give, and starts the best.

mod bound;
mod choice;
mod counters;
mod cover;
mod endings;
mod fold;
mod mirror;
mod search;
mod trial;
mod way;

pub(crate) use choice::choose;
