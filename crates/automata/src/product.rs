//! Set operations, by running two DFAs side by side.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::dfa::{StateCost, TransitionCost};
use crate::{Budget, Dfa, LetterRange, LetterSet, OverBudget, StateId, Transition};

/// A state of each DFA, or `None` where that one has already rejected.
type Pair = (Option<StateId>, Option<StateId>);

impl Dfa {
    /// The minimal DFA of all words over `alphabet`.
    pub fn all_words(alphabet: &LetterSet) -> Self {
        let mut dfa = Self::empty();
        alphabet.ranges().iter().for_each(|&letters| dfa.push_transition(letters, StateId::START));
        dfa.push_state(true);
        dfa
    }

    /// The minimal DFA of the words in both languages.
    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self, OverBudget> {
        Ok(self.product(other, |a, b| a && b, budget)?.minimize())
    }

    /// The minimal DFA of the words in either language.
    pub fn union(&self, other: &Self, budget: &Budget) -> Result<Self, OverBudget> {
        Ok(self.product(other, |a, b| a || b, budget)?.minimize())
    }

    /// The minimal DFA of the words in this language but not in `other`.
    pub fn difference(&self, other: &Self, budget: &Budget) -> Result<Self, OverBudget> {
        Ok(self.product(other, |a, b| a && !b, budget)?.minimize())
    }

    /// The minimal DFA of the words over `alphabet` that are not in this language.
    pub fn complement(&self, alphabet: &LetterSet, budget: &Budget) -> Result<Self, OverBudget> {
        Self::all_words(alphabet).difference(self, budget)
    }

    /// The first word, in shortlex order, that just one of the languages has. `None` means that they are equal.
    pub fn counterexample(&self, other: &Self, budget: &Budget) -> Result<Option<String>, OverBudget> {
        Ok(self.product(other, |a, b| a != b, budget)?.shortest_word())
    }

    fn product(
        &self,
        other: &Self,
        accepts: fn(bool, bool) -> bool,
        budget: &Budget,
    ) -> Result<Self, OverBudget> {
        let may_accept = |pair: Pair| match pair {
            (Some(_), Some(_)) => true,
            (left, right) => accepts(left.is_some(), right.is_some()),
        };
        let mut meter =
            budget.for_input(self.state_count().max(other.state_count())).meter("combining the languages");
        let mut pairs: Vec<Pair> = vec![(self.start(), other.start())];
        let mut names: FxHashMap<Pair, StateId> = FxHashMap::from_iter([(pairs[0], StateId::START)]);
        let mut product = Self::empty();
        while let Some(&(left, right)) = pairs.get(product.state_count()) {
            let left_steps = left.map_or(&[][..], |state| self.transitions(state));
            let right_steps = right.map_or(&[][..], |state| other.transitions(state));
            meter.spend(8 * (left_steps.len() + right_steps.len()))?;
            for (start, end) in bounds(left_steps).merge(bounds(right_steps)).dedup().tuple_windows() {
                let letters = LetterRange::from_ordinals(start, end);
                let step = |dfa: &Self, state: Option<StateId>| dfa.step(state?, letters.first());
                let pair = (step(self, left), step(other, right));
                if may_accept(pair) {
                    let target = *names.entry(pair).or_insert_with(|| {
                        pairs.push(pair);
                        StateId::new(pairs.len() - 1)
                    });
                    meter.check_states(pairs.len())?;
                    meter.hold::<TransitionCost>(1)?;
                    product.push_transition(letters, target);
                }
            }
            meter.hold::<StateCost>(1)?;
            let is_final =
                |dfa: &Self, state: Option<StateId>| state.is_some_and(|state| dfa.is_final(state));
            product.push_state(accepts(is_final(self, left), is_final(other, right)));
        }
        Ok(product.trim(StateId::START))
    }
}

fn bounds(steps: &[Transition]) -> impl Iterator<Item = u32> {
    steps.iter().flat_map(|step| [step.letters.start(), step.letters.end()])
}
