//! All the operands of a formula side by side, as one deterministic automaton.

use std::cell::RefCell;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::formula::Formula;
use super::operand::{Operand, Origin, Rest};
use crate::construction::sorted_moves;
use crate::pattern::Outline;
use crate::raw::Interner;
use crate::{Automaton, LetterRange, LetterSet, Meter, Moves, OverBudget, StateId};

/// What outlasts the states of a [`Joined`].
pub(super) struct Plan {
    pub(super) formula: Arc<Formula>,
    /// One for each leaf.
    pub(super) origins: Vec<Origin>,
    /// For the leaves that a word may have to be in, in a plan [for a search](Self::for_search).
    outlines: Vec<Option<Outline>>,
}

impl Plan {
    pub(super) fn new(formula: Formula, meter: &mut Meter) -> Result<Self, OverBudget> {
        let origins = formula.leaves.iter().map(|leaf| Origin::new(leaf, &formula.letters, meter));
        let origins: Vec<Origin> = origins.collect::<Result<_, _>>()?;
        Ok(Self { outlines: origins.iter().map(|_| None).collect(), origins, formula: formula.into() })
    }

    /// A plan for a search that tries every letter. It takes longer to make, and lets lengths prune the states.
    pub(super) fn for_search(formula: Formula, meter: &mut Meter) -> Result<Self, OverBudget> {
        let mut plan = Self::new(formula.narrowed(), meter)?;
        let origins = plan.origins.into_iter().map(|origin| origin.quickened(&plan.formula.letters, meter));
        plan.origins = origins.collect::<Result<_, _>>()?;
        for (leaf, is_wanted) in plan.formula.wanted_leaves().into_iter().enumerate() {
            plan.outlines[leaf] = if is_wanted { plan.origins[leaf].outline(meter)? } else { None };
        }
        Ok(plan)
    }

    /// Prepares [`Joined::may_end`] for rests of exactly this length or less. False means that no word is that
    /// long, or longer.
    pub(super) fn reach(&mut self, length: usize, meter: &mut Meter) -> Result<bool, OverBudget> {
        let reaches = self.origins.iter().zip(&mut self.outlines).map(|leaf| match leaf {
            (Origin::Lengths(lengths), _) => Ok(lengths.max.is_none_or(|max| length <= max)),
            (_, Some(outline)) => outline.reach(length, meter),
            (_, None) => Ok(true),
        });
        let reaches: Vec<bool> = reaches.collect::<Result<_, _>>()?;
        Ok(self.formula.verdict(|leaf| (!reaches[leaf]).then_some(false)) != Some(false))
    }

    pub(super) fn start(&self, meter: &mut Meter) -> Result<Joined, OverBudget> {
        let operands: Vec<Operand> =
            self.origins.iter().map(|origin| origin.start(meter)).collect::<Result<_, _>>()?;
        let mut tuples = Interner::new();
        tuples.intern(&operands.iter().map(Operand::start).collect::<Vec<_>>());
        let (changes, tuple) = Default::default();
        Ok(Joined {
            formula: self.formula.clone(),
            states: States { operands, tuples, changes, tuple }.into(),
        })
    }
}

pub(super) struct Joined {
    formula: Arc<Formula>,
    states: RefCell<States>,
}

struct States {
    operands: Vec<Operand>,
    /// A state of each operand, or `None` where that one has rejected.
    tuples: Interner<Option<StateId>>,
    /// Room for the places in the alphabet at which an operand's target changes, and for the targets at one place.
    changes: Vec<(u32, usize, Option<StateId>)>,
    tuple: Vec<Option<StateId>>,
}

impl Joined {
    /// False only if no word with that many letters leads from `state` to an end.
    pub(super) fn may_end(&self, state: StateId, rest: Rest, plan: &Plan) -> bool {
        let States { operands, tuples, .. } = &*self.states.borrow();
        let tuple = tuples.get(state.index());
        let verdict = self.formula.verdict(|leaf| match tuple[leaf] {
            Some(state) if operands[leaf].may_end(state, rest, plan.outlines[leaf].as_ref()) => {
                operands[leaf].accepts_all(state, &self.formula.letters).then_some(true)
            }
            _ => Some(false),
        });
        verdict != Some(false)
    }

    /// Calls `take`, in order, with the letters that end a word from `state`. It builds no state for them, and those
    /// would be most of the states that a search for words meets.
    pub(super) fn last_letters(
        &self,
        state: StateId,
        meter: &mut Meter,
        mut take: impl FnMut(LetterRange),
    ) -> Result<(), OverBudget> {
        let States { operands, tuples, .. } = &mut *self.states.borrow_mut();
        let mut changes: SmallVec<[(u32, usize, isize); 32]> = SmallVec::new();
        for (leaf, (operand, state)) in operands.iter_mut().zip(tuples.get(state.index())).enumerate() {
            let add = |letters: LetterRange| {
                changes.extend([(letters.start(), leaf, 1), (letters.end(), leaf, -1)])
            };
            state.map_or(Ok(()), |state| operand.last_letters(state, meter, add))?;
        }
        changes.sort_unstable_by_key(|change| change.0);
        meter.spend((4 + self.formula.gates.len()) * changes.len())?;
        // How many ranges of each operand hold the place of the sweep.
        let mut depths: SmallVec<[isize; 8]> = smallvec![0; operands.len()];
        for (&(start, leaf, change), &(end, ..)) in changes.iter().zip(changes.iter().skip(1)) {
            depths[leaf] += change;
            if start < end && self.formula.verdict(|leaf| Some(depths[leaf] > 0)) == Some(true) {
                take(LetterRange::from_ordinals(start, end));
            }
        }
        Ok(())
    }

    /// Whether `state` is known to accept every word over the letters of the formula.
    pub(super) fn accepts_all(&self, state: StateId) -> bool {
        let States { operands, tuples, .. } = &*self.states.borrow();
        settled(&self.formula, operands, tuples.get(state.index())) == Some(true)
    }

    /// The state after one letter.
    pub(super) fn step(
        &mut self,
        state: StateId,
        letter: char,
        meter: &mut Meter,
    ) -> Result<Option<StateId>, OverBudget> {
        let States { operands, tuples, tuple, .. } = self.states.get_mut();
        meter.spend(6 + self.formula.gates.len())?;
        tuple.clear();
        for (operand, state) in operands.iter_mut().zip(tuples.get(state.index())) {
            tuple.push(state.map(|state| operand.step(state, letter, meter)).transpose()?.flatten());
        }
        (settled(&self.formula, operands, tuple) != Some(false))
            .then(|| number(tuples, tuple, meter))
            .transpose()
    }

    /// The letters that have a move from `state`. After this, only [`Self::step`] gives exact targets.
    pub(super) fn next_letters(
        &mut self,
        state: StateId,
        meter: &mut Meter,
    ) -> Result<LetterSet, OverBudget> {
        self.states.get_mut().operands.iter_mut().for_each(Operand::blur_moves);
        let mut moves = Vec::new();
        sorted_moves(self, &state, &mut moves, meter)?;
        Ok(moves.into_iter().map(|(letters, _)| letters).collect())
    }

    /// The number here of a state of `old`, which has the same plan.
    pub(super) fn adopt(&self, old: &Self, state: StateId, meter: &mut Meter) -> Result<StateId, OverBudget> {
        let (States { operands, tuples, tuple, .. }, old) =
            (&mut *self.states.borrow_mut(), old.states.borrow());
        tuple.clear();
        for (operand, old, state) in itertools::izip!(operands, &old.operands, old.tuples.get(state.index()))
        {
            tuple.push(state.map(|state| operand.adopt(old, state, meter)).transpose()?);
        }
        number(tuples, tuple, meter)
    }
}

/// The verdict on all words from these states of the operands, if it is known to be the same for all.
#[inline]
fn settled(formula: &Formula, operands: &[Operand], tuple: &[Option<StateId>]) -> Option<bool> {
    formula.verdict(|leaf| operands[leaf].verdict(tuple[leaf], &formula.letters))
}

#[inline]
fn number(
    tuples: &mut Interner<Option<StateId>>,
    tuple: &[Option<StateId>],
    meter: &mut Meter,
) -> Result<StateId, OverBudget> {
    let (state, is_new) = tuples.intern(tuple);
    meter.hold::<u8>(if is_new { Interner::cost(tuple) } else { 0 })?;
    Ok(StateId::new(state))
}

impl Automaton for Joined {
    type State = StateId;

    fn start(&self) -> StateId {
        StateId::START
    }

    fn is_final(&self, state: &StateId) -> bool {
        let States { operands, tuples, .. } = &*self.states.borrow();
        let tuple = tuples.get(state.index());
        self.formula.verdict(|leaf| Some(tuple[leaf].is_some_and(|state| operands[leaf].is_final(state))))
            == Some(true)
    }

    fn moves(&self, state: &StateId, moves: &mut Moves<'_, StateId>) -> Result<(), OverBudget> {
        let States { operands, tuples, changes, tuple } = &mut *self.states.borrow_mut();
        changes.clear();
        tuple.clear();
        tuple.extend(tuples.get(state.index()));
        for (leaf, (operand, state)) in operands.iter_mut().zip(tuples.get(state.index())).enumerate() {
            let Some(state) = *state else { continue };
            let own = operand.moves(state, moves.meter())?;
            if own.is_empty() {
                // The later operands need not build the states that follow the last letter of a word.
                tuple[leaf] = None;
                if self.formula.verdict(|leaf| tuple[leaf].is_none().then_some(false)) == Some(false) {
                    return Ok(());
                }
            }
            for &(letters, target) in own {
                changes.pop_if(|change| *change == (letters.start(), leaf, None));
                changes.extend([(letters.start(), leaf, Some(target)), (letters.end(), leaf, None)]);
            }
        }
        // Stable, because each operand's changes are in order already.
        changes.sort_by_key(|change| change.0);
        moves.meter().spend(4 * changes.len())?;
        tuple.clear();
        tuple.resize(operands.len(), None);
        // Few changes settle an operand, so the formula's verdict is kept until one does.
        let (mut verdicts, mut may_end): (SmallVec<[_; 64]>, _) =
            (smallvec![Some(false); operands.len()], None);
        for (&(start, leaf, target), &(end, ..)) in changes.iter().zip(changes.iter().skip(1)) {
            tuple[leaf] = target;
            let verdict = operands[leaf].verdict(target, &self.formula.letters);
            may_end.take_if(|_| verdicts[leaf] != verdict);
            verdicts[leaf] = verdict;
            if start == end {
                continue;
            }
            moves.meter().spend(6 + self.formula.gates.len())?;
            if *may_end.get_or_insert_with(|| self.formula.verdict(|leaf| verdicts[leaf]) != Some(false)) {
                let target = number(tuples, tuple, moves.meter())?;
                moves.add(LetterRange::from_ordinals(start, end), target);
            }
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
    pub(super) fn new(formula: Formula, max_length: usize, meter: &mut Meter) -> Result<Self, OverBudget> {
        let plan = Plan::for_search(formula, meter)?;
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
            moves.meter().hold::<usize>((target.index() + 1).saturating_sub(depths.len()))?;
            depths.resize(depths.len().max(target.index() + 1), depth);
            moves.meter().spend(2 * self.plan.origins.len())?;
            if self.joined.may_end(target, Rest::AtMost(left), &self.plan) {
                moves.add(letters, target);
            }
        }
        Ok(())
    }
}
