//! Where a text leaves a language, and what was expected there.

use std::fmt;

use super::class_text::Class;
use crate::{Dfa, LetterSet};

/// The first place from which no word goes on as a text does. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// How many letters come before the place. The sentence counts from 1.
    pub position: usize,
    /// The letter there, or `None` if the text ends too soon.
    pub found: Option<char>,
    /// The letters that a word can have there.
    pub expected: LetterSet,
    /// Whether a word can end there.
    pub may_end: bool,
}

impl Dfa {
    /// Why `text` is not in the language, or `None` if it is.
    ///
    /// ```
    /// let mismatch = automata::Dfa::from_pattern("[0-9]+(px)?")?.mismatch("12em").unwrap();
    /// assert_eq!(mismatch.to_string(), "at character 3: expected [0-9p] or the end, found 'e'");
    /// # Ok::<(), automata::CompileError>(())
    /// ```
    pub fn mismatch(&self, text: &str) -> Option<Mismatch> {
        let (mut letters, mut position) = (text.chars(), 0);
        let Some(mut state) = self.start() else {
            return Some(Mismatch {
                position,
                found: letters.next(),
                expected: LetterSet::default(),
                may_end: false,
            });
        };
        let found = letters.find(|&letter| match self.step(state, letter) {
            Some(next) => {
                (state, position) = (next, position + 1);
                false
            }
            None => true,
        });
        let may_end = self.is_final(state);
        (found.is_some() || !may_end).then(|| {
            let expected = self.transitions(state).iter().map(|step| step.letters).collect();
            Mismatch { position, found, expected, may_end }
        })
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at character {}: ", self.position + 1)?;
        match (self.expected.ranges().is_empty(), self.may_end) {
            (true, false) => return f.write_str("the language has no word"),
            (true, true) => f.write_str("expected the end")?,
            (false, false) => write!(f, "expected {}", Class(&self.expected))?,
            (false, true) => write!(f, "expected {} or the end", Class(&self.expected))?,
        }
        match self.found {
            Some(letter) => write!(f, ", found {letter:?}"),
            None => f.write_str(", found the end"),
        }
    }
}
