//! A program as a deterministic automaton.

use std::cell::RefCell;
use std::sync::Arc;

use super::blocks::Splitter;
use super::program::{Program, START, tracker_bit};
use super::stepper::{Goal, Stepper};
use super::store::{ALWAYS, NEVER, SetId, Store};
use crate::pattern::tree::utf16;
use crate::raw::Interner;
use crate::{Automaton, LetterRange, LetterSet, Meter, Moves, OverBudget, StateId};

/// After an error it must not be used again.
pub(crate) struct Machine {
    start: StateId,
    states: RefCell<States>,
}

struct States {
    stepper: Stepper,
    splitter: Splitter,
    /// The pattern's set and then each tracker's. Without trackers, a state's number is its set's.
    tracked: Interner<SetId>,
    /// Room for sets, for the target of each block, and for moves.
    sets: Vec<SetId>,
    targets: Vec<Option<StateId>>,
    moves: Vec<(LetterRange, StateId)>,
}

impl Machine {
    pub(crate) fn new(program: Arc<Program>, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.hold::<[u64; 3]>(program.instructions.len())?;
        let (stepper, (sets, targets, moves)) = (Stepper::new(Store::new(program)), Default::default());
        let mut states =
            States { stepper, splitter: Splitter::new(), tracked: Interner::new(), sets, targets, moves };
        let set = states.stepper.solve(Goal::Start(START), meter)?;
        Ok(Self { start: states.state(set, meter)?, states: states.into() })
    }

    /// The state after one letter. Unlike all the moves of a state, it costs no more when a group records the letter.
    pub(crate) fn step(
        &mut self,
        state: StateId,
        letter: char,
        meter: &mut Meter,
    ) -> Result<Option<StateId>, OverBudget> {
        let states = self.states.get_mut();
        match &states.stepper.store.program.paired_letters {
            Some(letters) if !utf16::plain_units().contains(letter) => {
                let mut state = letters.contains(letter).then_some(state);
                for unit in utf16::units_of(&LetterSet::from_iter([letter])).letters() {
                    state = state.map(|state| states.step(state, unit, meter)).transpose()?.flatten();
                }
                Ok(state)
            }
            _ => states.step(state, letter, meter),
        }
    }

    /// The number here of a state of `old`, which has the same program.
    pub(crate) fn adopt(
        &mut self,
        old: &Self,
        state: StateId,
        meter: &mut Meter,
    ) -> Result<StateId, OverBudget> {
        let (states, old) = (self.states.get_mut(), &*old.states.borrow());
        let own = [old.set(state)];
        let sets = if old.stepper.trackers.is_empty() { &own } else { old.tracked.get(state.index()) };
        states.sets = states.stepper.store.copy_sets(&old.stepper.store, sets);
        states.stepper.store.pay(meter)?;
        states.number_sets(meter)
    }

    /// From now on, its moves record the first letter of a class for all. They still show which letters can be read,
    /// and do not number a million where a group holds a `.`.
    pub(crate) fn blur_moves(&mut self) {
        self.states.get_mut().splitter.splits_recorded = false;
    }

    /// Whether every word from `state` on is accepted.
    pub(crate) fn has_matched(&self, state: StateId) -> bool {
        self.states.borrow().set(state) == ALWAYS
    }

    /// Whether some thread of `state`, and one of each guard that it requires, is at a place that passes `test`.
    pub(crate) fn has_thread(&self, state: StateId, test: impl Fn(StateId) -> bool) -> bool {
        let states = self.states.borrow();
        let store = &states.stepper.store;
        let passes = |&thread: &u32| test(StateId::new(store.thread(thread).0 as usize));
        store.threads(states.set(state)).iter().filter(|thread| passes(thread)).any(|&thread| {
            store
                .lists
                .of(store.thread(thread).1.required)
                .iter()
                .all(|&guard| store.threads(guard).iter().any(passes))
        })
    }

    /// A state for each thread of `state` alone. Together they have its words.
    pub(super) fn single_threads(
        &self,
        state: StateId,
        meter: &mut Meter,
    ) -> Result<Vec<StateId>, OverBudget> {
        let states = &mut *self.states.borrow_mut();
        let threads = states.stepper.store.threads(states.set(state)).to_vec();
        let single = |thread| {
            let set = states.stepper.store.set(&[thread]);
            states.stepper.store.pay(meter)?;
            if states.stepper.trackers.is_empty() {
                return Ok(StateId::new(set as usize));
            }
            let asked = states.stepper.store.summary(set).asked;
            let trackers = states.tracked.get(state.index())[1..].iter().enumerate();
            states.sets.clear();
            states.sets.push(set);
            states.sets.extend(
                trackers.map(|(index, &set)| if asked & tracker_bit(index) == 0 { NEVER } else { set }),
            );
            states.number_sets(meter)
        };
        threads.into_iter().map(single).collect()
    }
}

impl States {
    fn set(&self, state: StateId) -> SetId {
        if self.stepper.trackers.is_empty() {
            state.index() as SetId
        } else {
            self.tracked.get(state.index())[0]
        }
    }

    /// The state of the pattern's set, with the trackers that it may yet ask.
    fn state(&mut self, set: SetId, meter: &mut Meter) -> Result<StateId, OverBudget> {
        if self.stepper.trackers.is_empty() {
            return Ok(StateId::new(set as usize));
        }
        let asked = self.stepper.store.summary(set).asked;
        self.sets.clear();
        self.sets.push(set);
        meter.spend(self.stepper.trackers.len())?;
        for tracker in 0..self.stepper.trackers.len() {
            let mut running = NEVER;
            if asked & tracker_bit(tracker) != 0 {
                let set = self.stepper.solve(self.stepper.trackers[tracker], meter)?;
                (running, _) = self.stepper.part_tracker(set);
            }
            self.sets.push(running);
        }
        self.number_sets(meter)
    }

    /// The state of [`Self::sets`].
    fn number_sets(&mut self, meter: &mut Meter) -> Result<StateId, OverBudget> {
        if let [set] = self.sets[..] {
            return Ok(StateId::new(set as usize));
        }
        let (state, is_new) = self.tracked.intern(&self.sets);
        meter.hold::<u8>(if is_new { Interner::cost(&self.sets) } else { 0 })?;
        Ok(StateId::new(state))
    }

    /// The state after a code unit.
    fn step(&mut self, state: StateId, unit: char, meter: &mut Meter) -> Result<Option<StateId>, OverBudget> {
        if !self.stepper.trackers.is_empty() {
            let sets = &self.tracked.get(state.index())[1..];
            self.stepper.trackers.iter_mut().zip(sets).for_each(|(goal, &set)| *goal = Goal::Step(set));
        }
        self.stepper.set_letter(unit);
        match self.stepper.solve(Goal::Step(self.set(state)), meter)? {
            NEVER => Ok(None),
            set => self.state(set, meter).map(Some),
        }
    }

    /// Replaces [`Self::moves`] by the state's moves on single code units.
    fn find_moves(&mut self, state: StateId, meter: &mut Meter) -> Result<(), OverBudget> {
        self.sets.clear();
        if self.stepper.trackers.is_empty() {
            self.sets.push(self.set(state));
        } else {
            self.sets.extend(self.tracked.get(state.index()));
        }
        let blocks = self.splitter.split(&mut self.sets, &mut self.stepper.store, meter)?;
        self.targets.clear();
        for &letter in &blocks.letters {
            let target = self.step(state, letter, meter)?;
            self.targets.push(target);
        }
        self.moves.clear();
        let moves = blocks
            .ranges
            .iter()
            .filter_map(|&(letters, block)| Some((letters, self.targets[block as usize]?)));
        self.moves.extend(moves);
        Ok(())
    }
}

impl Automaton for Machine {
    type State = StateId;

    fn start(&self) -> StateId {
        self.start
    }

    fn is_final(&self, &state: &StateId) -> bool {
        let states = self.states.borrow();
        states.stepper.store.summary(states.set(state)).accepts
    }

    fn moves(&self, &state: &StateId, moves: &mut Moves<'_, StateId>) -> Result<(), OverBudget> {
        let states = &mut *self.states.borrow_mut();
        states.find_moves(state, moves.meter())?;
        if states.stepper.store.program.paired_letters.is_none() {
            states.moves.iter().for_each(|&(letters, target)| moves.add(letters, target));
            return Ok(());
        }
        let program = states.stepper.store.program.clone();
        for (units, halfway) in std::mem::take(&mut states.moves) {
            units
                .intersection(utf16::plain_units())
                .into_iter()
                .for_each(|letters| moves.add(letters, halfway));
            let Some(highs) = units.intersection(utf16::high_halves()) else { continue };
            states.find_moves(halfway, moves.meter())?;
            for &(units, target) in &states.moves {
                let pairs = units
                    .intersection(utf16::low_halves())
                    .into_iter()
                    .flat_map(|lows| utf16::paired(highs, lows));
                let letters = pairs
                    .flat_map(|pairs| program.paired_letters.iter().flat_map(move |all| all.within(pairs)));
                letters.for_each(|letters| moves.add(letters, target));
            }
        }
        Ok(())
    }
}
