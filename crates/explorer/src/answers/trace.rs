//! What to light in the picture.

use std::collections::BTreeSet;
use std::sync::Arc;

use language::Language;
use language::automata::{Dfa, StateId};
use language::formats::Picture;

/// The DFA, if the page shows a picture of it.
pub(super) fn drawn_dfa(language: &Language) -> Option<Arc<Dfa>> {
    language.dfa().ok().filter(|dfa| Picture::new(dfa).fits_svg())
}

/// The states and arrows that some runs visit.
#[derive(Default, serde::Serialize)]
pub(super) struct Trace {
    states: BTreeSet<usize>,
    arrows: BTreeSet<[usize; 2]>,
    /// Where the last run stopped.
    end: Option<usize>,
}

impl Trace {
    /// The run of a word from the start, as far as it goes.
    pub(super) fn of_word(dfa: &Dfa, letters: impl Iterator<Item = char>) -> Self {
        dfa.start().map_or_else(Self::default, |start| Self::default().with_run(dfa, start, letters))
    }

    pub(super) fn of_runs(dfa: &Dfa, runs: &[(StateId, String)]) -> Self {
        let trace =
            runs.iter().fold(Self::default(), |trace, (from, word)| trace.with_run(dfa, *from, word.chars()));
        Self { end: None, ..trace }
    }

    fn with_run(mut self, dfa: &Dfa, mut state: StateId, letters: impl Iterator<Item = char>) -> Self {
        self.states.insert(state.index());
        for letter in letters {
            let Some(next) = dfa.step(state, letter) else { break };
            if self.arrows.insert([state.index(), next.index()]) {
                self.states.insert(next.index());
            }
            state = next;
        }
        Self { end: Some(state.index()), ..self }
    }
}
