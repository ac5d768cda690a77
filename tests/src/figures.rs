//! The automata of the paper's first figure, as drawn there.

use automata::{Dfa, DfaBuilder, StateId};

/// A DFA from its final states and its transitions. State 0 is the start.
pub fn drawn(finals: &[usize], transitions: &[(usize, char, usize)]) -> Dfa {
    let last = transitions.iter().map(|&(from, _, to)| from.max(to)).max().unwrap_or(0);
    let mut builder = DfaBuilder::new();
    let states: Vec<StateId> = (0..=last).map(|state| builder.add_state(finals.contains(&state))).collect();
    transitions
        .iter()
        .for_each(|&(from, letter, to)| builder.add_transition(states[from], letter, states[to]));
    builder.build().expect("the drawing is deterministic")
}

/// A₁ to A₆.
#[rustfmt::skip]
pub fn first_figure() -> [Dfa; 6] {
    [
        drawn(&[0], &[(0, 'a', 0), (0, 'b', 0)]),
        drawn(&[0, 1], &[(0, 'a', 0), (0, 'b', 1), (1, 'b', 1)]),
        drawn(&[0, 1, 2], &[(0, 'c', 0), (0, 'a', 1), (0, 'b', 2), (1, 'a', 1), (2, 'b', 2)]),
        drawn(&[0, 1, 2], &[(0, 'a', 1), (0, 'b', 2), (1, 'a', 1), (2, 'b', 2)]),
        drawn(&[0, 1, 6], &[
            (0, 'a', 1), (1, 'a', 1), (1, 'b', 2), (2, 'c', 1),
            (0, 'b', 3), (3, 'c', 4), (4, 'b', 3), (3, 'd', 5), (5, 'd', 6), (6, 'd', 6),
        ]),
        drawn(&[0, 1, 2, 3, 4], &[
            (0, 'a', 1), (1, 'a', 1), (1, 'b', 2), (2, 'b', 2),
            (0, 'b', 3), (3, 'b', 3), (3, 'a', 4), (4, 'a', 4),
        ]),
    ]
}
