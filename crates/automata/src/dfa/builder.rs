//! Building a DFA by hand.

use crate::limits::unmetered;
use crate::{Dfa, LetterRange, StateId};

/// Builds a [`Dfa`] state by state. The first state added is the start.
///
/// ```
/// let mut builder = automata::DfaBuilder::new();
/// let (even, odd) = (builder.add_state(true), builder.add_state(false));
/// builder.add_transition(even, 'a'..='z', odd);
/// builder.add_transition(odd, '!', even);
/// assert!(builder.build()?.accepts("h!i!"));
/// # Ok::<(), automata::BuildError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DfaBuilder {
    finals: Vec<bool>,
    transitions: Vec<(StateId, LetterRange, StateId)>,
}

/// Why a [`DfaBuilder`] does not hold a DFA.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// A transition names a state that was never added.
    #[error("state {0} was never added")]
    UnknownState(StateId),
    /// One letter leads from a state to two different states.
    #[error("state {0} has two transitions on {1:?}; build an `Nfa` instead")]
    Nondeterministic(StateId, char),
}

impl DfaBuilder {
    /// A builder with no states.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state.
    pub fn add_state(&mut self, is_final: bool) -> StateId {
        self.finals.push(is_final);
        StateId::new(self.finals.len() - 1)
    }

    /// Adds a transition on a letter or a range of letters.
    pub fn add_transition(&mut self, from: StateId, letters: impl Into<LetterRange>, to: StateId) {
        self.transitions.push((from, letters.into(), to));
    }

    /// The automaton, trimmed and renumbered breadth first, but not minimized.
    ///
    /// # Errors
    /// If a transition names an unknown state, or a letter leads from one state to two.
    pub fn build(mut self) -> Result<Dfa, BuildError> {
        let mut named = self.transitions.iter().flat_map(|&(from, _, to)| [from, to]);
        if let Some(state) = named.find(|state| state.index() >= self.finals.len()) {
            return Err(BuildError::UnknownState(state));
        }
        self.transitions.sort_unstable();
        let mut transitions = self.transitions.into_iter().peekable();
        let mut dfa = Dfa::empty();
        for (index, is_final) in self.finals.into_iter().enumerate() {
            // The end of the letters written so far, and where the last of them leads.
            let (mut covered, mut last_target) = (0, StateId::START);
            while let Some((from, letters, to)) = transitions.next_if(|step| step.0.index() == index) {
                if letters.start() < covered && to != last_target {
                    return Err(BuildError::Nondeterministic(from, letters.first()));
                }
                if letters.end() > covered {
                    dfa.push_transition(
                        LetterRange::from_ordinals(letters.start().max(covered), letters.end()),
                        to,
                    );
                    (covered, last_target) = (letters.end(), to);
                }
            }
            dfa.push_state(is_final);
        }
        Ok(dfa.start().map_or_else(Dfa::empty, |start| unmetered(|meter| dfa.trim(start, meter))))
    }
}
