//! Automata as flat tables of moves, and the paths of chosen lengths through them.

mod counts;
mod moves;
mod paths;
mod walk;

pub(crate) use counts::{Counts, Tally, Weight, whole_groups};
pub(crate) use moves::{Edge, Move, Moves};
pub(crate) use paths::Paths;
pub(crate) use walk::{Found, PathWalk, Setting};
