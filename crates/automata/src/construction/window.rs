//! A language cut down to a range of lengths.

use crate::{Automaton, Budget, Dfa, Lengths, Moves, OverBudget, StateId};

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
        let read = match self.1.max {
            Some(max) if read >= max => return Ok(()),
            Some(_) => read + 1,
            None => self.1.min.min(read + 1),
        };
        self.0.transitions(state).iter().for_each(|step| moves.add(step.letters, (step.target, read)));
        Ok(())
    }
}

impl Dfa {
    /// A DFA of this language's words whose length is in `lengths`. It is minimal if this one is.
    pub fn with_lengths(&self, lengths: impl Into<Lengths>, budget: &Budget) -> Result<Self, OverBudget> {
        let lengths = lengths.into();
        if self.is_empty() || lengths == Lengths::ALL {
            return Ok(self.clone());
        }
        Self::explore(&Window(self, lengths), &budget.for_input(self.state_count()))
    }
}
