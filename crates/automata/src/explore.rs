//! The one loop that turns an [`Automaton`] into tables.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::automaton::sorted_moves;
use crate::minimize::{StateCost, TransitionCost};
use crate::{Automaton, Dfa, LetterRange, Meter, OverBudget, StateId};

/// All that an automaton reaches, numbered breadth first.
pub(crate) struct Explored {
    /// Not trimmed.
    pub(crate) table: Dfa,
    /// The moves whose letters an earlier move of their state had taken.
    pub(crate) overlapping: Vec<(StateId, (LetterRange, StateId))>,
}

pub(crate) fn explore<A: Automaton>(automaton: &A, meter: &mut Meter) -> Result<Explored, OverBudget> {
    let mut states: Vec<A::State> = Vec::new();
    let mut names: FxHashMap<A::State, StateId> = FxHashMap::default();
    let mut name = |state: A::State, states: &mut Vec<A::State>, meter: &mut Meter| match names.entry(state) {
        Entry::Occupied(known) => Ok(*known.get()),
        Entry::Vacant(new) => {
            meter.check_states(states.len() + 1)?;
            meter.hold::<(A::State, (A::State, StateId), StateCost)>(1)?;
            states.push(new.key().clone());
            Ok::<StateId, OverBudget>(*new.insert(StateId::new(states.len() - 1)))
        }
    };
    name(automaton.start(), &mut states, meter)?;
    let (mut table, mut overlapping, mut moves) = (Dfa::empty(), Vec::new(), Vec::new());
    while let Some(state) = states.get(table.state_count()) {
        let is_final = automaton.is_final(state);
        sorted_moves(automaton, state, &mut moves, meter)?;
        meter.hold::<TransitionCost>(moves.len())?;
        let mut covered = 0;
        for (letters, target) in moves.drain(..) {
            let target = name(target, &mut states, meter)?;
            if letters.start() < covered {
                overlapping.push((StateId::new(table.state_count()), (letters, target)));
            } else {
                table.push_transition(letters, target);
                covered = letters.end();
            }
        }
        table.push_state(is_final);
    }
    Ok(Explored { table, overlapping })
}

/// The table of an automaton that has at most one move for a letter. That is dropped as soon as can be.
fn table(automaton: impl Automaton, meter: &mut Meter) -> Result<Dfa, OverBudget> {
    let Explored { table, overlapping } = explore(&automaton, meter)?;
    assert!(overlapping.is_empty(), "the automaton is deterministic");
    Ok(table)
}

pub(crate) fn trimmed_dfa(automaton: impl Automaton, meter: &mut Meter) -> Result<Dfa, OverBudget> {
    table(automaton, meter)?.trim(StateId::START, meter)
}

pub(crate) fn minimal_dfa(automaton: impl Automaton, meter: &mut Meter) -> Result<Dfa, OverBudget> {
    let table = table(automaton, meter)?;
    if let Some(minimal) = table.minimize_acyclic(meter)? {
        return Ok(minimal);
    }
    let trimmed = table.trim(StateId::START, meter)?;
    drop(table);
    trimmed.minimize_within(meter)
}
