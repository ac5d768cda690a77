//! The ways out of a state, with all the letters that lead to one target taken together.

use itertools::Itertools;

use crate::{Dfa, LetterSet, StateId, Transition};

impl Dfa {
    /// Each state that a letter leads to from `state`, with all the letters that do, in order of first letter.
    pub fn branches(&self, state: StateId) -> Vec<(LetterSet, StateId)> {
        let steps: Vec<Transition> =
            self.transitions(state).iter().copied().sorted_by_key(|step| step.target).collect();
        steps
            .chunk_by(|one, other| one.target == other.target)
            .sorted_by_key(|steps| steps[0].letters)
            .map(|steps| (steps.iter().map(|step| step.letters).collect(), steps[0].target))
            .collect()
    }
}
