//! What the cross-crate tests share: random inputs, slow literal answers, and a checked replay.

#![expect(clippy::missing_panics_doc, reason = "a test fails by panicking")]

pub mod agreement;
pub mod answers;
pub mod any_text;
pub mod dialects;
pub mod figures;
pub mod oracle;
pub mod random;
pub mod replay;

use automata::Dfa;

/// The minimal DFA of a pattern that is known to be good.
pub fn dfa(pattern: &str) -> Dfa {
    Dfa::from_pattern(pattern).unwrap_or_else(|error| panic!("{pattern}: {error}"))
}

/// The examples of the library guide, as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct LibraryGuide;

/// The README's example, as a doctest.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
