//! A search for a word that at first leaves out what the word must not be in.
//!
//! Of many filters, few have a say on the first word, and one alone mostly leaves no word at all. So a filter joins
//! the search only once it has rejected a word that was found without it.

use super::formula::{Formula, Gate};
use super::joined::Plan;
use crate::{Automaton, Meter, OverBudget};

/// No more filters than this join from the start.
const FEW_FILTERS: usize = 2;
/// After so many searches, all filters join.
const ROUNDS: usize = 4;

impl Formula {
    /// The answer of `search`, which gives a word that is least in some order. The least word of a larger language
    /// will do, if it is in this one.
    pub(super) fn search_relaxed(
        &self,
        meter: &mut Meter,
        mut search: impl FnMut(&Self, &mut Meter) -> Result<Option<String>, OverBudget>,
    ) -> Result<Option<String>, OverBudget> {
        let Gate::All(terms) = &self.gates[self.root()] else { return search(self, meter) };
        let (mut joined, mut left_out): (Vec<_>, Vec<_>) = terms.iter().partition(|(_, keeps)| *keeps);
        if left_out.len() <= FEW_FILTERS {
            return search(self, meter);
        }
        for _ in 0..ROUNDS {
            let mut relaxed = self.clone();
            relaxed.gates[self.root()] = Gate::All(joined.clone());
            let Some(word) = search(&relaxed, meter)? else { return Ok(None) };
            let before = joined.len();
            for term in std::mem::take(&mut left_out) {
                if self.part(term.0).accepts(&word, meter)? { &mut joined } else { &mut left_out }.push(term);
            }
            if joined.len() == before {
                return Ok(Some(word));
            }
        }
        search(self, meter)
    }

    fn accepts(self, word: &str, meter: &mut Meter) -> Result<bool, OverBudget> {
        let own = &mut meter.budget().meter("searching for a word");
        let mut joined = Plan::new(self, own)?.start(own)?;
        let mut state = Some(joined.start());
        for letter in word.chars() {
            state = state.map(|state| joined.step(state, letter, own)).transpose()?.flatten();
        }
        meter.spend(own.steps())?;
        Ok(state.is_some_and(|state| joined.is_final(&state)))
    }
}
