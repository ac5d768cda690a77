//! A node: its number, and its edges.

/// A node of one [`WordDag`](crate::WordDag), and so a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    /// The empty word.
    pub const ROOT: Self = Self(0);

    /// The node's number: 0 for the root, then in the order of creation.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A node's edges on one side. The root is nobody's child, so it stands for "none" in the links.
///
/// Siblings form a binary search tree on the bits of their letters. That needs no memory beyond the nodes,
/// never rebalances, and is no deeper than a letter has bits.
#[derive(Clone, Copy)]
pub(crate) struct End {
    pub(crate) letter: char,
    pub(crate) parent: NodeId,
    pub(crate) children: NodeId,
    pub(crate) siblings: [NodeId; 2],
}

impl End {
    pub(crate) fn new((letter, parent): (char, NodeId)) -> Self {
        Self { letter, parent, children: NodeId::ROOT, siblings: [NodeId::ROOT; 2] }
    }
}
