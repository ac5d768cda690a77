//! Scripts that replace letters in place.

use std::fmt;
use std::str::FromStr;

use super::script_text::{ParseScriptError, escape, number, unescape};

/// A script of [`Substitutions`](crate::Substitutions). There is one word, and no parts.
///
/// `Display` gives it as one line of text, which [`RewriteBuf`] parses: `=` and the word, or `~` and each position
/// and letter, between tabs and with the escapes of a [`Script`](crate::Script).
///
/// ```
/// use enumerator::{Rewrite, RewriteBuf};
///
/// let mut word = Vec::new();
/// for line in ["=\twalk", "~\t0\tt\t3\tl"] {
///     line.parse::<RewriteBuf>()?.as_rewrite().apply(&mut word)?;
/// }
/// assert_eq!(word, ['t', 'a', 'l', 'l']);
/// assert_eq!(Rewrite::Replace(&[(1, 'e')]).to_string(), "~\t1\te");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rewrite<'a> {
    /// The word is now this one. It is the first of its length.
    Spell(&'a [char]),
    /// Each position, from 0, gets its letter.
    Replace(&'a [(usize, char)]),
}

/// A [`Rewrite`] that owns its letters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RewriteBuf {
    /// See [`Rewrite::Spell`].
    Spell(Vec<char>),
    /// See [`Rewrite::Replace`].
    Replace(Vec<(usize, char)>),
}

/// A script replaces a letter that its word does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the script replaces the letter at {position}, from 0, in a word of length {length}")]
#[non_exhaustive]
pub struct PositionError {
    /// The position.
    pub position: usize,
    /// The word's length.
    pub length: usize,
}

impl Rewrite<'_> {
    /// Turns `word` into the next word.
    ///
    /// # Errors
    /// If a position lies beyond the word, which is then unchanged.
    #[inline]
    pub fn apply(self, word: &mut Vec<char>) -> Result<(), PositionError> {
        match self {
            Self::Spell(letters) => letters.clone_into(word),
            Self::Replace(replaced) => {
                if let Some(&(position, _)) = replaced.iter().find(|(position, _)| *position >= word.len()) {
                    return Err(PositionError { position, length: word.len() });
                }
                replaced.iter().for_each(|&(position, letter)| word[position] = letter);
            }
        }
        Ok(())
    }

    /// Appends the script's line, without a line break.
    #[inline]
    pub(crate) fn write_line(self, line: &mut String) {
        match self {
            Self::Spell(word) => {
                line.push_str("=\t");
                escape(word, line);
            }
            Self::Replace(replaced) => {
                line.push('~');
                for &(position, letter) in replaced {
                    line.push('\t');
                    line.push_str(itoa::Buffer::new().format(position));
                    line.push('\t');
                    escape(&[letter], line);
                }
            }
        }
    }
}

impl RewriteBuf {
    /// Borrows it.
    pub fn as_rewrite(&self) -> Rewrite<'_> {
        match self {
            Self::Spell(word) => Rewrite::Spell(word),
            Self::Replace(replaced) => Rewrite::Replace(replaced),
        }
    }
}

impl From<Rewrite<'_>> for RewriteBuf {
    fn from(script: Rewrite<'_>) -> Self {
        match script {
            Rewrite::Spell(word) => Self::Spell(word.to_vec()),
            Rewrite::Replace(replaced) => Self::Replace(replaced.to_vec()),
        }
    }
}

impl fmt::Display for Rewrite<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = String::new();
        self.write_line(&mut line);
        f.write_str(&line)
    }
}

impl FromStr for RewriteBuf {
    type Err = ParseScriptError;

    /// Reads a line without its line break.
    fn from_str(line: &str) -> Result<Self, ParseScriptError> {
        let replacement =
            |fields: &[&str]| match (fields, unescape("a letter", fields[fields.len() - 1])?.as_slice()) {
                ([position, _], &[letter]) => Ok((number("a position", position)?, letter)),
                _ => Err(ParseScriptError::NotARewrite),
            };
        match &line.split('\t').collect::<Vec<&str>>()[..] {
            // An editor may drop the tab before an empty word.
            ["="] => Ok(Self::Spell(Vec::new())),
            ["=", word] => unescape("the word", word).map(Self::Spell),
            ["~", fields @ ..] if !fields.is_empty() => {
                fields.chunks(2).map(replacement).collect::<Result<_, _>>().map(Self::Replace)
            }
            _ => Err(ParseScriptError::NotARewrite),
        }
    }
}
