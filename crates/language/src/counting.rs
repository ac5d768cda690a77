//! How many words are listed, and which has which index.

use automata::{BigUint, Count, Lengths, OverBudget, Ranking, quoted};

use crate::error::Error;
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

impl Language {
    /// The exact number of listed words whose length is in a range, such as `..` or `8..=12`.
    ///
    /// # Errors
    /// If the count does not fit the budget.
    pub fn count(&self, lengths: impl Into<Lengths>) -> Result<Count, Error> {
        Ok(self.sets.listed.count(lengths.into(), &self.budget)?)
    }

    /// Whether finitely many words are listed.
    ///
    /// # Errors
    /// If no automaton of it fits the budget.
    pub fn is_finite(&self) -> Result<bool, Error> {
        Ok(self.sets.listed.is_finite(&self.budget)?)
    }

    /// The index of `word` in shortlex order, from 0, unless it is not listed.
    ///
    /// # Errors
    /// If the table of counts, which is kept for later calls, does not fit the budget.
    pub fn index(&self, word: &str) -> Result<Option<BigUint>, Error> {
        self.with_ranking(|ranking| ranking.rank(word))
    }

    /// The listed word with this index in shortlex order, unless there are not that many.
    ///
    /// # Errors
    /// As for [`Self::index`].
    pub fn word_at(&self, index: impl Into<BigUint>) -> Result<Option<String>, Error> {
        self.with_ranking(|ranking| ranking.unrank(&index.into()))
    }

    /// Numbers the listed words of a range of lengths, for many calls like [`Self::index`] and [`Self::word_at`].
    ///
    /// # Errors
    /// If no automaton that can count them fits the budget.
    pub fn ranking(&self, lengths: impl Into<Lengths>) -> Result<Ranking, Error> {
        Ok(self.new_ranking(lengths.into())?)
    }

    /// Why `word`, which has no index, is not among the words.
    ///
    /// # Errors
    /// If matching it does not fit the budget.
    pub fn why_no_index(&self, word: &str) -> Result<Note, Error> {
        let (cause, remedy) = match self.mismatch(word)? {
            Some(mismatch) => (mismatch.to_string(), None),
            None if self.sets.listed.matcher(&self.budget)?.accepts(word)? => {
                ("its length is out of range".into(), None)
            }
            None => {
                ("it is in the language, but is not listed".into(), Some(Remedy::Enable(Setting::Unicode)))
            }
        };
        Ok(Note::new(format!("{} is not among the words: {cause}", quoted(word)), remedy))
    }

    fn new_ranking(&self, lengths: Lengths) -> Result<Ranking, OverBudget> {
        self.sets.listed.ranking(lengths, &self.budget)
    }

    fn with_ranking<T>(&self, work: impl FnOnce(&mut Ranking) -> Result<T, OverBudget>) -> Result<T, Error> {
        Ok(self.spares.ranking.with(|| self.new_ranking(Lengths::ALL), work)?)
    }
}
