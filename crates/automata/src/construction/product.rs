//! Two DFAs side by side.

use crate::{Automaton, Dfa, LetterRange, Moves, OverBudget, StateId, Transition};

/// Whether a word is accepted, from whether each side accepts it.
pub(super) type Rule = fn(bool, bool) -> bool;

/// Runs two DFAs on one word.
pub(super) struct Product<'a> {
    pub(super) sides: [&'a Dfa; 2],
    pub(super) accepts: Rule,
}

/// A state of each side, or `None` where that one has already rejected. As one number it is quick to hash.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Pair(u64);

impl Pair {
    #[inline]
    fn new(states: [Option<StateId>; 2]) -> Self {
        let [left, right] = states.map(|state| state.map_or(0, |state| state.index() as u64 + 1));
        Self(left << 32 | right)
    }

    #[inline]
    fn state(self, side: usize) -> Option<StateId> {
        let number = [self.0 >> 32, self.0][side] as u32;
        number.checked_sub(1).map(|index| StateId::new(index as usize))
    }
}

impl Automaton for Product<'_> {
    type State = Pair;

    fn start(&self) -> Pair {
        Pair::new(self.sides.map(Dfa::start))
    }

    fn is_final(&self, pair: &Pair) -> bool {
        let is_final = |side: usize| pair.state(side).is_some_and(|state| self.sides[side].is_final(state));
        (self.accepts)(is_final(0), is_final(1))
    }

    fn moves(&self, pair: &Pair, moves: &mut Moves<'_, Pair>) -> Result<(), OverBudget> {
        let row = |side: usize| pair.state(side).map_or(&[][..], |state| self.sides[side].transitions(state));
        let (mut left, mut right, mut place) = (row(0), row(1), 0);
        moves.meter().spend(8 + left.len() + right.len())?;
        let may_end = [[false, (self.accepts)(false, true)], [(self.accepts)(true, false), true]];
        while !(left.is_empty() && right.is_empty()) {
            let ((one, left_end), (other, right_end)) = (target_at(left, place), target_at(right, place));
            let end = left_end.min(right_end);
            if may_end[usize::from(one.is_some())][usize::from(other.is_some())] {
                moves.add(LetterRange::from_ordinals(place, end), Pair::new([one, other]));
            }
            left = &left[usize::from(one.is_some() && left_end == end)..];
            right = &right[usize::from(other.is_some() && right_end == end)..];
            place = end;
        }
        Ok(())
    }
}

/// The target at `place`, and where that next changes. No transition of the row ends before `place`.
#[inline]
fn target_at(row: &[Transition], place: u32) -> (Option<StateId>, u32) {
    match row.first() {
        Some(step) if step.letters.start() <= place => (Some(step.target), step.letters.end()),
        Some(step) => (None, step.letters.start()),
        None => (None, u32::MAX),
    }
}
