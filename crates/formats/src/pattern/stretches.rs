//! A language as a product of simpler ones, each of which can then be read from its own better end.

use automata::{Dfa, DfaBuilder, StateId};
use itertools::Itertools;

/// The stretches between the states that every word passes, and behind which no word goes back.
///
/// The time is the states times the transitions.
pub(super) fn stretches(dfa: &Dfa) -> Vec<Dfa> {
    let is_gate = |&gate: &StateId| {
        let (before, after) = (reached(dfa, StateId::START, Some(gate)), reached(dfa, gate, None));
        before.iter().all(|&state| state == gate || !(dfa.is_final(state) || after.contains(&state)))
    };
    let paths = dfa.paths_from(dfa.start());
    let gates = paths.reached()[1..]
        .iter()
        .copied()
        .filter(|&state| !dfa.transitions(state).is_empty())
        .filter(is_gate);
    let bounds = [Some(StateId::START)].into_iter().chain(gates.map(Some)).chain([None]);
    bounds.tuple_windows().filter_map(|(first, last)| Some(stretch(dfa, first?, last))).collect()
}

/// The states that `first` leads to without going through `last`, nearest first.
fn reached(dfa: &Dfa, first: StateId, last: Option<StateId>) -> Vec<StateId> {
    let (mut order, mut is_met, mut visited) = (vec![first], vec![false; dfa.state_count()], 0);
    is_met[first.index()] = true;
    while let Some(&state) = order.get(visited) {
        visited += 1;
        let targets = dfa.transitions(state).iter().map(|step| step.target).filter(|_| Some(state) != last);
        order.extend(targets.filter(|target| !std::mem::replace(&mut is_met[target.index()], true)));
    }
    order
}

/// The words that lead from `first` to the first visit of `last`, or else to a final state.
pub(super) fn stretch(dfa: &Dfa, first: StateId, last: Option<StateId>) -> Dfa {
    let (mut builder, mut numbers) = (DfaBuilder::new(), vec![StateId::START; dfa.state_count()]);
    let states = reached(dfa, first, last);
    for &state in &states {
        numbers[state.index()] = builder.add_state(last.map_or(dfa.is_final(state), |last| state == last));
    }
    for &state in states.iter().filter(|&&state| Some(state) != last) {
        for step in dfa.transitions(state) {
            builder.add_transition(numbers[state.index()], step.letters, numbers[step.target.index()]);
        }
    }
    builder.build().expect("a part of a DFA is deterministic").minimize()
}
