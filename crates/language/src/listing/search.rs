//! Shortlex order by a search for each word, where no DFA fits.

use automata::{OverBudget, ShortlexWords};
use enumerator::Script;

/// Without counts to jump by, skipped words are searched for and dropped.
pub(super) const MOST_SKIPPED: u64 = 100_000_000;

#[derive(Debug)]
pub(super) struct Search {
    words: ShortlexWords,
    /// The words that have yet to be dropped, and then to be given.
    skip: u64,
    limit: u64,
    pushed: Vec<char>,
    pub(super) given: u64,
}

impl Search {
    pub(super) fn new(words: ShortlexWords, skip: u64, limit: Option<u64>) -> Self {
        Self { words, skip, limit: limit.unwrap_or(u64::MAX), pushed: Vec::new(), given: 0 }
    }

    pub(super) fn next_word(&mut self) -> Result<Option<&str>, OverBudget> {
        let word = if self.is_due()? { self.words.next_word()? } else { None };
        self.given += u64::from(word.is_some());
        Ok(word)
    }

    pub(super) fn next_script(&mut self) -> Result<Option<Script<'_>>, OverBudget> {
        let edit = if self.is_due()? { self.words.next_edit()? } else { None };
        let Some((pop_right, pushed)) = edit else { return Ok(None) };
        self.given += 1;
        self.pushed.clear();
        self.pushed.extend(pushed.chars());
        Ok(Some(Script { pop_right, push_right: &self.pushed, ..Script::default() }))
    }

    /// Drops the skipped words, and tells whether the limit leaves room for another.
    fn is_due(&mut self) -> Result<bool, OverBudget> {
        while self.skip > 0 && self.given < self.limit {
            self.skip = if self.words.next_word()?.is_some() { self.skip - 1 } else { 0 };
        }
        Ok(self.given < self.limit)
    }
}
