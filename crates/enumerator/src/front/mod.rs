//! The front door: options, the choice of an engine, and the forms in which its scripts are handed on.

mod analysis;
mod bounds;
mod engine;
mod enumerator;
mod iterators;
mod nfa;
mod options;
mod substitutions;

pub use self::analysis::Analysis;
pub use self::engine::{Engine, drive};
pub use self::enumerator::Enumerator;
pub use self::iterators::{Scripts, Words};
pub use self::nfa::NfaAnalysis;
pub use self::options::{Method, Options};
pub use self::substitutions::Substitutions;
