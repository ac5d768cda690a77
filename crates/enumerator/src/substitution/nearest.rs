//! The fewest replacements that make a word again, once one letter has changed.
//!
//! It is a breadth-first search over positions and states, in which keeping a letter is free. It ends where the
//! new run meets the old one, since the rest of the word can then stay.

use automata::{Dfa, Meter, OverBudget, StateId};
use rustc_hash::FxHashSet;

use super::liveness::Liveness;

/// Clearing a set takes time for all its room, so one that has grown beyond this is dropped instead.
const MOST_KEPT_ROOM: usize = 64;

/// The new run reads `letter` at `position`, and is then in `state`.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) position: usize,
    pub(super) letter: char,
    pub(super) state: StateId,
    /// The index of the reading before it.
    parent: Option<usize>,
}

/// A word with its run, which has a state before each letter and after the last.
#[derive(Clone, Copy)]
pub(super) struct OldWord<'a> {
    pub(super) dfa: &'a Dfa,
    pub(super) liveness: &'a Liveness,
    pub(super) letters: &'a [char],
    pub(super) states: &'a [StateId],
}

impl OldWord<'_> {
    fn is_live_after(&self, position: usize, state: StateId) -> bool {
        self.liveness.is_live(state, self.letters.len() - position - 1)
    }
}

/// The search's memory, which is used again.
#[derive(Clone, Default)]
pub(super) struct Nearest {
    /// In order of the replacements that they need.
    readings: Vec<Reading>,
    seen: FxHashSet<(usize, StateId)>,
}

impl Nearest {
    /// Finds the nearest completion after `letter`, at `position`, has led to `state`, which is live.
    pub(super) fn search(
        &mut self,
        old: OldWord<'_>,
        (position, letter, state): (usize, char, StateId),
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        self.readings.clear();
        if self.seen.capacity() > MOST_KEPT_ROOM {
            self.seen = FxHashSet::default();
        }
        self.seen.clear();
        if self.keep_letters(old, Reading { position, letter, state, parent: None }, meter)? {
            return Ok(());
        }
        for index in 0.. {
            let before = *self.readings.get(index).expect("a live state has a completion");
            let position = before.position + 1;
            for step in old.dfa.transitions(before.state) {
                let reading = Reading {
                    position,
                    letter: step.letters.first(),
                    state: step.target,
                    parent: Some(index),
                };
                if old.is_live_after(position, step.target) && self.keep_letters(old, reading, meter)? {
                    return Ok(());
                }
            }
        }
        unreachable!("the readings are finitely many")
    }

    /// The readings of the completion that was found, from the last to the first.
    pub(super) fn found(&self) -> impl Iterator<Item = Reading> {
        std::iter::successors(self.readings.last(), |reading| Some(&self.readings[reading.parent?])).copied()
    }

    /// The steps that the search took.
    pub(super) fn steps(&self) -> usize {
        self.readings.len()
    }

    /// Adds `reading`, and all that the old letters lead to from it. Tells whether that completes the word.
    fn keep_letters(
        &mut self,
        old: OldWord<'_>,
        mut reading: Reading,
        meter: &mut Meter,
    ) -> Result<bool, OverBudget> {
        while self.seen.insert((reading.position, reading.state)) {
            meter.tick(1)?;
            meter.check_room::<(Reading, (usize, StateId))>(3 * self.readings.len())?;
            self.readings.push(reading);
            let position = reading.position + 1;
            if position == old.letters.len() || reading.state == old.states[position] {
                return Ok(true);
            }
            let letter = old.letters[position];
            match old.dfa.step(reading.state, letter).filter(|&state| old.is_live_after(position, state)) {
                Some(state) => {
                    reading = Reading { position, letter, state, parent: Some(self.readings.len() - 1) }
                }
                None => break,
            }
        }
        Ok(false)
    }
}
