//! A language cut down to a range of lengths.

use crate::{Automaton, Budget, Dfa, Lengths, Moves, OverBudget, StateId};

impl Lengths {
    /// The count of letters after one more, if a word may have it. Counts that cannot matter are not told apart.
    pub(crate) fn after_a_letter(self, read: usize) -> Option<usize> {
        match self.max {
            Some(max) => (read < max).then_some(read + 1),
            None => Some(self.min.min(read + 1)),
        }
    }
}

/// A DFA that also counts the letters read, up to the last length that matters.
struct Window<'a>(&'a Dfa, Lengths);

impl Automaton for Window<'_> {
    type State = (StateId, usize);

    fn start(&self) -> Self::State {
        (StateId::START, 0)
    }

    fn is_final(&self, &(state, read): &Self::State) -> bool {
        self.0.is_final(state) && self.1.contains(read)
    }

    fn moves(
        &self,
        &(state, read): &Self::State,
        moves: &mut Moves<'_, Self::State>,
    ) -> Result<(), OverBudget> {
        let Some(read) = self.1.after_a_letter(read) else { return Ok(()) };
        self.0.transitions(state).iter().for_each(|step| moves.add(step.letters, (step.target, read)));
        Ok(())
    }
}

impl Dfa {
    /// A DFA of this language's words whose length is in `lengths`. It is minimal if this one is.
    ///
    /// # Errors
    /// If the result, which can have a state for each state and length, does not fit the budget.
    pub fn with_lengths(&self, lengths: impl Into<Lengths>, budget: &Budget) -> Result<Self, OverBudget> {
        let lengths = lengths.into();
        if self.is_empty() || lengths == Lengths::ALL {
            return Ok(self.clone());
        }
        Self::explore(&Window(self, lengths), &budget.for_input(self.state_count()))
    }
}
