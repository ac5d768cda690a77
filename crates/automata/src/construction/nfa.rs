//! Nondeterministic automata, which exist to be turned into DFAs.

use crate::{LetterRange, StateId};

/// A nondeterministic automaton, with epsilon moves and any number of start states.
///
/// Its methods panic on a [`StateId`] that [`Self::add_state`] did not return.
///
/// ```
/// let mut nfa = automata::Nfa::new();
/// let (start, end) = (nfa.add_state(), nfa.add_state());
/// nfa.add_start(start);
/// nfa.set_final(end);
/// nfa.add_transition(start, 'a'..='b', start);
/// nfa.add_word(start, "ab", end);
/// assert_eq!(nfa.to_dfa(&Default::default())?, automata::Dfa::from_pattern("[ab]*ab")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub(crate) starts: Vec<StateId>,
    pub(crate) finals: Vec<bool>,
    pub(crate) transitions: Vec<(StateId, (LetterRange, StateId))>,
    pub(crate) epsilons: Vec<(StateId, StateId)>,
}

impl Nfa {
    /// An automaton with no states.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The bytes that it holds, together with the index that [`Self::to_dfa`] builds of it.
    #[doc(hidden)]
    pub fn memory(&self) -> usize {
        /// Its own row, its offsets in two indexes, and what the search for closures knows of it.
        type State = (bool, [usize; 2], bool, u64);
        type Transition = (StateId, (LetterRange, StateId));
        self.finals.len() * size_of::<State>()
            + self.transitions.len() * size_of::<(Transition, (LetterRange, StateId))>()
            + self.epsilons.len() * size_of::<((StateId, StateId), StateId)>()
    }

    /// Adds a state that is neither a start nor final.
    pub fn add_state(&mut self) -> StateId {
        self.finals.push(false);
        StateId::new(self.finals.len() - 1)
    }

    /// Makes `state` a start state.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(self.known(state));
    }

    /// Makes `state` final.
    pub fn set_final(&mut self, state: StateId) {
        self.finals[state.index()] = true;
    }

    /// Adds a transition on a letter or a range of letters.
    pub fn add_transition(&mut self, from: StateId, letters: impl Into<LetterRange>, to: StateId) {
        self.transitions.push((self.known(from), (letters.into(), self.known(to))));
    }

    /// Adds a transition that reads nothing.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.epsilons.push((self.known(from), self.known(to)));
    }

    /// Adds a path that spells `word`, through new states.
    pub fn add_word(&mut self, mut from: StateId, word: &str, to: StateId) {
        let mut letters = word.chars();
        let Some(last) = letters.next_back() else { return self.add_epsilon(from, to) };
        for letter in letters {
            let next = self.add_state();
            self.add_transition(from, letter, next);
            from = next;
        }
        self.add_transition(from, last, to);
    }

    fn known(&self, state: StateId) -> StateId {
        assert!(state.index() < self.finals.len(), "state {state} is not a state of this NFA");
        state
    }
}
