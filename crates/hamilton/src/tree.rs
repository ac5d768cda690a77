//! A stored tree that grows leaf by leaf.

use std::num::NonZeroU32;

use crate::Tour;

/// A node of one [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TreeNode(NonZeroU32);

impl TreeNode {
    /// The root of every tree.
    pub const ROOT: Self = Self(NonZeroU32::MIN);

    /// The node's number: 0 for the root, then in the order of adding.
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Entry<V> {
    pub(crate) value: V,
    pub(crate) parent: Option<TreeNode>,
    pub(crate) first_child: Option<TreeNode>,
    pub(crate) next_sibling: Option<TreeNode>,
}

/// A rooted tree with a value in each node.
///
/// Adding a leaf, starting a tour and each step of the tour take constant time, so the work can be spread
/// out. Methods panic on a node of a larger tree, and past 2³² − 1 nodes.
///
/// ```
/// use hamilton::{Tree, TreeNode};
///
/// let mut tree = Tree::new("hall");
/// let stairs = tree.add_child(TreeNode::ROOT, "stairs");
/// let attic = tree.add_child(stairs, "attic");
/// tree.add_child(stairs, "study");
/// assert!(tree.into_path_from(attic).eq(["attic", "stairs", "study", "hall"]));
/// ```
#[derive(Clone, Debug)]
pub struct Tree<V> {
    entries: Vec<Entry<V>>,
}

impl<V: Copy> Tree<V> {
    /// A tree of just a root.
    pub fn new(root: V) -> Self {
        Self::with_capacity(root, 1)
    }

    /// A tree of just a root, with room for `nodes` nodes.
    pub fn with_capacity(root: V, nodes: usize) -> Self {
        let mut entries = Vec::with_capacity(nodes);
        entries.push(Entry { value: root, parent: None, first_child: None, next_sibling: None });
        Self { entries }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.entries.len()
    }

    /// The node whose [index](TreeNode::index) this is, with its value.
    pub fn get(&self, index: usize) -> Option<(TreeNode, V)> {
        let value = self.entries.get(index)?.value;
        Some((TreeNode(NonZeroU32::MIN.saturating_add(index as u32)), value))
    }

    /// Adds a leaf under `parent`.
    pub fn add_child(&mut self, parent: TreeNode, value: V) -> TreeNode {
        let number = u32::try_from(self.entries.len() + 1).ok().and_then(NonZeroU32::new);
        let node = TreeNode(number.expect("node numbers fit 32 bits"));
        let next_sibling = self.entries[parent.index()].first_child.replace(node);
        self.entries.push(Entry { value, parent: Some(parent), first_child: None, next_sibling });
        node
    }

    /// A Hamiltonian path of the tree's cube from `start` to the root.
    ///
    /// From the root itself, that is [`Self::into_cycle`].
    pub fn into_path_from(self, start: TreeNode) -> Tour<V> {
        Tour::new(self, start)
    }

    /// A Hamiltonian cycle of the tree's cube, from the root to a neighbour of the root.
    pub fn into_cycle(self) -> Tour<V> {
        Tour::new(self, TreeNode::ROOT)
    }

    #[inline]
    pub(crate) fn entry(&self, node: TreeNode) -> &Entry<V> {
        &self.entries[node.index()]
    }
}
