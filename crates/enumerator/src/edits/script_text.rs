//! A script as a line of text: five fields between tabs.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use crate::{Script, ScriptBuf};

const ESCAPES: [(char, char); 4] = [('\t', 't'), ('\n', 'n'), ('\r', 'r'), ('\\', '\\')];

impl Script<'_> {
    /// Appends the script's line, without a line break. It is what `Display` gives, only faster.
    #[inline]
    pub fn write_line(&self, line: &mut String) {
        for number in [self.part, self.pop_left, self.pop_right] {
            match u8::try_from(number) {
                Ok(digit @ 0..10) => line.push(char::from(b'0' + digit)),
                _ => line.push_str(itoa::Buffer::new().format(number)),
            }
            line.push('\t');
        }
        escape(self.push_left, line);
        line.push('\t');
        escape(self.push_right, line);
    }
}

/// What follows the backslash that stands for `letter`, if it is escaped.
#[inline]
pub(crate) fn escape_code(letter: char) -> Option<char> {
    ESCAPES.iter().find(|escape| escape.0 == letter).map(|escape| escape.1)
}

#[inline]
pub(super) fn escape(letters: &[char], line: &mut String) {
    for &letter in letters {
        match escape_code(letter) {
            Some(code) => line.extend(['\\', code]),
            None => line.push(letter),
        }
    }
}

impl fmt::Display for Script<'_> {
    /// `part`, `pop_left`, `pop_right`, `push_left` and `push_right` between tabs, with `\t`, `\n`, `\r` and
    /// `\\` escaped.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = String::new();
        self.write_line(&mut line);
        f.write_str(&line)
    }
}

impl fmt::Display for ScriptBuf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_script().fmt(f)
    }
}

/// Why a line is not a script.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseScriptError {
    /// It has this many fields.
    #[error("a script has 5 fields between tabs (part, pop_left, pop_right, push_left, push_right), not {0}")]
    FieldCount(usize),
    /// The named field holds this, which is not a count.
    #[error("{0} must be a whole number, not {1:?}")]
    NotANumber(&'static str, String),
    /// The named field has a backslash that starts no escape.
    #[error(r"{0} has a backslash that is not one of \t, \n, \r and \\")]
    BadEscape(&'static str),
    /// It is neither form of a [`Rewrite`](crate::Rewrite).
    #[error("a substitution is = and a word, or ~ and then positions with one letter each, between tabs")]
    NotARewrite,
}

impl FromStr for ScriptBuf {
    type Err = ParseScriptError;

    /// Reads a line without its line break. Numbers beyond `usize::MAX` are read as that.
    fn from_str(line: &str) -> Result<Self, ParseScriptError> {
        let fields = line.split('\t').collect_array();
        let [part, pop_left, pop_right, push_left, push_right] =
            fields.ok_or_else(|| ParseScriptError::FieldCount(line.split('\t').count()))?;
        Ok(Self {
            part: number("part", part)?,
            pop_left: number("pop_left", pop_left)?,
            pop_right: number("pop_right", pop_right)?,
            push_left: unescape("push_left", push_left)?,
            push_right: unescape("push_right", push_right)?,
        })
    }
}

pub(super) fn number(name: &'static str, field: &str) -> Result<usize, ParseScriptError> {
    if field.is_empty() || !field.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(ParseScriptError::NotANumber(name, automata::excerpt(field).0.to_owned()));
    }
    Ok(field.parse().unwrap_or(usize::MAX))
}

pub(super) fn unescape(name: &'static str, field: &str) -> Result<Vec<char>, ParseScriptError> {
    let letter = |characters: &mut std::str::Chars<'_>| match characters.next()? {
        '\\' => {
            let code = characters.next();
            Some(ESCAPES.iter().find(|escape| Some(escape.1) == code).map(|escape| escape.0))
        }
        letter => Some(Some(letter)),
    };
    field.chars().batching(letter).collect::<Option<_>>().ok_or(ParseScriptError::BadEscape(name))
}
