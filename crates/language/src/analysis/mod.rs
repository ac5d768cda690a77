//! Whether a language can be listed by bounded edits, in how many parts, and why.

mod explanation;
mod findings;
mod without_dfa;

pub use self::findings::Analysis;
