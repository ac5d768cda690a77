//! All that the search for classes reads of an automaton.

use automata::{Dfa, Meter, OverBudget, ShortestPaths, StateId, Transition};

/// A trimmed automaton without empty moves, which starts at [`StateId::START`]. It need not be deterministic.
#[doc(hidden)]
pub trait Graph {
    /// The number of states.
    fn state_count(&self) -> usize;

    /// The transitions that leave `state`, sorted by their first letters.
    fn transitions(&self, state: StateId) -> &[Transition];

    /// Every state, in order.
    fn states(&self) -> impl Iterator<Item = StateId> + Clone {
        (0..self.state_count()).map(StateId::new)
    }

    /// Every transition, with the state that it leaves.
    fn edges(&self) -> impl Iterator<Item = (StateId, Transition)> + Clone {
        self.states().flat_map(|state| self.transitions(state).iter().map(move |&step| (state, step)))
    }

    /// Shortest paths from `goals` to every state that they reach.
    ///
    /// # Errors
    /// If the work is interrupted.
    fn search_from(
        &self,
        goals: impl IntoIterator<Item = StateId>,
        meter: &mut Meter,
    ) -> Result<ShortestPaths, OverBudget> {
        ShortestPaths::from_goals_along(self.state_count(), |state| self.transitions(state), goals, meter)
    }
}

impl Graph for Dfa {
    #[inline]
    fn state_count(&self) -> usize {
        Self::state_count(self)
    }

    #[inline]
    fn transitions(&self, state: StateId) -> &[Transition] {
        Self::transitions(self, state)
    }
}
