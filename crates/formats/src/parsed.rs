//! What a file holds, at each stage from its text to its DFA.

use automata::{Dfa, LetterSet, Nfa};

use crate::error::Warning;

/// What a file holds, before any work that can blow up. It comes from [`Reader::parse`](crate::Reader::parse).
///
/// ```
/// let (parsed, _warnings) = formats::Reader::new().parse(b"0 0 a\n0 1 a\n1\n")?;
/// assert!(matches!(parsed, formats::Parsed::Automaton { nfa, .. } if nfa.state_count() == 2));
/// # Ok::<(), formats::ReadError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Parsed {
    /// The pattern of a pattern file.
    Pattern {
        /// The pattern.
        text: String,
        /// The line on which it starts, from 1, as [`ReadError::of_pattern`](crate::ReadError::of_pattern) takes it.
        line: usize,
    },
    /// The minimal DFA of a word list, which has at most a state for each letter of the file.
    Words(Dfa),
    /// The automaton of any other file.
    Automaton {
        /// The automaton. To let the default limit on states make room for a large file, determinize it within
        /// `budget.for_input(nfa.state_count().min(bytes.len()))`.
        nfa: Nfa,
        /// The letters that the file spells out. The NFA has others only through an identity or unknown symbol.
        named: LetterSet,
    },
}

/// What a file holds, with a pattern left as text. It comes from [`Reader::content`](crate::Reader::content).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// The pattern of a pattern file.
    Pattern {
        /// The pattern.
        text: String,
        /// The line on which it starts, from 1, as [`ReadError::of_pattern`](crate::ReadError::of_pattern) takes it.
        line: usize,
    },
    /// The language of any other file.
    Automaton {
        /// Its minimal DFA.
        dfa: Dfa,
        /// The letters that the file spells out. The DFA has others only through an identity or unknown symbol.
        named: LetterSet,
    },
}

/// The language of a file. It comes from [`Reader::read`](crate::Reader::read).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded {
    /// The minimal DFA of its language.
    pub dfa: Dfa,
    /// At most one warning of each kind.
    pub warnings: Vec<Warning>,
}
