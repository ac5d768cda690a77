//! The deterministic automaton, as flat tables.

use std::fmt;
use std::hash::{Hash, Hasher};

use rustc_hash::FxHashSet;

use crate::{LetterRange, LetterSet};

/// A state of one automaton. States are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(u32);

impl StateId {
    /// The start state of every [`Dfa`] that has states.
    pub const START: Self = Self(0);

    /// The state with this number.
    ///
    /// # Panics
    /// If the number does not fit 32 bits.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("state numbers fit 32 bits"))
    }

    /// The state's number, for indexing tables.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Where a range of letters leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    /// The letters that take this transition.
    pub letters: LetterRange,
    /// The state that they lead to.
    pub target: StateId,
}

/// A trimmed deterministic automaton: every state lies on the run of some word.
///
/// The empty language has no states; any other starts at [`StateId::START`]. `==` compares tables, so
/// two [minimal](Self::minimize) DFAs are equal exactly when their languages are.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// State `q` owns `transitions[offsets[q]..offsets[q + 1]]`, sorted by letter.
    offsets: Vec<usize>,
    transitions: Vec<Transition>,
    finals: Vec<bool>,
    /// Whether minimization made it, and so need not run again.
    is_known_minimal: bool,
}

impl PartialEq for Dfa {
    fn eq(&self, other: &Self) -> bool {
        self.tables() == other.tables()
    }
}

impl Eq for Dfa {}

impl Hash for Dfa {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.tables().hash(hasher);
    }
}

impl Dfa {
    /// The automaton of the empty language.
    pub fn empty() -> Self {
        Self { offsets: vec![0], transitions: Vec::new(), finals: Vec::new(), is_known_minimal: false }
    }

    /// Whether the language has no word.
    pub fn is_empty(&self) -> bool {
        self.finals.is_empty()
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The number of transitions, each of which is a range of letters.
    pub fn transition_count(&self) -> usize {
        self.transitions.len()
    }

    /// The start state, unless the language is empty.
    pub fn start(&self) -> Option<StateId> {
        (!self.is_empty()).then_some(StateId::START)
    }

    /// Every state, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// Whether a word may end in `state`.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    /// The transitions that leave `state`, sorted by letter.
    #[inline]
    pub fn transitions(&self, state: StateId) -> &[Transition] {
        &self.transitions[self.offsets[state.index()]..self.offsets[state.index() + 1]]
    }

    /// Every transition, with the state that it leaves.
    pub fn edges(&self) -> impl Iterator<Item = (StateId, Transition)> + Clone {
        let states = (0..self.state_count()).map(StateId::new);
        states.flat_map(|state| self.transitions(state).iter().map(move |&step| (state, step)))
    }

    /// The state that `letter` leads to from `state`.
    #[inline]
    pub fn step(&self, state: StateId, letter: char) -> Option<StateId> {
        let transitions = self.transitions(state);
        let found = transitions.get(transitions.partition_point(|step| step.letters.last() < letter))?;
        found.letters.contains(letter).then_some(found.target)
    }

    /// The state that `word` leads to from the start.
    pub fn run(&self, word: &str) -> Option<StateId> {
        word.chars().try_fold(self.start()?, |state, letter| self.step(state, letter))
    }

    /// Whether `word` is in the language.
    pub fn accepts(&self, word: &str) -> bool {
        self.run(word).is_some_and(|state| self.is_final(state))
    }

    /// The letters that occur in some word.
    pub fn alphabet(&self) -> LetterSet {
        // Few ranges are distinct, so this spares most of the sorting.
        self.transitions.iter().map(|step| step.letters).collect::<FxHashSet<_>>().into_iter().collect()
    }

    fn tables(&self) -> (&[usize], &[Transition], &[bool]) {
        (&self.offsets, &self.transitions, &self.finals)
    }

    /// The bytes of its tables.
    #[doc(hidden)]
    pub fn memory(&self) -> usize {
        size_of_val(&self.offsets[..]) + size_of_val(&self.transitions[..]) + self.finals.len()
    }

    pub(crate) fn is_known_minimal(&self) -> bool {
        self.is_known_minimal || self.is_empty()
    }

    /// For a finished table that is minimal, and numbered breadth first.
    pub(crate) fn marked_minimal(self) -> Self {
        Self { is_known_minimal: true, ..self }
    }

    /// Adds a transition to the state being written. Letters must come in order.
    ///
    /// Until [`Self::trim`] has run, the tables may hold useless states, so they stay inside this crate.
    #[inline]
    pub(crate) fn push_transition(&mut self, letters: LetterRange, target: StateId) {
        let opened = self.offsets[self.finals.len()];
        match self.transitions[opened..].last_mut() {
            Some(last) if last.target == target && last.letters.end() == letters.start() => {
                last.letters = LetterRange::new(last.letters.first(), letters.last());
            }
            _ => self.transitions.push(Transition { letters, target }),
        }
    }

    /// Ends the state being written.
    pub(crate) fn push_state(&mut self, is_final: bool) {
        self.offsets.push(self.transitions.len());
        self.finals.push(is_final);
    }
}
