//! A stored tree that grows leaf by leaf.

use std::num::NonZeroU32;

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

    #[inline]
    fn at(index: usize) -> Option<Self> {
        NonZeroU32::MIN.checked_add(index.try_into().ok()?).map(Self)
    }

    /// Its segment, and its place there.
    #[inline]
    fn locate(self) -> (usize, usize) {
        let segment = self.0.ilog2();
        (segment as usize, (self.0.get() ^ (1 << segment)) as usize)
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
/// out.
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
    /// Segment `i` has room for 2ⁱ nodes, so that growing never copies one.
    segments: Vec<Vec<Entry<V>>>,
    node_count: usize,
}

impl<V: Copy> Tree<V> {
    /// A tree of just a root.
    pub fn new(root: V) -> Self {
        let mut tree = Self { segments: Vec::new(), node_count: 0 };
        tree.reset(root);
        tree
    }

    /// Starts again from just a root. It keeps its memory, since freeing that takes time that grows with it.
    pub fn reset(&mut self, root: V) {
        self.segments.iter_mut().for_each(Vec::clear);
        self.node_count = 0;
        self.push(Entry { value: root, parent: None, first_child: None, next_sibling: None });
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The node whose [index](TreeNode::index) this is, with its value.
    pub fn get(&self, index: usize) -> Option<(TreeNode, V)> {
        let node = TreeNode::at(index).filter(|_| index < self.node_count)?;
        Some((node, self.entry(node).value))
    }

    /// Adds a leaf under `parent`.
    ///
    /// # Panics
    /// If `parent` is a node of a larger tree, or the tree has 2³² − 1 nodes.
    pub fn add_child(&mut self, parent: TreeNode, value: V) -> TreeNode {
        let next_sibling = self.entry(parent).first_child;
        let node = self.push(Entry { value, parent: Some(parent), first_child: None, next_sibling });
        let (segment, place) = parent.locate();
        self.segments[segment][place].first_child = Some(node);
        node
    }

    #[inline]
    pub(crate) fn entry(&self, node: TreeNode) -> &Entry<V> {
        let (segment, place) = node.locate();
        &self.segments[segment][place]
    }

    #[inline]
    fn push(&mut self, entry: Entry<V>) -> TreeNode {
        let node = TreeNode::at(self.node_count).expect("node numbers fit 32 bits");
        let (segment, _) = node.locate();
        if segment == self.segments.len() {
            self.segments.push(Vec::with_capacity(1 << segment));
        }
        self.segments[segment].push(entry);
        self.node_count += 1;
        node
    }
}
