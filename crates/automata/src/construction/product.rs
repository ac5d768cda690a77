//! Two automata side by side.

use std::borrow::Borrow;
use std::cell::Cell;

use super::automaton::sorted_moves;
use crate::{Automaton, Dfa, LetterRange, Moves, OverBudget, StateId};

/// Whether a word is accepted, from whether each side accepts it.
pub(crate) type Rule = fn(bool, bool) -> bool;

/// Runs two deterministic automata on one word. Each is explored only where the other leads it.
pub(crate) struct Product<L: Automaton, R: Automaton> {
    left: L,
    right: R,
    accepts: Rule,
    left_moves: Cell<Vec<(LetterRange, L::State)>>,
    right_moves: Cell<Vec<(LetterRange, R::State)>>,
}

impl<L: Automaton, R: Automaton> Product<L, R> {
    pub(crate) fn new(left: L, right: R, accepts: Rule) -> Self {
        Self { left, right, accepts, left_moves: Cell::default(), right_moves: Cell::default() }
    }
}

impl<L: Automaton, R: Automaton> Automaton for Product<L, R> {
    /// A state of each side, or `None` where that one has already rejected.
    type State = (Option<L::State>, Option<R::State>);

    fn start(&self) -> Self::State {
        (Some(self.left.start()), Some(self.right.start()))
    }

    fn is_final(&self, (left, right): &Self::State) -> bool {
        (self.accepts)(
            left.as_ref().is_some_and(|state| self.left.is_final(state)),
            right.as_ref().is_some_and(|state| self.right.is_final(state)),
        )
    }

    fn moves(
        &self,
        (left, right): &Self::State,
        moves: &mut Moves<'_, Self::State>,
    ) -> Result<(), OverBudget> {
        let (mut left_moves, mut right_moves) = (self.left_moves.take(), self.right_moves.take());
        left.iter().try_for_each(|state| sorted_moves(&self.left, state, &mut left_moves, moves.meter()))?;
        right
            .iter()
            .try_for_each(|state| sorted_moves(&self.right, state, &mut right_moves, moves.meter()))?;
        side_by_side(&left_moves, &right_moves, |letters, left, right| {
            if left.is_some() && right.is_some() || (self.accepts)(left.is_some(), right.is_some()) {
                moves.add(letters, (left.cloned(), right.cloned()));
            }
        });
        left_moves.clear();
        right_moves.clear();
        self.left_moves.set(left_moves);
        self.right_moves.set(right_moves);
        Ok(())
    }
}

/// Calls `take` for each stretch of letters on which a side moves and neither changes its target.
pub(crate) fn side_by_side<L, R>(
    mut left: &[(LetterRange, L)],
    mut right: &[(LetterRange, R)],
    mut take: impl FnMut(LetterRange, Option<&L>, Option<&R>),
) {
    /// The target at `place`, and where that next changes.
    fn at<S>(moves: &[(LetterRange, S)], place: u32) -> (Option<&S>, u32) {
        match moves.first() {
            Some((letters, target)) if letters.start() <= place => (Some(target), letters.end()),
            Some((letters, _)) => (None, letters.start()),
            None => (None, u32::MAX),
        }
    }

    let mut place = 0;
    while !(left.is_empty() && right.is_empty()) {
        let ((one, left_end), (other, right_end)) = (at(left, place), at(right, place));
        let end = left_end.min(right_end);
        if one.is_some() || other.is_some() {
            take(LetterRange::from_ordinals(place, end), one, other);
        }
        left = &left[usize::from(one.is_some() && left_end == end)..];
        right = &right[usize::from(other.is_some() && right_end == end)..];
        place = end;
    }
}

/// A DFA as an [`Automaton`]. `Dfa` has methods of the same names, which the trait would hide on a reference.
pub(crate) struct Table<D>(pub(crate) D);

impl<D: Borrow<Dfa>> Automaton for Table<D> {
    type State = StateId;

    fn start(&self) -> StateId {
        StateId::START
    }

    fn is_final(&self, &state: &StateId) -> bool {
        let dfa = self.0.borrow();
        !dfa.is_empty() && dfa.is_final(state)
    }

    fn moves(&self, &state: &StateId, moves: &mut Moves<'_, StateId>) -> Result<(), OverBudget> {
        let dfa = self.0.borrow();
        if !dfa.is_empty() {
            dfa.transitions(state).iter().for_each(|step| moves.add(step.letters, step.target));
        }
        Ok(())
    }
}
