//! The ways out of a state, with all the letters that lead to one target taken together.

use itertools::Itertools;

use crate::{Dfa, LetterRange, LetterSet, StateId};

impl Dfa {
    /// Each state that a letter leads to from `state`, with all the letters that do, in order of first letter.
    pub fn branches(&self, state: StateId) -> Vec<(LetterSet, StateId)> {
        branches(self.transitions(state).iter().map(|step| (step.letters, step.target)))
    }
}

/// The same for any moves, which are sorted by letter.
pub(crate) fn branches(moves: impl Iterator<Item = (LetterRange, StateId)>) -> Vec<(LetterSet, StateId)> {
    let moves = moves.sorted_by_key(|&(_, target)| target).collect_vec();
    moves
        .chunk_by(|one, other| one.1 == other.1)
        .sorted_by_key(|moves| moves[0].0)
        .map(|moves| (moves.iter().map(|&(letters, _)| letters).collect(), moves[0].1))
        .collect()
}
