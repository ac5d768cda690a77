#![doc = include_str!("../README.md")]

mod automaton;
mod budget;
mod builder;
mod by_state;
mod cancel;
mod count;
mod determinize;
mod dfa;
mod explore;
mod interner;
mod layers;
mod lengths;
mod letters;
mod minimize;
mod nfa;
mod pattern;
mod product;
mod rank;
mod search;
mod set_operations;
mod trim;
mod word_list;

pub use automaton::{Automaton, Moves};
pub use budget::{Budget, Limit, Meter, OverBudget};
pub use builder::{BuildError, DfaBuilder};
pub use by_state::ByState;
pub use cancel::Canceller;
pub use count::Count;
pub use dfa::{Dfa, StateId, Transition};
pub use lengths::Lengths;
pub use letters::{LetterRange, LetterSet};
pub use nfa::Nfa;
pub use num_bigint::BigUint;
pub use pattern::{CompileError, Compiler, PatternError, PatternErrorKind, Syntax};
pub use rank::Ranking;
pub use search::ShortestPaths;
