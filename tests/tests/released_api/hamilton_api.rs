use std::iter::FusedIterator;

use hamilton::*;
use petgraph::visit::{IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

calls! {
    graph_path[G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable](graph: G, from: G::NodeId, to: G::NodeId)
        -> Result<Tour<G::NodeId>, Error<G::NodeId>>;
    graph_cycle[G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable](graph: G)
        -> Result<Tour<G::NodeId>, Error<G::NodeId>>;
    path(neighbours: &[impl AsRef<[usize]>], from: usize, to: usize) -> Result<Tour<usize>, Error>;
    cycle(neighbours: &[impl AsRef<[usize]>]) -> Result<Tour<usize>, Error>;
    Tour::hops[V: Copy](this: Tour<V>) -> Hops<V>;
    Tour::into_tree[V: Copy](this: Tour<V>) -> Tree<V>;
    Hop::start[V: Copy](this: &Hop<V>) -> V;
    Hop::end[V: Copy](this: &Hop<V>) -> V;
    Hop::vertices['s, V: Copy](this: &'s Hop<V>) -> &'s [V];
    Hop::edges[V: Copy](this: &Hop<V>) -> impl ExactSizeIterator<Item = (V, V)> + use<V>;
    Hops::into_tree[V: Copy](this: Hops<V>) -> Tree<V>;
    TreeNode::index(this: TreeNode) -> usize;
    Tree::new[V: Copy](root: V) -> Tree<V>;
    Tree::reset[V: Copy](this: &mut Tree<V>, root: V);
    Tree::node_count[V: Copy](this: &Tree<V>) -> usize;
    Tree::get[V: Copy](this: &Tree<V>, index: usize) -> Option<(TreeNode, V)>;
    Tree::add_child[V: Copy](this: &mut Tree<V>, parent: TreeNode, value: V) -> TreeNode;
    Tree::into_path_from[V: Copy](this: Tree<V>, start: TreeNode) -> Tour<V>;
    Tree::into_cycle[V: Copy](this: Tree<V>) -> Tour<V>;
    CubeWalker::root_first() -> CubeWalker;
    CubeWalker::root_last() -> CubeWalker;
    CubeWalker::stopped_at(is_odd: bool) -> CubeWalker;
    CubeWalker::advance(this: &mut CubeWalker, cursor: &mut impl TreeCursor) -> bool;
}

implements! {
    Error<usize>: [Copy + Eq + std::error::Error + Auto];
    Tour<usize>: [Clone + std::fmt::Debug + Iterator<Item = usize> + ExactSizeIterator + FusedIterator + Auto];
    Hop<usize>: [Copy + std::fmt::Debug + Eq + Auto];
    Hops<usize>: [Clone + std::fmt::Debug + Iterator<Item = Hop<usize>> + FusedIterator + Auto];
    TreeNode: [Copy + std::fmt::Debug + Eq + std::hash::Hash + Auto];
    Tree<usize>: [Clone + std::fmt::Debug + Auto];
    CubeWalker: [Copy + std::fmt::Debug + Eq + Auto];
}

shapes! {
    Error<usize> {
        Error::Empty,
        Error::Disconnected(one, other) => (one: usize, other: usize),
        Error::EqualEndpoints(value) => (value: usize),
        Error::UnknownVertex(value) => (value: usize),
        _,
    }
}

const _: TreeNode = TreeNode::ROOT;

struct Leaf;

impl TreeCursor for Leaf {
    fn first_child(&mut self) -> bool {
        false
    }

    fn next_sibling(&mut self) -> bool {
        false
    }

    fn parent(&mut self) -> bool {
        false
    }
}

const _: Option<&mut dyn TreeCursor> = None;
