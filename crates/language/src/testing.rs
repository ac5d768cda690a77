//! Tables, covers and near misses, for testing a validator.

use automata::{Lengths, OverBudget};
use cases::{Cases, Miss, Row, Score, TableBuilder};

use crate::error::Error;
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

/// The answer of [`Language::table`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// The texts that are in the language, and then those that are not.
    pub rows: Vec<Row>,
    /// How many slips the rows catch. `None` if they come from the DFA.
    pub score: Option<Score>,
    /// Warnings about them.
    pub notes: Vec<Note>,
}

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
    /// Labelled texts that catch the slips which the pattern or a filter could have: at most `limit`, or else 400.
    /// They keep to the alphabet and the lengths. It needs no whole DFA, and takes a few seconds at most.
    ///
    /// An automaton, a mask, a formal expression or the result of a set operation gets a share of its
    /// [cover](Self::cover) and [misses](Self::misses).
    ///
    /// ```
    /// let table = language::Language::new("[0-9]{2,4}")?.table(.., None)?;
    /// let long = table.rows.iter().find(|row| row.word.len() == 5).unwrap();
    /// assert_eq!((long.matches, &long.why[..]), (false, "`[0-9]{2,4}` at character 1 may not come 5 times"));
    /// # Ok::<(), language::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the pattern alone does not fit the budget, or else as for [`Self::cover`].
    ///
    /// # Panics
    /// If [`Self::contains`] disagrees with a label, which would be a bug.
    pub fn table(
        &self,
        lengths: impl Into<Lengths>,
        limit: impl Into<Option<usize>>,
    ) -> Result<Table, Error> {
        let (lengths, limit) = (lengths.into(), limit.into());
        let most = limit.unwrap_or(TableBuilder::DEFAULT_LIMIT);
        let cases::Table { rows, score, .. } = match self.table_of_slips(lengths, most)? {
            Some(table) => table,
            None => self.with_cases(lengths, |cases| {
                self.with_matcher(|matcher| cases.table(most, |text| matcher.accepts(text)))
            })?,
        };
        // The matcher also notices a label that hangs on a guessed dialect.
        let mut matcher = self.matcher(lengths)?;
        for row in &rows {
            assert_eq!(matcher.accepts(&row.word)?, row.matches, "the label of {:?} is true", row.word);
        }
        let mut notes = Vec::from_iter(matcher.take_note());
        if limit.is_none() && score.is_some_and(|score| score.caught < score.changing) {
            notes.push(Note::new(
                format!("{most} rows do not catch every slip"),
                [Remedy::Raise(Setting::Limit)],
            ));
        }
        if rows.is_empty() && most > 0 {
            notes.push(Note::new(
                "there is no row: no slip shows in a text of the lengths and letters asked for",
                [],
            ));
        }
        Ok(Table { rows, score, notes })
    }

    /// `None` without a pattern that has slips, or if every search for them was too large.
    fn table_of_slips(&self, lengths: Lengths, limit: usize) -> Result<Option<cases::Table>, OverBudget> {
        let Some((source, definition)) = self.source().zip(self.sets.definition.as_ref()) else {
            return Ok(None);
        };
        let builder = TableBuilder::new(source).lengths(lengths).limit(limit).budget(self.budget);
        let builder = definition
            .filters
            .iter()
            .fold(builder, |builder, (filter, keeps)| builder.filter(filter, *keeps));
        let is_decided = |score: Score| score.changing > 0 || score.undecided == 0;
        Ok(builder.build()?.filter(|table| table.score.is_some_and(is_decided)))
    }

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
