//! A program as an NFA, in which each thread goes its own way.
//!
//! A state of the NFA is the set that *one* thread spreads to after a letter. Sets of different threads are never
//! joined, so a plain pattern has at most one state for each place that reads a letter, and one to start in.
//! Guards and trackers stay deterministic, and multiply the states only of the threads that need them.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::automaton::Machine;
use super::program::Program;
use crate::construction::sorted_moves;
use crate::{Automaton, LetterRange, Meter, Nfa, OverBudget, StateId};

/// A new state misses the processor's cache in several tables.
const STEPS_PER_STATE: usize = 128;

impl Program {
    /// An NFA with one start and no empty moves. Some of its states may lead to no word. The budget's limit on
    /// states is for DFAs, so only memory and steps bound it.
    pub(crate) fn to_nfa(self: &Arc<Self>, meter: &mut Meter) -> Result<Nfa, OverBudget> {
        let (machine, mut nfa) = (Machine::new(self.clone(), meter)?, Nfa::new());
        let start = nfa.add_state();
        nfa.add_start(start);
        let mut names = FxHashMap::from_iter([(machine.start(), start)]);
        let mut unvisited = vec![(machine.start(), start)];
        let mut rows: FxHashMap<StateId, Vec<(LetterRange, StateId)>> = FxHashMap::default();
        while let Some((state, source)) = unvisited.pop() {
            if machine.is_final(&state) {
                nfa.set_final(source);
            }
            let mut moves = Vec::new();
            for thread in machine.single_threads(state, meter)? {
                let row = match rows.entry(thread) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => {
                        let row = new.insert(Vec::new());
                        sorted_moves(&machine, &thread, row, meter)?;
                        meter.hold::<(LetterRange, StateId)>(row.capacity() + 4)?;
                        row
                    }
                };
                meter.spend(8 * (1 + row.len()))?;
                meter.hold::<(StateId, (LetterRange, StateId))>(2 * row.len())?;
                moves.extend_from_slice(row);
            }
            moves.sort_unstable();
            moves.dedup();
            let known = nfa.state_count();
            for (letters, target) in moves {
                let name = *names.entry(target).or_insert_with(|| {
                    let name = nfa.add_state();
                    unvisited.push((target, name));
                    name
                });
                nfa.add_transition(source, letters, name);
            }
            meter.hold::<[(StateId, StateId); 3]>(1)?;
            meter.spend(STEPS_PER_STATE * (nfa.state_count() - known))?;
        }
        Ok(nfa)
    }
}
