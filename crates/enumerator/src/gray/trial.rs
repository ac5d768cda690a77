//! Work that may prove too large, and is then given up.

use automata::{Budget, Dfa, OverBudget};

/// A reversal or a cut can be far larger than its DFA, and is not worth a long wait.
pub(super) fn trial_budget(dfa: &Dfa, budget: &Budget) -> Budget {
    let (states, bytes) = ((1 << 13) + 8 * dfa.state_count(), (4 << 20) + (1 << 10) * dfa.transition_count());
    let steps = ((1 << 21) + 64 * dfa.transition_count()).min(1 << 25);
    let budget = budget.with_max_steps(steps).with_max_states(states.min(budget.max_states()));
    budget.with_max_memory(bytes.min(budget.max_memory()))
}

/// For planning on an automaton that a trial has found, and for work that is linear in the DFA.
pub(super) fn planning_budget(dfa: &Dfa, budget: &Budget) -> Budget {
    budget.with_max_steps(((1 << 25) + (1 << 10) * dfa.transition_count()).min(budget.max_steps()))
}

/// `None` if the work is too large, since a way that is too large just does not apply.
pub(super) fn if_affordable<T>(result: Result<T, OverBudget>) -> Result<Option<T>, OverBudget> {
    match result {
        Err(error) if error.is_size_limit() => Ok(None),
        result => result.map(Some),
    }
}
