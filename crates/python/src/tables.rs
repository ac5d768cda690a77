//! A DFA as bytes, for pickles. Users store those, so this layout stays readable for good.
//!
//! It is a row of 32-bit little-endian numbers. Each state in turn has 1 if it is final or else 0, the number of
//! its transitions, and for each of those the first letter, the last letter and the target.

use language::automata::{Dfa, DfaBuilder, StateId};

pub(crate) fn write(dfa: &Dfa) -> Vec<u8> {
    let mut numbers: Vec<u32> = Vec::new();
    for state in dfa.states() {
        numbers.extend([u32::from(dfa.is_final(state)), dfa.transitions(state).len() as u32]);
        for step in dfa.transitions(state) {
            numbers.extend([
                step.letters.first().into(),
                step.letters.last().into(),
                step.target.index() as u32,
            ]);
        }
    }
    numbers.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// `None` if the bytes are damaged.
pub(crate) fn read(bytes: &[u8]) -> Option<Dfa> {
    let (numbers, []) = bytes.as_chunks() else { return None };
    let (mut numbers, mut builder) = (numbers.iter().copied().map(u32::from_le_bytes), DfaBuilder::new());
    while let Some(is_final) = numbers.next() {
        let state = builder.add_state(is_final == 1);
        for _ in 0..numbers.next()? {
            let letters = char::from_u32(numbers.next()?)?..=char::from_u32(numbers.next()?)?;
            builder.add_transition(state, letters, StateId::new(numbers.next()? as usize));
        }
    }
    builder.build().ok()
}
