//! Set operations, concatenation, repetition and reversal. They go by the meaning, and build nothing.

use automata::Lengths;

use crate::language::{Language, Sets};

type Operation = fn(&automata::Language, &automata::Language) -> automata::Language;

impl Language {
    /// The strings of either language. Like the other set operations, it builds nothing and keeps this
    /// language's budget. The result lists those of its strings that either side lists.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, automata::Language::union, || self.sets.listed.union(&other.sets.listed))
    }

    /// The strings of both languages.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        let listed_by = |one: &Self, other: &Self| one.sets.listed.intersection(other.meaning());
        self.combine(other, automata::Language::intersection, || {
            match (&self.sets.meaning, &other.sets.meaning) {
                (None, _) => listed_by(self, other),
                (_, None) => listed_by(other, self),
                _ => listed_by(self, other).union(&listed_by(other, self)),
            }
        })
    }

    /// The strings of this language that `other` lacks.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, automata::Language::difference, || self.sets.listed.difference(other.meaning()))
    }

    /// The strings of just one of the languages.
    #[must_use]
    pub fn symmetric_difference(&self, other: &Self) -> Self {
        self.difference(other).union(&other.difference(self))
    }

    /// Each string of this language followed by each of `other`. It lists each listed word followed by each listed
    /// word, and like every language gives a word once, however many ways there are to cut it.
    ///
    /// ```
    /// use language::Language;
    ///
    /// let pets = Language::from_words(["cat", "cat1"])?;
    /// assert_eq!(pets.concatenation(&Language::new("1?")?).count(..)?.to_string(), "3");
    /// assert!(pets.repetition(2..=3).reversal().contains("tac1tac")?);
    /// # Ok::<(), language::Error>(())
    /// ```
    #[must_use]
    pub fn concatenation(&self, other: &Self) -> Self {
        self.combine(other, automata::Language::concatenation, || {
            self.sets.listed.concatenation(&other.sets.listed)
        })
    }

    /// Any of its strings in a row, as many as `times` allows: `..` is the star, and `1..` the plus.
    #[must_use]
    pub fn repetition(&self, times: impl Into<Lengths>) -> Self {
        let times = times.into();
        self.map(|words| words.repetition(times))
    }

    /// Its strings read backwards.
    #[must_use]
    pub fn reversal(&self) -> Self {
        self.map(automata::Language::reversal)
    }

    fn map(&self, change: impl Fn(&automata::Language) -> automata::Language) -> Self {
        let (listed, meaning) = (change(&self.sets.listed), self.sets.meaning.as_ref().map(&change));
        Self::of(
            Sets { listed, meaning, definition: None, notes: Vec::new(), ..(*self.sets).clone() },
            self.budget,
        )
    }

    /// `mixed` gives the listed words where the sides are listed over different letters.
    fn combine(
        &self,
        other: &Self,
        operation: Operation,
        mixed: impl FnOnce() -> automata::Language,
    ) -> Self {
        let (left, right) = (&*self.sets, &*other.sets);
        let is_all_listed = left.meaning.is_none() && right.meaning.is_none();
        let lists_its_letters = is_all_listed
            || (left.lists_its_letters && right.lists_its_letters && left.letters == right.letters);
        let sets = Sets {
            listed: if lists_its_letters { operation(&left.listed, &right.listed) } else { mixed() },
            meaning: (!is_all_listed).then(|| operation(self.meaning(), other.meaning())),
            letters: left.letters.union(&right.letters),
            lists_its_letters,
            alphabet: left.alphabet.union(&right.alphabet),
            definition: None,
            notes: Vec::new(),
        };
        Self::of(sets, self.budget)
    }
}
