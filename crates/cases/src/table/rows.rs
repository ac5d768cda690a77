//! A test table, and how well it does.

use std::fmt;

/// Texts that a validator must accept or reject. [`TableBuilder`](crate::TableBuilder) makes one from a pattern,
/// and [`Cases::table`](crate::Cases::table) from a DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// Those that match, and then the others. No text comes twice.
    pub rows: Vec<Row>,
    /// How many slips the rows catch, if they were made from a pattern.
    pub score: Option<Score>,
}

/// One test.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The text to try.
    pub word: String,
    /// Whether the text is in the language.
    pub matches: bool,
    /// What the test shows, in plain words.
    pub why: String,
}

/// The count of a pattern's slips. It displays as a sentence about the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Score {
    /// The slips after which the pattern gets some row wrong.
    pub caught: usize,
    /// The slips that are known to change the language. A larger limit catches them all.
    pub changing: usize,
    /// The slips that no row catches, and whose search ran out of steps. Most of these change nothing.
    pub undecided: usize,
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { caught, changing, undecided } = self;
        write!(f, "the table catches {caught} of the {changing} slips that change the language")?;
        if *undecided > 0 {
            write!(f, "; {undecided} more are undecided, as their search is too large")?;
        }
        Ok(())
    }
}
