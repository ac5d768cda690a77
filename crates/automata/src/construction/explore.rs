//! The one loop that turns an [`Automaton`] into tables.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::automaton::sorted_moves;
use crate::dfa::{StateCost, TransitionCost};
use crate::{Automaton, Dfa, LetterRange, Meter, OverBudget, StateId};

/// All that an automaton reaches, numbered breadth first.
pub(crate) struct Explored {
    /// Not trimmed.
    pub(crate) table: Dfa,
    /// The moves whose letters an earlier move of their state had taken.
    pub(crate) overlapping: Vec<(StateId, (LetterRange, StateId))>,
}

/// The numbers that states have been given.
trait Names<S> {
    fn get_or_give(
        &mut self,
        state: S,
        give: impl FnOnce(&S) -> Result<StateId, OverBudget>,
    ) -> Result<StateId, OverBudget>;
}

type Hashed<S> = FxHashMap<S, StateId>;
/// For states that already have small numbers. It misses the processor's cache far less than a hash table.
type Numbered = Vec<Option<StateId>>;

impl<S: Eq + Hash> Names<S> for Hashed<S> {
    #[inline]
    fn get_or_give(
        &mut self,
        state: S,
        give: impl FnOnce(&S) -> Result<StateId, OverBudget>,
    ) -> Result<StateId, OverBudget> {
        // Most moves lead to a known state, and `entry` is slower to find one.
        if let Some(&known) = self.get(&state) {
            return Ok(known);
        }
        give(&state).inspect(|&name| _ = self.insert(state, name))
    }
}

impl Names<StateId> for Numbered {
    #[inline]
    fn get_or_give(
        &mut self,
        state: StateId,
        give: impl FnOnce(&StateId) -> Result<StateId, OverBudget>,
    ) -> Result<StateId, OverBudget> {
        self.resize(self.len().max(state.index() + 1), None);
        match &mut self[state.index()] {
            Some(known) => Ok(*known),
            new => give(&state).map(|name| *new.insert(name)),
        }
    }
}

pub(crate) fn explore<A: Automaton>(automaton: &A, meter: &mut Meter) -> Result<Explored, OverBudget> {
    explore_with(automaton, Hashed::default(), meter)
}

fn explore_with<A: Automaton>(
    automaton: &A,
    mut names: impl Names<A::State>,
    meter: &mut Meter,
) -> Result<Explored, OverBudget> {
    let mut states: Vec<A::State> = Vec::new();
    let mut name = |state: A::State, states: &mut Vec<A::State>, meter: &mut Meter| {
        names.get_or_give(state, |new| {
            meter.check_states(states.len() + 1)?;
            meter.hold::<(A::State, (A::State, StateId), StateCost)>(1)?;
            states.push(new.clone());
            Ok(StateId::new(states.len() - 1))
        })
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
fn table<A: Automaton>(
    automaton: A,
    names: impl Names<A::State>,
    meter: &mut Meter,
) -> Result<Dfa, OverBudget> {
    let Explored { table, overlapping } = explore_with(&automaton, names, meter)?;
    assert!(overlapping.is_empty(), "the automaton is deterministic");
    Ok(table)
}

pub(super) fn trimmed_dfa(automaton: impl Automaton, meter: &mut Meter) -> Result<Dfa, OverBudget> {
    table(automaton, Hashed::default(), meter)?.trim(StateId::START, meter)
}

pub(crate) fn minimal_dfa(automaton: impl Automaton, meter: &mut Meter) -> Result<Dfa, OverBudget> {
    minimal(table(automaton, Hashed::default(), meter)?, meter)
}

/// For an automaton that numbers its states from 0, with few gaps.
pub(crate) fn minimal_dfa_of_numbered(
    automaton: impl Automaton<State = StateId>,
    meter: &mut Meter,
) -> Result<Dfa, OverBudget> {
    minimal(table(automaton, Numbered::new(), meter)?, meter)
}

fn minimal(table: Dfa, meter: &mut Meter) -> Result<Dfa, OverBudget> {
    if let Some(minimal) = table.minimize_acyclic(meter)? {
        return Ok(minimal);
    }
    if table.is_plainly_trim(meter)? {
        return table.minimize_within(meter);
    }
    let trimmed = table.trim(StateId::START, meter)?;
    drop(table);
    trimmed.minimize_within(meter)
}
