//! The nodes of the tree.

use std::ops::Range;

use smallvec::SmallVec;

use super::folding::Folding;
use crate::raw::ByState;
use crate::{LetterSet, StateId};

/// An index into [`Tree::nodes`].
pub(crate) type NodeId = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Empty,
    /// One letter of this entry of [`Tree::classes`].
    Class(usize),
    Concat(Box<[NodeId]>),
    /// In the order in which a backtracking engine tries them.
    Choice(Box<[NodeId]>),
    Repeat(Repeat, NodeId),
    /// The group with this number.
    Capture(usize, NodeId),
    Look(Look, NodeId),
    /// Only the first match that a backtracking engine finds.
    Atomic(NodeId),
    /// The text of the first group of this entry of [`Tree::references`] that is set.
    BackReference(usize, Option<Folding>),
    /// Passes if "a group of this reference is set" has this truth.
    IsSet(usize, bool),
    /// The pattern of the reference's group once more. What it captures is forgotten afterwards.
    Call(usize),
    /// The words of this entry of [`Tree::graphs`].
    Graph(usize),
}

/// An automaton that starts at [`StateId::START`].
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub(crate) finals: Vec<bool>,
    /// Each has a [`Node::Class`] and a target.
    pub(crate) edges: ByState<(NodeId, StateId)>,
    /// No word is shorter than the first, or longer than the second.
    pub(crate) width: (u64, u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Repeat {
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) is_greedy: bool,
}

impl Repeat {
    pub(crate) const ANY: Self = Self::greedy(0, None);
    pub(crate) const OPTIONAL: Self = Self::greedy(0, Some(1));
    pub(crate) const SOME: Self = Self::greedy(1, None);

    pub(crate) const fn greedy(min: u32, max: Option<u32>) -> Self {
        Self { min, max, is_greedy: true }
    }

    pub(crate) fn may_loop(self) -> bool {
        self.max.is_none_or(|max| max > 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Look {
    pub(crate) is_behind: bool,
    pub(crate) is_negated: bool,
    /// Whether only its first match sets its groups.
    pub(crate) is_atomic: bool,
}

impl Look {
    pub(crate) const AHEAD: Self = Self { is_behind: false, is_negated: false, is_atomic: true };
    pub(crate) const BEHIND: Self = Self { is_behind: true, ..Self::AHEAD };

    pub(crate) const fn negated(self) -> Self {
        Self { is_negated: !self.is_negated, ..self }
    }
}

/// A mention of a group. A name can stand for several.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub(crate) groups: SmallVec<[usize; 1]>,
    pub(crate) span: Range<usize>,
}

/// Whose rules decide what a repeat does with an empty round, and what an unset group matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Engine {
    Pcre,
    Js,
    Python,
    Java,
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub(crate) nodes: Vec<Node>,
    pub(crate) root: NodeId,
    pub(crate) classes: Vec<LetterSet>,
    /// The bodies of the groups, by number. Branches of `(?|…)` share their numbers.
    pub(crate) groups: Vec<SmallVec<[NodeId; 1]>>,
    pub(crate) graphs: Vec<Graph>,
    pub(crate) references: Vec<Reference>,
    /// The letters that the pattern names, as against those that `.` or `\w` merely allow.
    pub(crate) named: LetterSet,
    /// The nodes of `^`, `$` and their kin.
    pub(crate) edges: Vec<NodeId>,
    pub(crate) engine: Engine,
    /// Whether its classes hold [code units](super::utf16) instead of letters.
    pub(crate) reads_utf16: bool,
}

impl Tree {
    pub(crate) fn children(&self, node: NodeId) -> &[NodeId] {
        match &self.nodes[node] {
            Node::Empty | Node::Class(_) | Node::Graph(_) | Node::BackReference(..) | Node::IsSet(..) => &[],
            Node::Concat(children) | Node::Choice(children) => children,
            Node::Repeat(_, body) | Node::Capture(_, body) | Node::Look(_, body) | Node::Atomic(body) => {
                std::slice::from_ref(body)
            }
            Node::Call(reference) => &self.groups[self.references[*reference].groups[0]][..1],
        }
    }
}
