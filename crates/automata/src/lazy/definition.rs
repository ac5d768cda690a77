//! The public face of an expression.

use std::fmt;
use std::sync::Arc;

use super::expression::{Expression, Operation};
use super::formula::Leaf;
use super::joined::Plan;
use super::words::ShortlexWords;
use crate::{Budget, Count, Dfa, Lengths, LetterSet, Meter, Nfa, OverBudget, Pattern, Ranking};

/// Patterns, DFAs and NFAs, and what set operations make of them. Nothing is built until it is asked for, so it
/// also serves where the whole DFA does not fit. It is cheap to clone, and clones share what has been built.
///
/// ```
/// use automata::{Budget, Compiler, Language};
///
/// let compiler = Compiler::new();
/// let huge = Language::from(compiler.parse("[ab]*a[ab]{40}")?).not(compiler.parse(".*aaa.*")?);
/// let mut words = huge.shortlex_words(.., &Budget::default())?;
/// assert_eq!(words.next_word()?, Some(&"aab".repeat(14)[..41]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Language {
    own: Arc<Expression>,
    /// That of [`Self::in_full`]. It is the same one unless some pattern leaves out letters.
    full: Arc<Expression>,
}

impl From<Pattern> for Language {
    fn from(pattern: Pattern) -> Self {
        let full = pattern.in_full();
        if full.letters() == pattern.letters() {
            return Self::of_leaf(Leaf::Pattern(pattern));
        }
        Self { own: Expression::leaf(Leaf::Pattern(pattern)), full: Expression::leaf(Leaf::Pattern(full)) }
    }
}

impl From<Dfa> for Language {
    fn from(dfa: Dfa) -> Self {
        Arc::new(dfa).into()
    }
}

impl From<Arc<Dfa>> for Language {
    fn from(dfa: Arc<Dfa>) -> Self {
        Self::of_leaf(Leaf::Dfa(dfa))
    }
}

impl From<Nfa> for Language {
    fn from(nfa: Nfa) -> Self {
        Self::of_leaf(Leaf::Nfa(nfa.into()))
    }
}

impl Language {
    /// Keeps only the words that match `filter`. It sees all their letters, whatever its own universe.
    #[must_use]
    pub fn and(self, filter: Pattern) -> Self {
        self.intersection(&Self::of_leaf(Leaf::Pattern(filter.over(LetterSet::all()))))
    }

    /// Drops the words that match `filter`. It sees all their letters, whatever its own universe.
    #[must_use]
    pub fn not(self, filter: Pattern) -> Self {
        self.difference(&Self::of_leaf(Leaf::Pattern(filter.over(LetterSet::all()))))
    }

    /// The words of either language.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.pair(Operation::Union, other)
    }

    /// The words of both languages.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.pair(Operation::Intersection, other)
    }

    /// The words that `other` lacks.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.pair(Operation::Difference, other)
    }

    /// Each word of this language followed by each word of `other`.
    #[must_use]
    pub fn concatenation(&self, other: &Self) -> Self {
        self.pair(Operation::Concatenation, other)
    }

    /// Any of its words in a row, as many as `times` allows: `..` is the star, and `1..` the plus.
    #[must_use]
    pub fn repetition(&self, times: impl Into<Lengths>) -> Self {
        let times = times.into();
        self.map(|words| words.repeated(times))
    }

    /// Its words read backwards.
    #[must_use]
    pub fn reversal(&self) -> Self {
        self.map(Expression::reversed)
    }

    /// The words that have only these letters, here and [in full](Self::in_full).
    #[must_use]
    pub fn restricted_to(&self, letters: &LetterSet) -> Self {
        self.map(|words| words.restricted_to(letters))
    }

    /// The words whose length is in `lengths`.
    #[must_use]
    pub fn with_lengths(&self, lengths: Lengths) -> Self {
        if lengths == Lengths::ALL {
            self.clone()
        } else {
            self.intersection(&Self::of_leaf(Leaf::Lengths(lengths)))
        }
    }

    /// The same language with each of its patterns [in full](Pattern::in_full).
    #[must_use]
    pub fn in_full(&self) -> Self {
        Self { own: self.full.clone(), full: self.full.clone() }
    }

    /// The letters that its words may have.
    pub fn letters(&self) -> LetterSet {
        (*self.own.letters).clone()
    }

    /// The minimal DFA, which may be exponentially large. It is remembered, and so is that a budget was too small.
    ///
    /// # Errors
    /// If it, or an automaton on the way to it, does not fit the budget.
    pub fn dfa(&self, budget: &Budget) -> Result<Arc<Dfa>, OverBudget> {
        self.own.dfa(budget)
    }

    /// [`Self::dfa`] or, if that does not fit and `lengths` has an end, [`Self::to_dfa_up_to`] there.
    ///
    /// # Errors
    /// If neither fits the budget.
    pub fn dfa_for(&self, lengths: Lengths, budget: &Budget) -> Result<Arc<Dfa>, OverBudget> {
        self.own.dfa_for(lengths, budget)
    }

    /// The minimal DFA, if that takes no work.
    pub fn known_dfa(&self) -> Option<Arc<Dfa>> {
        self.own.dfa.get().cloned()
    }

    /// A copy of [`Self::dfa`], or of the DFA that was given if that is all there is.
    ///
    /// # Errors
    /// As [`Self::dfa`].
    pub fn to_dfa(&self, budget: &Budget) -> Result<Dfa, OverBudget> {
        match self.own.as_leaf() {
            Some(Leaf::Dfa(dfa)) => Ok((**dfa).clone()),
            _ => self.dfa(budget).map(Arc::unwrap_or_clone),
        }
    }

    /// A DFA with all the words up to `max_length`, and of the longer ones only those that cost no more states.
    /// It often fits where [`Self::dfa`] does not.
    ///
    /// # Errors
    /// If it does not fit the budget.
    pub fn to_dfa_up_to(&self, max_length: usize, budget: &Budget) -> Result<Dfa, OverBudget> {
        self.own.formula_as_given(budget)?.to_dfa_up_to(max_length, budget)
    }

    /// An NFA with one start, no empty moves and no useless states.
    ///
    /// A plain pattern gives at most a state for each of its letters, a union adds states and an intersection
    /// multiplies them. Only a look-around and the right side of a difference are determinized.
    ///
    /// # Errors
    /// If it does not fit the budget. A limit on states below the default one does not apply.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Nfa, OverBudget> {
        Ok(self.own.nfa(budget)?.to_nfa())
    }

    /// The first word in shortlex order, or `None` if the language is empty. The search stops at that word.
    ///
    /// # Errors
    /// If the search outgrows the budget.
    pub fn shortest_word(&self, budget: &Budget) -> Result<Option<String>, OverBudget> {
        self.own.shortest_word(budget)
    }

    /// One of its shortest words of these lengths, from a search that charges `meter` and builds no DFA.
    #[doc(hidden)]
    pub fn some_word(&self, lengths: Lengths, meter: &mut Meter) -> Result<Option<String>, OverBudget> {
        self.own.formula(meter.budget())?.some_word(lengths, meter)
    }

    /// Whether it has finitely many words. An NFA is enough to tell.
    ///
    /// # Errors
    /// If no automaton of it fits the budget.
    pub fn is_finite(&self, budget: &Budget) -> Result<bool, OverBudget> {
        self.own.is_finite(budget)
    }

    /// Whether a glance at its operands shows that it has finitely many words.
    #[doc(hidden)]
    pub fn is_plainly_finite(&self, budget: &Budget) -> Result<bool, OverBudget> {
        self.own.is_plainly_finite(budget)
    }

    /// How many words have their length in `lengths`. They are counted on whichever fits: the DFA, that of the
    /// words read backwards, or that of these lengths alone.
    ///
    /// ```
    /// use automata::{Budget, Compiler, Language};
    ///
    /// let huge = Language::from(Compiler::new().parse("[ab]*a[ab]{40}")?);
    /// assert_eq!(huge.count((..=50).into(), &Budget::default())?.to_string(), "1124800395214848");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If none of those fits the budget, or the number does not.
    pub fn count(&self, lengths: Lengths, budget: &Budget) -> Result<Count, OverBudget> {
        self.own.count(lengths, budget)
    }

    /// A DFA that is right for these lengths, and whether it is of the words read backwards: whichever fits.
    #[doc(hidden)]
    pub fn either_dfa(&self, lengths: Lengths, budget: &Budget) -> Result<(Arc<Dfa>, bool), OverBudget> {
        self.own.either_dfa(lengths, budget)
    }

    /// Numbers the words whose length is in `lengths`, wherever they can be [counted](Self::count). It need not
    /// stand on the DFA, so its states are its own.
    ///
    /// # Errors
    /// If no automaton that can count them fits the budget.
    pub fn ranking(&self, lengths: Lengths, budget: &Budget) -> Result<Ranking, OverBudget> {
        self.own.ranking(lengths, budget)
    }

    /// The words in shortlex order, without the DFA. States are built on demand, in a cache of bounded size.
    ///
    /// # Errors
    /// If the patterns do not fit the budget once their repeats are written out.
    pub fn shortlex_words(
        &self,
        lengths: impl Into<Lengths>,
        budget: &Budget,
    ) -> Result<ShortlexWords, OverBudget> {
        self.own.shortlex_words(lengths.into(), budget)
    }

    /// The operands and the formula, ready to run.
    pub(super) fn plan(&self, budget: &Budget) -> Result<Plan, OverBudget> {
        Plan::new(self.own.formula(budget)?, &mut budget.meter("expanding the pattern"))
    }

    fn of_leaf(leaf: Leaf) -> Self {
        let own = Expression::leaf(leaf);
        Self { full: own.clone(), own }
    }

    fn is_full(&self) -> bool {
        Arc::ptr_eq(&self.own, &self.full)
    }

    fn map(&self, change: impl Fn(&Arc<Expression>) -> Arc<Expression>) -> Self {
        let own = change(&self.own);
        Self { full: if self.is_full() { own.clone() } else { change(&self.full) }, own }
    }

    fn pair(&self, operation: Operation, other: &Self) -> Self {
        let own = Expression::pair(operation, &self.own, &other.own);
        let is_full = self.is_full() && other.is_full();
        Self {
            full: if is_full { own.clone() } else { Expression::pair(operation, &self.full, &other.full) },
            own,
        }
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Language").field("letters", &self.own.letters).finish_non_exhaustive()
    }
}
