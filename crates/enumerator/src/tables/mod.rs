//! What is worked out before the first word: an automaton as a flat table of moves, the lengths and the numbers of
//! its paths, and the plan of its loops.
//!
//! A table never changes once it is built, and clones of an enumerator share it.

mod counts;
mod moves;
pub(crate) mod nfa;
mod paths;
pub(crate) mod plan;
mod position;
mod strata;

pub(crate) use counts::{Counts, Tally, Weight, whole_groups};
pub(crate) use moves::{Edge, Move, Moves};
pub(crate) use paths::Paths;
pub(crate) use position::{Position, Step, spell};
pub(crate) use strata::{Strata, Stratum};
