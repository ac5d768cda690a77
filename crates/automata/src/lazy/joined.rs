//! A source and all its filters as one automaton.

use std::cell::RefCell;

use smallvec::{SmallVec, smallvec};

use super::operand::{Operand, Origin};
use crate::construction::side_by_side;
use crate::construction::sorted_moves;
use crate::pattern::Outline;
use crate::raw::Interner;
use crate::{Automaton, LetterRange, LetterSet, Meter, Moves, OverBudget, StateId};

/// What does not change while a [`Joined`] runs.
pub(super) struct Plan {
    /// Each with whether it must accept a word, or reject it. The source is first.
    origins: Vec<(Origin, bool)>,
    /// For those that must accept.
    outlines: Vec<Option<Outline>>,
}

impl Plan {
    pub(super) fn new(origins: Vec<(Origin, bool)>, meter: &mut Meter) -> Result<Self, OverBudget> {
        let outlines = origins.iter().map(|(origin, keeps)| keeps.then(|| origin.outline(meter)).transpose());
        Ok(Self { outlines: outlines.collect::<Result<_, _>>()?, origins })
    }

    /// Prepares [`Joined::may_end_after`] up to this length. False means that no word is that long.
    pub(super) fn reach(&mut self, length: usize, meter: &mut Meter) -> Result<bool, OverBudget> {
        self.outlines
            .iter_mut()
            .flatten()
            .try_fold(true, |all, outline| Ok(all && outline.reach(length, meter)?))
    }

    pub(super) fn start(&self, meter: &mut Meter) -> Result<Joined, OverBudget> {
        let operands = self.origins.iter().map(|(origin, keeps)| Ok((origin.start(meter)?, *keeps)));
        let operands: Vec<(Operand, bool)> = operands.collect::<Result<_, OverBudget>>()?;
        let mut states = Interner::new();
        states.intern(&operands.iter().map(|(operand, _)| Some(operand.start())).collect::<Tuple>());
        Ok(Joined { operands, states: states.into() })
    }
}

/// A state of each operand, or `None` where that one has rejected.
type Tuple = SmallVec<[Option<StateId>; 2]>;

pub(super) struct Joined {
    operands: Vec<(Operand, bool)>,
    states: RefCell<Interner<Option<StateId>>>,
}

impl Joined {
    /// False only if no word of exactly this length leads from `state` to an end.
    pub(super) fn may_end_after(&self, state: StateId, length: usize, plan: &Plan) -> bool {
        self.may(state, plan, |outline, node| outline.ends_after(node, length))
    }

    /// Likewise for at most this length.
    pub(super) fn may_end_within(&self, state: StateId, length: usize, plan: &Plan) -> bool {
        self.may(state, plan, |outline, node| outline.ends_within(node, length))
    }

    fn may(&self, state: StateId, plan: &Plan, test: impl Fn(&Outline, StateId) -> bool) -> bool {
        let states = self.states.borrow();
        itertools::izip!(&self.operands, &plan.outlines, states.get(state.index())).all(
            |((operand, _), outline, state)| {
                outline
                    .as_ref()
                    .zip(*state)
                    .is_none_or(|(outline, state)| operand.may(state, |node| test(outline, node)))
            },
        )
    }
}

impl Automaton for Joined {
    type State = StateId;

    fn start(&self) -> StateId {
        StateId::START
    }

    fn is_final(&self, state: &StateId) -> bool {
        let states = self.states.borrow();
        let mut each = self.operands.iter().zip(states.get(state.index()));
        each.all(|((operand, keeps), state)| state.is_some_and(|state| operand.is_final(&state)) == *keeps)
    }

    fn moves(&self, state: &StateId, moves: &mut Moves<'_, StateId>) -> Result<(), OverBudget> {
        let states = &mut *self.states.borrow_mut();
        let mut joint: Vec<(LetterRange, Tuple)> = vec![(LetterSet::all().ranges()[0], smallvec![])];
        let mut own = Vec::new();
        for ((operand, keeps), state) in self.operands.iter().zip(states.get(state.index())) {
            own.clear();
            state.iter().try_for_each(|state| sorted_moves(operand, state, &mut own, moves.meter()))?;
            side_by_side(&std::mem::take(&mut joint), &own, |letters, so_far, target| {
                let survives = target.map_or(!keeps, |&target| *keeps || !operand.has_matched(target));
                if let Some(so_far) = so_far.filter(|_| survives) {
                    joint.push((letters, so_far.iter().copied().chain([target.copied()]).collect()));
                }
            });
            moves.meter().spend((8 + self.operands.len()) * joint.len())?;
        }
        for (letters, tuple) in joint {
            let (target, is_new) = states.intern(&tuple);
            moves.meter().hold::<u8>(if is_new { Interner::cost(&tuple) } else { 0 })?;
            moves.add(letters, StateId::new(target));
        }
        Ok(())
    }
}

/// A [`Joined`] without the moves that lie on no word up to a length. It must be explored breadth first.
pub(super) struct Shortened {
    joined: Joined,
    plan: Plan,
    max_length: usize,
    /// The length of the shortest word to each state that has been met.
    depths: RefCell<Vec<usize>>,
}

impl Shortened {
    pub(super) fn new(plan: Plan, max_length: usize, meter: &mut Meter) -> Result<Self, OverBudget> {
        Ok(Self { joined: plan.start(meter)?, plan, max_length, depths: vec![0].into() })
    }
}

impl Automaton for Shortened {
    type State = StateId;

    fn start(&self) -> StateId {
        self.joined.start()
    }

    fn is_final(&self, state: &StateId) -> bool {
        self.joined.is_final(state)
    }

    fn moves(&self, state: &StateId, moves: &mut Moves<'_, StateId>) -> Result<(), OverBudget> {
        let (depths, mut found) = (&mut *self.depths.borrow_mut(), Vec::new());
        let depth = depths[state.index()] + 1;
        let Some(left) = self.max_length.checked_sub(depth) else { return Ok(()) };
        sorted_moves(&self.joined, state, &mut found, moves.meter())?;
        for (letters, target) in found {
            // States are numbered as they are met, so those that are new are this deep.
            depths.resize(depths.len().max(target.index() + 1), depth);
            if self.joined.may_end_within(target, left, &self.plan) {
                moves.add(letters, target);
            }
        }
        Ok(())
    }
}
