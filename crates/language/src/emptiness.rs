//! Whether a language has any word, and why not.

use automata::{Budget, Lengths, LetterSet, OverBudget, quoted};

use crate::error::Error;
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

impl Language {
    /// Whether no string at all is in it. The search stops at the first one.
    ///
    /// # Errors
    /// If the search does not fit the budget.
    pub fn is_empty(&self) -> Result<bool, Error> {
        Ok(self.first_string(Lengths::ALL, &self.budget)?.is_none())
    }

    /// The first listed word in shortlex order. The search stops there.
    ///
    /// # Errors
    /// If the search does not fit the budget.
    pub fn first_word(&self) -> Result<Option<String>, Error> {
        Ok(self.sets.listed.shortest_word(&self.budget)?)
    }

    /// The warning for a language that lists no word, with the likely reason. It makes only a short search, unless
    /// the DFA is already built, so `None` does not prove that there is a word.
    pub fn why_empty(&self) -> Option<Note> {
        let budget = self.side_budget();
        if self.has_plain_word(&budget) || self.sets.listed.shortest_word(&budget) != Ok(None) {
            return None;
        }
        let is_filtered =
            self.sets.definition.as_ref().is_some_and(|definition| !definition.filters.is_empty());
        let cause = match self.sets.meaning.as_ref().map(|meaning| meaning.shortest_word(&budget)) {
            Some(Ok(Some(string))) => {
                let text =
                    format!("it has strings such as {}, but none over the listed letters", quoted(&string));
                return Some(Note::new(
                    format!("the language lists no word: {text}"),
                    [Remedy::Enable(Setting::Unicode)],
                ));
            }
            _ => {
                self.source().and_then(|pattern| pattern.with_budget(self.budget).why_empty()).map(Note::from)
            }
        };
        // With no string at all, other letters cannot be the way out.
        let cause = cause.filter(|cause| cause.remedies() != [Remedy::Enable(Setting::Unicode)]);
        Some(match cause {
            Some(cause) => Note::new(format!("the language is empty: {cause}"), cause.remedies().to_vec()),
            None if is_filtered => Note::new("the language is empty: no word passes the filters", []),
            None => Note::new("the language is empty", []),
        })
    }

    /// A string of the language that is not listed, for one of its letters, if there is one.
    ///
    /// # Errors
    /// If a short search cannot tell.
    pub fn unlisted_string(&self) -> Result<Option<String>, Error> {
        let Some(meaning) = &self.sets.meaning else { return Ok(None) };
        let unlisted = meaning.difference(&self.sets.listed);
        // The first such string mostly has a control character, which makes a poor example.
        let readable = unlisted.restricted_to(&self.letters().union(&LetterSet::from_iter(['é'])));
        match readable.shortest_word(&self.side_budget()) {
            Ok(Some(word)) => Ok(Some(word)),
            _ => Ok(unlisted.shortest_word(&self.side_budget())?),
        }
    }

    /// Whether a depth-first search soon finds a word in printable ASCII. Over all letters, a group that is referred
    /// to would have a million first moves.
    fn has_plain_word(&self, budget: &Budget) -> bool {
        self.sets.listed.known_dfa().is_none() && {
            let plain = self.sets.listed.restricted_to(&LetterSet::printable_ascii());
            plain
                .shortlex_words(..=256, budget)
                .is_ok_and(|mut words| matches!(words.next_word(), Ok(Some(_))))
        }
    }

    /// The first listed word, or else the first of the other strings.
    pub(crate) fn first_string(
        &self,
        lengths: Lengths,
        budget: &Budget,
    ) -> Result<Option<String>, OverBudget> {
        match (self.sets.listed.with_lengths(lengths).shortest_word(budget)?, &self.sets.meaning) {
            (None, Some(meaning)) => meaning.with_lengths(lengths).shortest_word(budget),
            (listed, _) => Ok(listed),
        }
    }
}
