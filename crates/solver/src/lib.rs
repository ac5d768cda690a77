#![doc = include_str!("../README.md")]

mod answer;
#[cfg(test)]
mod brute_force;
mod cube;
mod cuts;
mod deadline;
mod decide;
mod distances;
mod error;
mod exact;
mod forest;
mod formula;
mod graph;
mod matching;
mod options;
mod rotation;
mod search;
mod words;

pub use answer::{Answer, Ordering, Progress};
pub use automata;
pub use automata::{BigUint, OverBudget};
pub use enumerator::{Error as EnumerateError, Metric};
pub use error::{Error, MAX_LETTERS, MAX_WORDS};
pub use options::Options;
pub use search::{solve, solve_words};
