//! Telling words from other texts, at about a table look-up for each byte.

use std::fmt;
use std::sync::Arc;

use memchr::memmem::Finder;

use super::lines::Lines;
use super::required::required_stretch;
use super::table::Table;
use crate::lazy::definition::Language;
use crate::{Budget, Dfa, Mismatch, OverBudget};

/// The steps that the DFA is worth for its required stretch, a few milliseconds, and for exact mismatches.
const STEPS_FOR_STRETCH: usize = 1 << 20;
const STEPS_FOR_MISMATCH: usize = 1 << 24;

impl Language {
    /// Prepares to test texts, in time linear in the size of the patterns and automata. Call it on
    /// [`Self::in_full`] for the verdicts of a pattern's own engine.
    ///
    /// # Errors
    /// If the patterns do not fit the budget once their repeats are written out.
    pub fn matcher(&self, budget: &Budget) -> Result<Matcher, OverBudget> {
        let table = Table::new(self.plan(budget)?, budget)?;
        Ok(Matcher { language: self.clone(), budget: *budget, table, required: None })
    }
}

/// Tests many texts against one [`Language`], and never needs its whole DFA.
///
/// It builds the states that the texts lead to, and keeps up to 64 MiB of them, or half the budget's memory if that
/// is less. A move that is known costs a table look-up, and a new one a step of each thread of the pattern.
///
/// ```
/// use automata::{Budget, Compiler, Language};
///
/// let doubled = Language::from(Compiler::new().parse(r"(.)\1")?).in_full();
/// let mut matcher = doubled.matcher(&Budget::default())?;
/// assert!(matcher.accepts("語語")?);
/// assert_eq!(matcher.mismatch("ab")?.unwrap().to_string(), "at character 2: expected 'a', found 'b'");
///
/// let mut words = Vec::new();
/// matcher.for_each_line("aa\r\nab\néé", b'\n', true, |line| words.push(line))?;
/// assert_eq!(words, ["aa", "éé"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Matcher {
    language: Language,
    budget: Budget,
    table: Table,
    /// Finds a stretch that every word has, which may be empty. `None` until lines are asked for.
    required: Option<Finder<'static>>,
}

impl Matcher {
    /// Whether `text` is a word.
    ///
    /// # Errors
    /// If a single state does not fit the budget, or the work is cancelled. The matcher can still be used.
    pub fn accepts(&mut self, text: &str) -> Result<bool, OverBudget> {
        Ok(self.table.run_whole(text)?.is_word)
    }

    /// Why `text` is not a word, or `None` if it is.
    ///
    /// This is the answer of [`Dfa::mismatch`] if the DFA is known, or takes less than about a tenth of a second.
    /// Otherwise it is the place at which the last thread fails, with the letters that some thread could read
    /// there. That is the same for plain patterns. But with look-around or filters a thread can run on when it is
    /// already sure to fail, so the place may be later, and the expected letters more.
    ///
    /// # Errors
    /// As for [`Self::accepts`].
    pub fn mismatch(&mut self, text: &str) -> Result<Option<Mismatch>, OverBudget> {
        let run = self.table.run_whole(text)?;
        if run.is_word {
            return Ok(None);
        }
        if let Some(dfa) = self.dfa_within(STEPS_FOR_MISMATCH)? {
            return Ok(dfa.mismatch(text));
        }
        let ((read, rest), (expected, may_end)) = (text.split_at(run.bytes), self.table.expected(&run)?);
        Ok(Some(Mismatch { position: read.chars().count(), found: rest.chars().next(), expected, may_end }))
    }

    /// Calls `take` with each line of `text` that is a word, or with each other line if `are_words` is false.
    ///
    /// Lines end with `terminator`, but the last one need not. A `\r` before a `\n` that ends a line is no part
    /// of that line.
    ///
    /// # Errors
    /// As for [`Self::accepts`].
    ///
    /// # Panics
    /// If the terminator is neither `\n` nor 0.
    pub fn for_each_line<'t>(
        &mut self,
        text: &'t str,
        terminator: u8,
        are_words: bool,
        mut take: impl FnMut(&'t str),
    ) -> Result<(), OverBudget> {
        assert!(matches!(terminator, b'\n' | 0), "lines end with a line break or a zero byte");
        if self.required.is_none() {
            let stretch = self.dfa_within(STEPS_FOR_STRETCH)?.map(|dfa| required_stretch(&dfa));
            self.required = Some(Finder::new(&stretch.unwrap_or_default()).into_owned());
        }
        self.table.mend()?;
        let lines = Lines { text, terminator, are_words };
        let start = match self.required.as_ref().filter(|required| !required.needle().is_empty()) {
            Some(required) => lines.take_by_search(required, &mut self.table, &mut take)?,
            None => 0,
        };
        lines.take_by_lanes(start, &mut self.table, &mut take)
    }

    /// The DFA, if it is known or takes little work. The language remembers either outcome.
    fn dfa_within(&self, steps: usize) -> Result<Option<Arc<Dfa>>, OverBudget> {
        let budget = self.budget.with_max_memory(self.budget.max_memory().min(steps));
        match self.language.dfa(&budget.with_max_steps(self.budget.max_steps().min(steps))) {
            Err(over) if over.is_size_limit() => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}

impl fmt::Debug for Matcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").field("language", &self.language).finish_non_exhaustive()
    }
}
