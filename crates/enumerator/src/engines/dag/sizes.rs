//! The exact sizes of successive strata, until they saturate.

use std::collections::BTreeMap;

use automata::{Dfa, Meter, OverBudget, ShortestPaths, StateId};

use crate::tables::Stratum;

/// The words that growing a stratum makes.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub(super) words: usize,
    /// Those below a minimum length, which the first stratum makes on its way.
    pub(super) skipped: usize,
}

#[derive(Clone)]
pub(super) struct Sizes {
    tails: ShortestPaths,
    /// The prefixes not yet extended, counted by the length of their shortest word, their own length and their
    /// state. In that order, a prefix is extended only once a stratum needs it.
    prefixes: BTreeMap<(usize, usize, StateId), usize>,
}

impl Sizes {
    pub(super) fn new(dfa: &Dfa) -> Self {
        let tails = dfa.paths_to_finals();
        let empty_word = dfa.start().and_then(|start| Some(((tails.distance(start)?, 0, start), 1)));
        Self { prefixes: empty_word.into_iter().collect(), tails }
    }

    /// The size of `stratum`, which must come after those asked for before.
    pub(super) fn of(&mut self, stratum: Stratum, dfa: &Dfa, mut meter: Meter) -> Result<Size, OverBudget> {
        let mut size = Size::default();
        while let Some(entry) = self.prefixes.first_entry().filter(|entry| entry.key().0 <= stratum.hi) {
            let ((_, length, state), count) = entry.remove_entry();
            if dfa.is_final(state) {
                let words = if length < stratum.lo { &mut size.skipped } else { &mut size.words };
                *words = words.saturating_add(count);
            }
            meter.spend(32 * dfa.transitions(state).len())?;
            for step in dfa.transitions(state) {
                let shortest = length + 1 + self.tails.distance(step.target).expect("a DFA is trimmed");
                let sum = self.prefixes.entry((shortest, length + 1, step.target)).or_default();
                *sum = sum.saturating_add(count.saturating_mul(step.letters.count() as usize));
            }
        }
        Ok(size)
    }
}
