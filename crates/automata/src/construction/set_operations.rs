//! Set operations on DFAs.

use super::explore::{minimal_dfa, trimmed_dfa};
use super::product::{Product, Rule};
use crate::{Budget, Dfa, LetterSet, Meter, OverBudget, StateId};

impl Dfa {
    /// The minimal DFA of all words over `alphabet`.
    pub fn all_words(alphabet: &LetterSet) -> Self {
        let mut dfa = Self::empty();
        alphabet.ranges().iter().for_each(|&letters| dfa.push_transition(letters, StateId::START));
        dfa.push_state(true);
        dfa
    }

    /// The minimal DFA of the words in both languages.
    ///
    /// # Errors
    /// If the result, which can have a state for each pair of theirs, does not fit the budget.
    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self, OverBudget> {
        self.combine(other, |a, b| a && b, budget)
    }

    /// The minimal DFA of the words in either language.
    ///
    /// # Errors
    /// If the result, which can have a state for each pair of theirs, does not fit the budget.
    pub fn union(&self, other: &Self, budget: &Budget) -> Result<Self, OverBudget> {
        self.combine(other, |a, b| a || b, budget)
    }

    /// The minimal DFA of the words in this language but not in `other`.
    ///
    /// # Errors
    /// If the result, which can have a state for each pair of theirs, does not fit the budget.
    pub fn difference(&self, other: &Self, budget: &Budget) -> Result<Self, OverBudget> {
        self.combine(other, |a, b| a && !b, budget)
    }

    /// The minimal DFA of the words over `alphabet` that are not in this language.
    ///
    /// # Errors
    /// If a copy of this DFA does not fit the budget.
    pub fn complement(&self, alphabet: &LetterSet, budget: &Budget) -> Result<Self, OverBudget> {
        Self::all_words(alphabet).difference(self, budget)
    }

    /// The minimal DFA of this language's words that have only these letters.
    ///
    /// # Errors
    /// If a copy of this DFA does not fit the budget.
    pub fn restricted_to(&self, letters: &LetterSet, budget: &Budget) -> Result<Self, OverBudget> {
        self.intersection(&Self::all_words(letters), budget)
    }

    /// The first word, in shortlex order, that just one of the languages has. `None` means that they are equal.
    ///
    /// # Errors
    /// If their product, which can have a state for each pair of theirs, does not fit the budget.
    pub fn counterexample(&self, other: &Self, budget: &Budget) -> Result<Option<String>, OverBudget> {
        let product = Product { sides: [self, other], accepts: |a, b| a != b };
        Ok(trimmed_dfa(product, &mut self.meter_beside(other, budget))?.shortest_word())
    }

    fn meter_beside(&self, other: &Self, budget: &Budget) -> Meter {
        budget.for_input(self.state_count().max(other.state_count())).meter("combining the languages")
    }

    fn combine(&self, other: &Self, accepts: Rule, budget: &Budget) -> Result<Self, OverBudget> {
        minimal_dfa(Product { sides: [self, other], accepts }, &mut self.meter_beside(other, budget))
    }
}
