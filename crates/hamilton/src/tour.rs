//! Hamiltonian paths and cycles of a stored tree's cube.
//!
//! The *spine* is the way from the start up to the root. Each spine node is walked together with all that
//! hangs off it, beginning at the node and ending next to it, which is two edges from the next spine node.
//! The root's share is walked the other way round, so that the path ends on it.

use std::iter::FusedIterator;

use crate::{CubeWalker, Tree, TreeCursor, TreeNode};

/// Yields every vertex once, each at most three edges from the one before.
///
/// The tour keeps a spanning tree, and each vertex takes constant time.
///
/// ```
/// let line = [vec![1], vec![2], vec![3], vec![]];
/// let tour = hamilton::cycle(&line)?;
/// assert_eq!(tour.clone().collect::<Vec<_>>(), [0, 2, 3, 1]);
/// assert_eq!(tour.hops().next().unwrap().vertices(), [0, 1, 2]);
/// # Ok::<(), hamilton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tour<V> {
    cursor: Cursor<V>,
    walker: CubeWalker,
    is_cycle: bool,
    last_stop: Option<TreeNode>,
    remaining: usize,
}

impl<V: Copy> Tree<V> {
    /// A Hamiltonian path of the tree's cube from `start` to the root.
    ///
    /// From the root itself, that is [`Self::into_cycle`].
    ///
    /// # Panics
    /// If `start` is a node of a larger tree.
    pub fn into_path_from(self, start: TreeNode) -> Tour<V> {
        Tour::new(self, start)
    }

    /// A Hamiltonian cycle of the tree's cube, from the root to a neighbour of the root.
    pub fn into_cycle(self) -> Tour<V> {
        Tour::new(self, TreeNode::ROOT)
    }
}

/// A cursor on one spine node and all that hangs off it.
#[derive(Clone, Debug)]
struct Cursor<V> {
    tree: Tree<V>,
    at: TreeNode,
    spine: TreeNode,
    /// The spine node before, whose share is done.
    done: Option<TreeNode>,
}

impl<V: Copy> Cursor<V> {
    fn enter(&mut self, node: Option<TreeNode>) -> bool {
        let node = node.and_then(|node| {
            if Some(node) == self.done { self.tree.entry(node).next_sibling } else { Some(node) }
        });
        self.at = node.unwrap_or(self.at);
        node.is_some()
    }
}

impl<V: Copy> TreeCursor for Cursor<V> {
    fn first_child(&mut self) -> bool {
        self.enter(self.tree.entry(self.at).first_child)
    }

    fn next_sibling(&mut self) -> bool {
        self.at != self.spine && self.enter(self.tree.entry(self.at).next_sibling)
    }

    fn parent(&mut self) -> bool {
        self.at != self.spine && self.enter(self.tree.entry(self.at).parent)
    }
}

impl<V: Copy> Tour<V> {
    pub(crate) fn new(tree: Tree<V>, start: TreeNode) -> Self {
        assert!(start.index() < tree.node_count(), "the start is not a node of this tree");
        Self {
            remaining: tree.node_count(),
            cursor: Cursor { tree, at: start, spine: start, done: None },
            walker: CubeWalker::root_first(),
            is_cycle: start == TreeNode::ROOT,
            last_stop: None,
        }
    }

    /// The hops between the vertices still to come, from the last one yielded if there is one. A cycle of
    /// more than one vertex ends with the hop back to its start.
    pub fn hops(mut self) -> Hops<V> {
        if self.last_stop.is_none() {
            self.next_stop();
        }
        Hops { tour: self }
    }

    /// Gives the tree back, to be toured again or [reset](Tree::reset).
    pub fn into_tree(self) -> Tree<V> {
        self.cursor.tree
    }

    fn next_stop(&mut self) -> Option<TreeNode> {
        self.remaining = self.remaining.checked_sub(1)?;
        while !self.walker.advance(&mut self.cursor) {
            let cursor = &mut self.cursor;
            cursor.done = Some(cursor.spine);
            cursor.spine = cursor.tree.entry(cursor.spine).parent?;
            cursor.at = cursor.spine;
            self.walker = if cursor.spine == TreeNode::ROOT {
                CubeWalker::root_last()
            } else {
                CubeWalker::root_first()
            };
        }
        self.last_stop = Some(self.cursor.at);
        self.last_stop
    }
}

impl<V: Copy> Iterator for Tour<V> {
    type Item = V;

    fn next(&mut self) -> Option<V> {
        self.next_stop().map(|node| self.cursor.tree.entry(node).value)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<V: Copy> ExactSizeIterator for Tour<V> {}
impl<V: Copy> FusedIterator for Tour<V> {}

/// The move from one vertex of a [`Tour`] to the next: a path of one, two or three edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hop<V> {
    vertices: [V; 4],
    edge_count: usize,
}

impl<V: Copy> Hop<V> {
    /// The vertex that it leaves.
    pub fn start(&self) -> V {
        self.vertices[0]
    }

    /// The vertex that it reaches.
    pub fn end(&self) -> V {
        self.vertices[self.edge_count]
    }

    /// The two to four vertices on the way, both ends included.
    pub fn vertices(&self) -> &[V] {
        &self.vertices[..=self.edge_count]
    }

    /// The edges on the way, in the direction of travel.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (V, V)> + use<V> {
        let vertices = self.vertices;
        (0..self.edge_count).map(move |index| (vertices[index], vertices[index + 1]))
    }
}

/// The iterator of [`Tour::hops`].
#[derive(Clone, Debug)]
pub struct Hops<V> {
    tour: Tour<V>,
}

impl<V: Copy> Hops<V> {
    /// See [`Tour::into_tree`].
    pub fn into_tree(self) -> Tree<V> {
        self.tour.into_tree()
    }
}

impl<V: Copy> Iterator for Hops<V> {
    type Item = Hop<V>;

    fn next(&mut self) -> Option<Hop<V>> {
        let tour = &mut self.tour;
        let mut from = tour.last_stop?;
        let mut to = tour.next_stop().or_else(|| {
            tour.last_stop = None;
            (tour.is_cycle && from != TreeNode::ROOT).then_some(TreeNode::ROOT)
        })?;
        // A parent is older than its child, so the younger end is the one to climb from.
        let tree = &tour.cursor.tree;
        let mut vertices = [tree.entry(from).value; 4];
        let (mut ups, mut downs) = (0, 0);
        while from != to {
            if from.index() > to.index() {
                from = tree.entry(from).parent?;
                ups += 1;
                vertices[ups] = tree.entry(from).value;
            } else {
                vertices[3 - downs] = tree.entry(to).value;
                downs += 1;
                to = tree.entry(to).parent?;
            }
        }
        vertices.copy_within(4 - downs.., ups + 1);
        Some(Hop { vertices, edge_count: ups + downs })
    }
}

impl<V: Copy> FusedIterator for Hops<V> {}
