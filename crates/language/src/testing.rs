//! Words and near misses, for testing a validator.

use automata::{Lengths, OverBudget};
use cases::{Cases, Miss};

use crate::error::Error;
use crate::language::Language;
use crate::note::Note;

/// The answer of [`Language::misses`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Misses {
    /// The texts, each with its fault and the word that it came from.
    pub misses: Vec<Miss>,
    /// Warnings about them.
    pub notes: Vec<Note>,
}

impl Language {
    /// Listed words that together take both ends of every range of the minimal DFA, end in every final state, and
    /// take each loop zero, one and two times.
    ///
    /// # Errors
    /// If they, or a DFA for these lengths, do not fit the budget.
    pub fn cover(&self, lengths: impl Into<Lengths>) -> Result<Vec<String>, Error> {
        self.with_cases(lengths.into(), |cases| cases.cover())
    }

    /// Texts that are not in the language, each one slip away from a listed word. They keep to the alphabet and the
    /// lengths. With no `limit`, they are as many as make 250 with the cover, or 100 if that is more.
    ///
    /// # Errors
    /// As for [`Self::cover`].
    pub fn misses(
        &self,
        lengths: impl Into<Lengths>,
        limit: impl Into<Option<usize>>,
    ) -> Result<Misses, Error> {
        let (lengths, limit) = (lengths.into(), limit.into());
        let misses = self.with_cases(lengths, |cases| {
            let cases = limit.into_iter().fold(cases, Cases::most_misses);
            self.with_matcher(|matcher| cases.misses_judged(|text| matcher.accepts(text)))
        })?;
        let is_odd = misses.is_empty() && limit != Some(0) && !self.dfa_for(lengths)?.is_empty();
        let text = "there is no miss: no slip leads from a word to another text of the lengths and letters asked for";
        Ok(Misses { misses, notes: is_odd.then(|| Note::new(text, [])).into_iter().collect() })
    }

    /// One miss that is a slip away from `word`, picked by `choice`, for tests that draw their own words.
    /// `None` if `word` is not listed, or if the slips near the chosen place all give words.
    ///
    /// # Errors
    /// As for [`Self::cover`].
    pub fn miss_near(
        &self,
        word: &str,
        choice: usize,
        lengths: impl Into<Lengths>,
    ) -> Result<Option<Miss>, Error> {
        self.with_cases(lengths.into(), |cases| {
            self.with_matcher(|matcher| cases.miss_near_judged(word, choice, |text| matcher.accepts(text)))
        })
    }

    fn with_cases<T>(
        &self,
        lengths: Lengths,
        work: impl FnOnce(Cases<'_>) -> Result<T, OverBudget>,
    ) -> Result<T, Error> {
        let dfa = self.dfa_for(lengths)?;
        Ok(work(Cases::new(&dfa).over(&self.sets.alphabet).lengths(lengths).budget(self.budget))?)
    }
}
