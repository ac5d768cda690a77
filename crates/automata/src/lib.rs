#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
// Some helpers of the tables serve patterns alone.
#![cfg_attr(not(feature = "pattern"), allow(dead_code))]

mod construction;
mod counting;
mod dfa;
#[cfg(feature = "pattern")]
mod lazy;
mod limits;
#[cfg(feature = "pattern")]
mod pattern;
mod ranges;
#[doc(hidden)]
pub mod raw;

#[doc(hidden)]
pub use construction::TrimNfa;
pub use construction::{Automaton, Comparison, Moves, Nfa, Relation};
pub use counting::{Count, CountsByLength, Growth, Ranking};
pub use dfa::{BuildError, Dfa, DfaBuilder, Mismatch, ShortestPaths, StateId, Transition};
#[cfg(feature = "pattern")]
pub use lazy::{Language, Matcher, ShortlexWords};
pub use limits::{Budget, Canceller, Limit, Meter, OverBudget};
pub use num_bigint::BigUint;
#[cfg(feature = "pattern")]
#[doc(hidden)]
pub use pattern::UnbuiltDfa;
#[cfg(feature = "pattern")]
pub use pattern::{CompileError, Compiler, Note, Pattern, PatternError, PatternErrorKind, Remedy, Syntax};
pub use ranges::{Lengths, LetterRange, LetterSet};
#[doc(hidden)]
pub use raw::{ByState, acyclic_order, excerpt, quoted};
