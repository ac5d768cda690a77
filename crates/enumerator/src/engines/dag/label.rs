//! What each node of the engines' DAG carries.

use automata::{Dfa, StateId};
use worddag::{Annotation, NodeId, WordDag};

pub(super) type Dag = WordDag<StateLabels>;

/// Labels each word with the end of its run in a DFA.
#[derive(Clone)]
pub(super) struct StateLabels(pub(super) Dfa);

#[derive(Clone, Copy)]
pub(super) struct Label {
    /// The state's number, or [`REJECTED`].
    state: u32,
    length: u32,
    /// The word whose search reached this node last. Words are numbered from 1, across all strata.
    pub(super) region: u32,
    /// The next node on the way back to that word.
    pub(super) via: NodeId,
}

const REJECTED: u32 = u32::MAX;

impl Label {
    fn new(state: Option<StateId>, length: u32) -> Self {
        Self {
            state: state.map_or(REJECTED, |state| state.index() as u32),
            length,
            region: 0,
            via: NodeId::ROOT,
        }
    }

    #[inline]
    pub(super) fn state(&self) -> Option<StateId> {
        (self.state != REJECTED).then(|| StateId::new(self.state as usize))
    }

    #[inline]
    pub(super) fn length(&self) -> usize {
        self.length as usize
    }
}

impl Annotation for StateLabels {
    type Label = Label;

    fn empty(&self) -> Label {
        Label::new(self.0.start(), 0)
    }

    #[inline]
    fn push_right(&self, prefix: &Label, letter: char) -> Label {
        Label::new(prefix.state().and_then(|state| self.0.step(state, letter)), prefix.length + 1)
    }
}

/// Whether the word of `node` is in the language.
#[inline]
pub(super) fn is_word(dag: &Dag, node: NodeId) -> bool {
    dag.label(node).state().is_some_and(|state| dag.annotation().0.is_final(state))
}
