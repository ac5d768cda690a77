#![doc = include_str!("../README.md")]

mod budget;
mod builder;
mod count;
mod determinize;
mod dfa;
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
mod word_list;

pub use budget::{Budget, Limit, Meter, OverBudget};
pub use builder::{BuildError, DfaBuilder};
pub use count::Count;
pub use dfa::{Dfa, StateId, Transition};
pub use lengths::Lengths;
pub use letters::{LetterRange, LetterSet};
pub use nfa::Nfa;
pub use num_bigint::BigUint;
pub use pattern::{CompileError, Compiler, PatternError, PatternErrorKind, Syntax};
pub use rank::Ranking;
pub use search::{ByState, ShortestPaths};
