//! Seeded random automata and patterns.

use automata::{Dfa, DfaBuilder, StateId};
use fastrand::Rng;

/// `count` DFAs from [`layered_dfa`], each with a generator for the test's further choices.
pub fn dfas(seed: u64, count: usize) -> impl Iterator<Item = (Dfa, Rng)> {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(move || (layered_dfa(&mut rng), rng.fork()))
        .filter(|(dfa, _)| !dfa.is_empty())
        .take(count)
}

/// A DFA of up to 14 states, not always minimal.
///
/// Uniform random DFAs are one large component. Here a loopless front fans out into islands, most of them a
/// cycle with a few more transitions, and islands seldom lead to each other. So several parts, and islands
/// joined only by a common loop, are usual.
pub fn layered_dfa(rng: &mut Rng) -> Dfa {
    let letters = &['a', 'b', 'c'][..rng.usize(2..=3)];
    let front = rng.usize(0..=3);
    let mut islands: Vec<std::ops::Range<usize>> = Vec::new();
    let mut states = front;
    for _ in 0..rng.usize(1..=4) {
        let size = rng.usize(1..=3).min(14 - states);
        islands.extend((size > 0).then_some(states..states + size));
        states += size;
    }
    let (inner, onward) = ([0.0, 0.15, 0.4][rng.usize(..3)], [0.0, 0.05, 0.25][rng.usize(..3)]);

    let mut builder = DfaBuilder::new();
    let ids: Vec<StateId> = (0..states).map(|_| builder.add_state(rng.f64() < 0.5)).collect();
    for state in 0..states {
        let island = islands.iter().find(|island| island.contains(&state));
        let cycle_letter = letters[rng.usize(..letters.len())];
        for &letter in letters {
            let target = match island {
                None if state + 1 < front && rng.f64() < 0.3 => Some(rng.usize(state + 1..front)),
                None => Some(rng.usize(front..states)),
                Some(island) if letter == cycle_letter && rng.f64() < 0.95 => {
                    Some(if state + 1 == island.end { island.start } else { state + 1 })
                }
                Some(island) if rng.f64() < inner => Some(rng.usize(island.clone())),
                Some(island) => {
                    (island.end < states && rng.f64() < onward).then(|| rng.usize(island.end..states))
                }
            };
            target.into_iter().for_each(|target| builder.add_transition(ids[state], letter, ids[target]));
        }
    }
    builder.build().expect("each letter gets one transition")
}

/// A DFA of the same language that is seldom minimal: each state comes three times, and each transition
/// leads to any copy of its target.
pub fn unrolled(dfa: &Dfa, rng: &mut Rng) -> Dfa {
    let mut builder = DfaBuilder::new();
    let copies: Vec<[StateId; 3]> =
        dfa.states().map(|state| [(); 3].map(|()| builder.add_state(dfa.is_final(state)))).collect();
    for (source, step) in dfa.edges() {
        for (copy, letter) in itertools::iproduct!(copies[source.index()], step.letters.letters()) {
            builder.add_transition(copy, letter, copies[step.target.index()][rng.usize(..3)]);
        }
    }
    builder.build().expect("each letter gets one transition")
}

/// A pattern in the `regex` crate's syntax, made of `atoms`.
pub fn pattern(rng: &mut Rng, atoms: &[&str]) -> String {
    let mut pieces: Vec<String> =
        (0..rng.usize(1..=7)).map(|_| atoms[rng.usize(..atoms.len())].to_owned()).collect();
    loop {
        let mut piece = pieces.swap_remove(rng.usize(..pieces.len()));
        if rng.f64() < 0.4 {
            piece =
                format!("(?:{piece}){}", ["*", "*", "+", "?", "{2}", "{0,2}", "{2,}", "*?"][rng.usize(..8)]);
        }
        let Some(other) = pieces.pop() else { return piece };
        pieces.push(if rng.f64() < 0.4 { format!("(?:{piece}|{other})") } else { piece + &other });
    }
}
