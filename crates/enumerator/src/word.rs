//! A word that scripts apply to.

use std::collections::VecDeque;
use std::fmt::{self, Write};

use crate::{Edit, Script};

/// A word in a double-ended queue, so that an edit costs the same at any length.
///
/// ```
/// let mut word = enumerator::Word::from("walk");
/// word.apply("0\t1\t0\tst\t".parse::<enumerator::ScriptBuf>()?.as_script())?;
/// assert_eq!(word.to_string(), "stalk");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word {
    letters: VecDeque<char>,
}

/// A script pops more letters than its word has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the script pops {pops} from a word of length {length}")]
#[non_exhaustive]
pub struct PopError {
    /// The pops at both ends together.
    pub pops: usize,
    /// The word's length.
    pub length: usize,
}

impl Word {
    /// The empty word.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of letters.
    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// Whether it is the empty word.
    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// The letters, in order.
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator {
        self.letters.iter().copied()
    }

    /// Applies one edit, and returns the letter that it popped, if any.
    #[inline]
    pub fn edit(&mut self, edit: Edit) -> Option<char> {
        match edit {
            Edit::PopLeft => return self.letters.pop_front(),
            Edit::PopRight => return self.letters.pop_back(),
            Edit::PushLeft(letter) => self.letters.push_front(letter),
            Edit::PushRight(letter) => self.letters.push_back(letter),
        }
        None
    }

    /// Applies a script, whatever its part. On an error the word is unchanged.
    #[inline]
    pub fn apply(&mut self, script: Script<'_>) -> Result<(), PopError> {
        let (pops, length) = (script.pop_left.saturating_add(script.pop_right), self.len());
        if pops > length {
            return Err(PopError { pops, length });
        }
        script.for_each_edit(|edit| _ = self.edit(edit));
        Ok(())
    }
}

impl From<&str> for Word {
    fn from(word: &str) -> Self {
        Self { letters: word.chars().collect() }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.letters().try_for_each(|letter| f.write_char(letter))
    }
}
