//! The DAG, and the ways along its edges.

use std::fmt;

use smallvec::SmallVec;

use crate::arena::Arena;
use crate::node::{End, NodeId};

/// An end of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Where the first letter is.
    Left,
    /// Where the last letter is.
    Right,
}

impl Side {
    /// Left, then right.
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The other end.
    #[must_use]
    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// A label for every word, computed letter by letter from the left, as a DFA computes its state.
///
/// ```
/// use worddag::{Annotation, WordDag};
///
/// struct Vowels;
///
/// impl Annotation for Vowels {
///     type Label = usize;
///
///     fn empty(&self) -> usize { 0 }
///     fn push_right(&self, vowels: &usize, letter: char) -> usize { vowels + usize::from("aeiou".contains(letter)) }
/// }
///
/// let mut dag = WordDag::new(Vowels);
/// let node = dag.insert("arena")?;
/// assert_eq!(*dag.label(node), 3);
/// # Ok::<(), worddag::Full>(())
/// ```
pub trait Annotation {
    /// What each node stores.
    type Label: Copy + 'static;

    /// The label of the empty word.
    fn empty(&self) -> Self::Label;

    /// The label of a word, from that of its longest proper prefix and its last letter.
    fn push_right(&self, prefix: &Self::Label, letter: char) -> Self::Label;
}

/// No labels.
impl Annotation for () {
    type Label = ();

    fn empty(&self) {}

    fn push_right(&self, _: &(), _: char) {}
}

/// A [`WordDag`] cannot take another node: it has 2³², or the system has no memory. It stays valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the word DAG has no room for another node")]
#[non_exhaustive]
pub struct Full;

/// A set of words that holds every factor of each, with exactly one node a word.
///
/// Methods may panic on a node of another DAG. Those that follow one edge take constant time.
///
/// ```
/// let mut dag = worddag::WordDag::new(());
/// dag.insert("aba")?;
/// assert_eq!(dag.nodes().map(|node| dag.word(node)).collect::<Vec<_>>(), ["", "a", "b", "ab", "ba", "aba"]);
/// # Ok::<(), worddag::Full>(())
/// ```
#[derive(Clone)]
pub struct WordDag<A: Annotation = ()> {
    annotation: A,
    nodes: Arena<A::Label>,
}

impl<A: Annotation> WordDag<A> {
    /// The bytes that one node takes, with its label.
    pub const NODE_BYTES: usize = Arena::<A::Label>::NODE_BYTES;

    /// A DAG of just the empty word.
    ///
    /// # Panics
    /// If the system has no memory for the first nodes.
    pub fn new(annotation: A) -> Self {
        let mut nodes = Arena::new();
        nodes
            .push([End::new(('\0', NodeId::ROOT)); 2], annotation.empty())
            .expect("there is memory for one node");
        Self { annotation, nodes }
    }

    /// The number of nodes, the root included.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The bytes that the nodes take.
    pub fn memory(&self) -> usize {
        self.nodes.bytes()
    }

    /// Every node, oldest first.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + use<A> {
        (0..self.node_count()).map(|index| NodeId(index as u32))
    }

    /// The node that was added last.
    pub fn newest(&self) -> NodeId {
        NodeId((self.node_count() - 1) as u32)
    }

    /// What labels the nodes.
    pub fn annotation(&self) -> &A {
        &self.annotation
    }

    /// The label of `node`.
    #[inline]
    pub fn label(&self, node: NodeId) -> &A::Label {
        self.nodes.label(node)
    }

    /// The label of `node`, to keep marks in. Nodes made later are labelled from its new value.
    #[inline]
    pub fn label_mut(&mut self, node: NodeId) -> &mut A::Label {
        self.nodes.label_mut(node)
    }

    /// A pop: the letter at that end of the word, and the word without it. The root has none.
    #[inline]
    pub fn parent(&self, node: NodeId, side: Side) -> Option<(char, NodeId)> {
        let end = self.end(node, side);
        (node != NodeId::ROOT).then_some((end.letter, end.parent))
    }

    /// The word with `letter` added at that end, if the DAG holds it.
    #[inline]
    pub fn child(&self, node: NodeId, side: Side, letter: char) -> Option<NodeId> {
        let (mut child, mut bits) = (self.end(node, side).children, letter as usize);
        while child != NodeId::ROOT && self.end(child, side).letter != letter {
            child = self.end(child, side).siblings[bits % 2];
            bits /= 2;
        }
        (child != NodeId::ROOT).then_some(child)
    }

    /// The words that are one letter longer at that end, each with its letter, in no particular order.
    pub fn children(&self, node: NodeId, side: Side) -> impl Iterator<Item = (char, NodeId)> {
        let is_node = |child: &NodeId| *child != NodeId::ROOT;
        let mut next = Some(self.end(node, side).children).filter(is_node);
        let mut waiting: SmallVec<[NodeId; 24]> = SmallVec::new();
        std::iter::from_fn(move || {
            let child = next.take().or_else(|| waiting.pop())?;
            let end = self.end(child, side);
            for sibling in end.siblings.into_iter().filter(is_node) {
                waiting.extend(next.replace(sibling));
            }
            Some((end.letter, child))
        })
    }

    /// The words that are one push or pop away. One that is so on both sides comes twice.
    pub fn neighbours(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let parents = Side::BOTH.into_iter().filter_map(move |side| self.parent(node, side));
        parents
            .chain(self.children(node, Side::Left))
            .chain(self.children(node, Side::Right))
            .map(|(_, node)| node)
    }

    /// Spells the word out, in time linear in its length.
    pub fn word(&self, node: NodeId) -> String {
        let pops =
            std::iter::successors(self.parent(node, Side::Left), |&(_, rest)| self.parent(rest, Side::Left));
        pops.map(|(letter, _)| letter).collect()
    }

    /// Adds the node with these two parents: `near` on `side` and `far` on the other.
    pub(crate) fn add(
        &mut self,
        side: Side,
        near: (char, NodeId),
        far: (char, NodeId),
    ) -> Result<NodeId, Full> {
        let [left, right] = if side == Side::Left { [near, far] } else { [far, near] };
        let node = NodeId(u32::try_from(self.node_count()).map_err(|_| Full)?);
        let label = self.annotation.push_right(self.label(right.1), right.0);
        self.nodes.push([End::new(left), End::new(right)], label).ok_or(Full)?;
        for (side, (letter, parent)) in Side::BOTH.into_iter().zip([left, right]) {
            let (mut link, mut bits) = (&mut self.end_mut(parent, side).children, letter as usize);
            while *link != NodeId::ROOT {
                let sibling = *link;
                link = &mut self.end_mut(sibling, side).siblings[bits % 2];
                bits /= 2;
            }
            *link = node;
        }
        Ok(node)
    }

    #[inline]
    fn end(&self, node: NodeId, side: Side) -> &End {
        &self.nodes.ends(node)[side as usize]
    }

    #[inline]
    fn end_mut(&mut self, node: NodeId, side: Side) -> &mut End {
        &mut self.nodes.ends_mut(node)[side as usize]
    }
}

impl<A: Annotation> fmt::Debug for WordDag<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WordDag").field("node_count", &self.node_count()).finish_non_exhaustive()
    }
}
