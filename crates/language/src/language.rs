//! The type that every question is put to.

use std::fmt;
use std::sync::Arc;

use automata::{Budget, Dfa, Lengths, LetterSet, OverBudget, Pattern, Ranking};

use crate::definition::{Definition, narrowed};
use crate::error::Error;
use crate::note::Note;
use crate::spare::Spare;

/// A search that only serves a warning gives up after this many steps, which take some tens of milliseconds.
const SIDE_STEPS: usize = 1 << 23;

/// A set of strings. It is cheap to make and to clone, and clones share what has been built.
///
/// It *means* every string that its source matches, and *lists* those over its [letters](Self::letters).
///
/// | to | call |
/// | --- | --- |
/// | make one | [`new`](Self::new), [`from_words`](Self::from_words), [`builder`](Self::builder) |
/// | list | [`words`](Self::words), [`scripts`](Self::scripts), [`sample`](Self::sample) |
/// | ask | [`contains`](Self::contains), [`count`](Self::count), [`index`](Self::index), [`compare`](Self::compare), [`analyze`](Self::analyze) |
/// | test | [`cover`](Self::cover), [`misses`](Self::misses) |
/// | combine | [`union`](Self::union), [`intersection`](Self::intersection), [`difference`](Self::difference), [`concatenation`](Self::concatenation), [`repetition`](Self::repetition), [`reversal`](Self::reversal) |
/// | convert | [`pattern`](Self::pattern), [`export`](Self::export), [`dfa`](Self::dfa) |
///
/// ```
/// use language::Language;
///
/// let codes = Language::new("[A-Z]{2}")?.difference(&Language::from_words(["XX", "ZZ"])?);
/// assert_eq!(codes.count(..)?.to_string(), "674");
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Clone)]
pub struct Language {
    pub(crate) sets: Arc<Sets>,
    pub(crate) budget: Budget,
    /// They hold the budget, so a language with another budget has its own.
    pub(crate) spares: Arc<Spares>,
}

#[derive(Clone)]
pub(crate) struct Sets {
    pub(crate) listed: automata::Language,
    /// `None` if every string is listed.
    pub(crate) meaning: Option<automata::Language>,
    pub(crate) letters: LetterSet,
    /// Whether every string over `letters` is listed. A set operation on sides with different letters breaks that.
    pub(crate) lists_its_letters: bool,
    /// The letters that its strings may have, and so its misses.
    pub(crate) alphabet: LetterSet,
    /// `None` after a set operation.
    pub(crate) definition: Option<Definition>,
    pub(crate) notes: Vec<Note>,
}

#[derive(Default)]
pub(crate) struct Spares {
    pub(crate) matcher: Spare<automata::Matcher>,
    pub(crate) ranking: Spare<Ranking>,
}

impl Language {
    pub(crate) fn of(sets: Sets, budget: Budget) -> Self {
        Self { sets: Arc::new(sets), budget, spares: Arc::default() }
    }

    pub(crate) fn defined(definition: Definition, budget: Budget) -> Self {
        let ((listed, meaning), notes) = (definition.sets(), definition.notes());
        let (letters, alphabet) = (definition.letters().clone(), definition.alphabet.clone());
        let definition = Some(definition);
        Self::of(
            Sets { listed, meaning, letters, lists_its_letters: true, alphabet, definition, notes },
            budget,
        )
    }

    /// Warnings about how its pattern, file, filters and settings were read. See also [`Self::why_empty`].
    pub fn notes(&self) -> &[Note] {
        &self.sets.notes
    }

    /// The pattern that it was read from, if it was. The filters are not part of it.
    pub fn source(&self) -> Option<&Pattern> {
        self.sets.definition.as_ref()?.pattern()
    }

    /// The letters that its words are listed over.
    pub fn letters(&self) -> &LetterSet {
        &self.sets.letters
    }

    /// The limits on the work for each question.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The same language under other limits, such as a new deadline. It shares what has been built.
    #[must_use]
    pub fn with_budget(&self, budget: Budget) -> Self {
        Self { sets: self.sets.clone(), budget, spares: Arc::default() }
    }

    /// The same language, which lists all of its strings.
    #[must_use]
    pub fn in_full(&self) -> Self {
        self.listed_over(&LetterSet::all())
    }

    /// The same language, which lists those of its strings that have only these letters.
    #[must_use]
    pub fn listed_over(&self, letters: &LetterSet) -> Self {
        let (listed, meaning) = match narrowed(self.meaning(), letters) {
            Some(listed) => (listed, Some(self.meaning().clone())),
            None => (self.meaning().clone(), None),
        };
        let letters = letters.intersection(&self.sets.alphabet);
        Self::of(
            Sets { listed, meaning, letters, lists_its_letters: true, ..(*self.sets).clone() },
            self.budget,
        )
    }

    /// The same language, which lists just these of its strings. Pickles of the first release hold such a pair.
    #[must_use]
    #[doc(hidden)]
    pub fn listing_only(&self, listed: Dfa) -> Self {
        let (letters, meaning) =
            (listed.alphabet().union(&LetterSet::printable_ascii()), Some(self.meaning().clone()));
        let sets = (*self.sets).clone();
        Self::of(
            Sets { listed: listed.into(), meaning, letters, lists_its_letters: false, ..sets },
            self.budget,
        )
    }

    /// The minimal DFA of the words that are listed. It is built once.
    ///
    /// # Errors
    /// If it does not fit the budget. Most other questions still have an answer then.
    pub fn dfa(&self) -> Result<Arc<Dfa>, Error> {
        Ok(self.sets.listed.dfa(&self.budget)?)
    }

    /// The minimal DFA or, if that does not fit, one that is right for these lengths.
    pub(crate) fn dfa_for(&self, lengths: Lengths) -> Result<Arc<Dfa>, OverBudget> {
        self.sets.listed.dfa_for(lengths, &self.budget)
    }

    pub(crate) fn meaning(&self) -> &automata::Language {
        self.sets.meaning.as_ref().unwrap_or(&self.sets.listed)
    }

    /// The budget of a search that only serves a warning. It stops at the same point on every machine.
    pub(crate) fn side_budget(&self) -> Budget {
        self.budget.with_max_steps(SIDE_STEPS)
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Language").field("source", &self.source().map(Pattern::text)).finish_non_exhaustive()
    }
}
