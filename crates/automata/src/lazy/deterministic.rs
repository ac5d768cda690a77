//! The minimal DFA of a formula.

use std::sync::Arc;

use itertools::Itertools;

use super::formula::{Formula, Gate, Leaf};
use super::joined::{Plan, Shortened};
use crate::construction::minimal_dfa_of_numbered;
use crate::limits::if_it_fits;
use crate::{Budget, Dfa, Limit, OverBudget};

/// A filter with no more states than this, or far fewer than the DFA, is worth building and minimizing first.
const SMALL_FILTER: usize = 2_000;

impl Formula {
    pub(super) fn to_dfa(&self, budget: &Budget) -> Result<Arc<Dfa>, OverBudget> {
        if let Some(leaf) = self.leaf_at(self.root()) {
            return leaf.to_dfa(budget);
        }
        let mut is_leaf_too_large = false;
        let built =
            self.gate_by_gate(budget, |leaf| leaf.to_dfa(budget).inspect_err(|_| is_leaf_too_large = true));
        let over = match built {
            Err(over) if over.is_size_limit() => over,
            built => return built,
        };
        // The other operands may leave so little of a large one that all can run side by side. That seldom helps
        // where their product was too large, or where they are many.
        let budget = match is_leaf_too_large {
            true => budget.after(&over).at_most(budget.max_steps() / self.leaves.len().div_ceil(8)),
            false => budget.at_most(budget.max_steps() / 256),
        };
        if_it_fits(self.to_dfa_up_to(usize::MAX, &budget))?.map(Arc::new).ok_or(over)
    }

    /// See [`Language::to_dfa_up_to`](crate::Language::to_dfa_up_to).
    pub(super) fn to_dfa_up_to(&self, max_length: usize, budget: &Budget) -> Result<Dfa, OverBudget> {
        let meter = &mut budget.for_input(self.largest_input()).meter("building the DFA");
        minimal_dfa_of_numbered(Shortened::new(self.clone(), max_length, meter)?, meter)
    }

    /// Takes two operands at a time, since minimizing in between keeps many of them from multiplying.
    fn gate_by_gate(
        &self,
        budget: &Budget,
        mut dfa_of: impl FnMut(&Leaf) -> Result<Arc<Dfa>, OverBudget>,
    ) -> Result<Arc<Dfa>, OverBudget> {
        self.fold(budget, Dfa::memory, |gate, built: &[Option<Arc<Dfa>>]| {
            let operand = |term: usize| match &built[term] {
                Some(dfa) => Leaf::Dfa(dfa.clone()),
                None => self.leaf_at(term).expect("an inner gate is built before it is read").clone(),
            };
            let mut terms = gate.terms().map(|(term, keeps)| (operand(term), keeps));
            if let Gate::Any(_) = gate {
                // As a balanced tree, so that each of n words is copied log n times.
                let union = terms
                    .map(|(leaf, _)| dfa_of(&leaf))
                    .tree_reduce(|one, other| Ok(one?.union(&*other?, budget)?.into()));
                return union.expect("a gate has terms");
            }
            let source = dfa_of(&terms.next().expect("a gate has terms").0)?;
            // Each filter is a stage of its own, but a short try must stay short however many there are.
            let is_try = budget.max_steps() < Budget::default().max_steps();
            let filters = if is_try { gate.terms().skip(1).count().max(1) } else { 1 };
            let budget = budget.at_most(budget.max_steps() / filters);
            terms.try_fold(source, |dfa, (leaf, keeps)| filtered(dfa, &leaf, keeps, &budget))
        })
    }
}

impl Leaf {
    pub(super) fn to_dfa(&self, budget: &Budget) -> Result<Arc<Dfa>, OverBudget> {
        let dfa = match self {
            Self::Dfa(dfa) if dfa.is_known_minimal() => return Ok(dfa.clone()),
            Self::Dfa(dfa) => dfa.minimize_within(&mut budget.meter("minimizing the DFA"))?,
            Self::Pattern(pattern) => pattern.to_dfa_within(budget)?,
            Self::Nfa(nfa) => nfa.to_dfa(budget)?,
            Self::Lengths(lengths) => {
                Dfa::all_words(&crate::LetterSet::all()).with_lengths(*lengths, budget)?
            }
        };
        Ok(dfa.into())
    }
}

/// The words of `dfa` that are in `filter`, or else those that are not. A large filter is determinized only
/// where the DFA leads it.
fn filtered(dfa: Arc<Dfa>, filter: &Leaf, keeps: bool, budget: &Budget) -> Result<Arc<Dfa>, OverBudget> {
    if dfa.is_empty() {
        return Ok(dfa);
    }
    let mut both = Formula::new(dfa.alphabet());
    let terms = vec![(both.add_leaf(Leaf::Dfa(dfa.clone())), true), (both.add_leaf(filter.clone()), keeps)];
    both.add_gate(Gate::All(terms));

    let small = SMALL_FILTER.max(dfa.state_count() / 8).min(budget.for_input(dfa.state_count()).max_states());
    let combined = match both.leaves[1].to_dfa(&budget.with_max_states(small)) {
        Ok(filter) if keeps => dfa.intersection(&filter, budget),
        Ok(filter) => dfa.difference(&filter, budget),
        Err(OverBudget { limit: Limit::States(_), .. }) => {
            let meter = &mut budget.for_input(dfa.state_count()).meter("combining the languages");
            minimal_dfa_of_numbered(Plan::for_search(both, meter)?.start(meter)?, meter)
        }
        Err(over) => Err(over),
    };
    combined.map(Arc::new)
}
