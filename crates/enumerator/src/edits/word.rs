//! A word that scripts apply to.

use std::collections::{LinkedList, VecDeque};
use std::fmt::{self, Write};
use std::hash::{Hash, Hasher};

use crate::{Edit, Script};

/// The most letters in one piece of a word, and so the most that an edit ever moves.
const PIECE: usize = 4096;

/// A word that is kept in pieces, so that an edit costs the same at any length.
///
/// ```
/// let mut word = enumerator::Word::from("walk");
/// word.apply("0\t1\t0\tst\t".parse::<enumerator::ScriptBuf>()?.as_script())?;
/// assert_eq!(word.to_string(), "stalk");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
pub struct Word {
    /// Only the first and the last can be empty or have room.
    pieces: LinkedList<VecDeque<char>>,
    len: usize,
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
        self.len
    }

    /// Whether it is the empty word.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The letters, in order.
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator {
        Letters { letters: self.pieces.iter().flatten(), remaining: self.len }
    }

    /// Applies one edit, and returns the letter that it popped, if any.
    #[inline(always)]
    pub fn edit(&mut self, edit: Edit) -> Option<char> {
        let has_room = |piece: &&mut VecDeque<char>| piece.len() < PIECE;
        match edit {
            Edit::PopLeft => {
                self.len = self.len.checked_sub(1)?;
                return self.pieces.front_mut()?.pop_front().or_else(|| {
                    self.pieces.pop_front();
                    self.pieces.front_mut()?.pop_front()
                });
            }
            Edit::PopRight => {
                self.len = self.len.checked_sub(1)?;
                return self.pieces.back_mut()?.pop_back().or_else(|| {
                    self.pieces.pop_back();
                    self.pieces.back_mut()?.pop_back()
                });
            }
            Edit::PushLeft(letter) => match self.pieces.front_mut().filter(has_room) {
                Some(piece) => piece.push_front(letter),
                None => self.pieces.push_front(VecDeque::from([letter])),
            },
            Edit::PushRight(letter) => match self.pieces.back_mut().filter(has_room) {
                Some(piece) => piece.push_back(letter),
                None => self.pieces.push_back(VecDeque::from([letter])),
            },
        }
        self.len += 1;
        None
    }

    /// Applies a script, whatever its part, in time linear in the script.
    ///
    /// # Errors
    /// If the script pops more letters than the word has. The word is then unchanged.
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
        let mut built = Self::new();
        word.chars().for_each(|letter| _ = built.edit(Edit::PushRight(letter)));
        built
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.letters().try_for_each(|letter| f.write_char(letter))
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Word").field("letters", &Vec::from_iter(self.letters())).finish()
    }
}

impl PartialEq for Word {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.letters().eq(other.letters())
    }
}

impl Eq for Word {}

impl Hash for Word {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len.hash(state);
        self.letters().for_each(|letter| letter.hash(state));
    }
}

/// Gives a flattened iterator its exact size.
struct Letters<I> {
    letters: I,
    remaining: usize,
}

impl<'a, I: Iterator<Item = &'a char>> Iterator for Letters<I> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        self.remaining = self.remaining.checked_sub(1)?;
        self.letters.next().copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }

    #[inline]
    fn fold<B, F: FnMut(B, char) -> B>(self, initial: B, combine: F) -> B {
        self.letters.copied().fold(initial, combine)
    }
}

impl<'a, I: DoubleEndedIterator<Item = &'a char>> DoubleEndedIterator for Letters<I> {
    #[inline]
    fn next_back(&mut self) -> Option<char> {
        self.remaining = self.remaining.checked_sub(1)?;
        self.letters.next_back().copied()
    }
}

impl<'a, I: Iterator<Item = &'a char>> ExactSizeIterator for Letters<I> {}
