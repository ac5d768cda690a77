//! The DFA as a table: building, trimming, minimizing and searching it.

mod acyclic;
mod branches;
mod builder;
mod class_text;
mod fingerprints;
mod minimize;
mod mismatch;
mod search;
mod table;
mod trim;
mod word_list;

pub(crate) use self::branches::branches;
pub use self::builder::{BuildError, DfaBuilder};
pub(crate) use self::minimize::{StateCost, TransitionCost};
pub use self::mismatch::Mismatch;
pub use self::search::ShortestPaths;
pub use self::table::{Dfa, StateId, Transition};
