//! A spanning tree of a stratum whose longest edge is as short as can be.
//!
//! A search goes outwards through the DAG from all the words at once, and regions are joined as they touch.

use hamilton::{Tree, TreeNode};
use worddag::NodeId;

use super::label::Dag;
use crate::stack::Stack;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Member {
    /// The union-find's parent, and the size of the set if this is its root.
    leader: u32,
    size: u32,
    first_half: u32,
}

/// One direction of an edge of the tree. Half-edges `2i` and `2i + 1` are opposite, and their nodes are adjacent.
#[derive(Clone, Copy)]
struct HalfEdge {
    /// The last node on the way that is in the region of the half-edge's source.
    border: NodeId,
    next: u32,
}

/// A word in the rooted tree.
#[derive(Clone, Copy)]
pub(super) struct Vertex {
    /// Its place in the tree, which is after its parent's.
    order: u32,
    /// The half-edge from it to its parent.
    half: u32,
}

/// The bytes that a word of the stratum takes here.
pub(super) const WORD_BYTES: usize = size_of::<(Member, [HalfEdge; 2], Vertex, [TreeNode; 3])>();

pub(super) enum Progress {
    Going,
    Connected,
    /// The radius does not connect the words.
    Stuck,
}

#[derive(Clone, Default)]
pub(super) struct Spanning {
    /// The words of the strata before.
    earlier: u32,
    members: Stack<Member>,
    halves: Stack<HalfEdge>,
    /// The nodes reached, in order of depth.
    reached: Stack<NodeId>,
    /// The nodes of the depth being scanned, and the next of them.
    level: (usize, usize),
    scanned: usize,
    /// The length of the edges being looked for. Each depth is scanned twice: for edges of odd length, which
    /// end in its own nodes, and then for those of even length, which end in the next.
    length: usize,
    /// Whether words can be an odd distance apart at all.
    has_odd_edges: bool,
    /// Adjacent nodes of two regions, and how far each region's leader has been followed.
    contacts: Vec<([NodeId; 2], [u32; 2])>,
}

impl Spanning {
    pub(super) fn begin(&mut self, has_odd_edges: bool) {
        self.earlier += self.members.len() as u32;
        self.members.clear();
        self.halves.clear();
        self.reached.clear();
        self.contacts.clear();
        (self.level, self.scanned, self.length, self.has_odd_edges) = ((0, 0), 0, 0, has_odd_edges);
    }

    pub(super) fn word_count(&self) -> usize {
        self.members.len()
    }

    pub(super) fn first_word(&self) -> Option<NodeId> {
        self.reached.get(0)
    }

    /// The bytes that it holds beyond [`WORD_BYTES`] a word.
    pub(super) fn bytes(&self) -> usize {
        self.reached.bytes() + size_of_val(&self.contacts[..])
    }

    #[inline]
    pub(super) fn add_word(&mut self, word: NodeId, dag: &mut Dag) {
        let member = self.members.len() as u32;
        self.members.push(Member { leader: member, size: 1, first_half: NONE });
        self.claim(word, member, word, dag);
    }

    #[inline]
    fn claim(&mut self, node: NodeId, member: u32, via: NodeId, dag: &mut Dag) {
        let label = dag.label_mut(node);
        (label.region, label.via) = (self.earlier + 1 + member, via);
        self.reached.push(node);
    }

    /// The word of this stratum whose region holds `node`.
    #[inline]
    fn member(&self, node: NodeId, dag: &Dag) -> Option<u32> {
        dag.label(node).region.checked_sub(self.earlier + 1)
    }

    /// The [member](Self::member) of a node that the search has reached.
    #[inline]
    fn owner(&self, node: NodeId, dag: &Dag) -> u32 {
        self.member(node, dag).expect("a node that was reached is in a region")
    }

    /// Takes one step of the search. `neighbours` is scratch space.
    #[inline]
    pub(super) fn search(&mut self, dag: &mut Dag, radius: usize, neighbours: &mut Vec<NodeId>) -> Progress {
        if self.halves.len() / 2 + 1 >= self.members.len() {
            return Progress::Connected;
        }
        if let Some((nodes, leaders)) = self.contacts.pop() {
            self.resolve(nodes, leaders, dag);
        } else if self.scanned < self.level.1 {
            let node = self.reached[self.scanned];
            self.scanned += 1;
            let ours = self.owner(node, dag);
            dag.neighbours(node).for_each(|neighbour| neighbours.push(neighbour));
            for neighbour in neighbours.drain(..) {
                match self.member(neighbour, dag) {
                    Some(theirs) if theirs != ours => self.contacts.push(([node, neighbour], [ours, theirs])),
                    None if self.length.is_multiple_of(2) => self.claim(neighbour, ours, node, dag),
                    _ => {}
                }
            }
        } else {
            if self.length.is_multiple_of(2) {
                self.level = (self.level.1, self.reached.len());
            }
            self.length += if self.has_odd_edges { 1 } else { 2 };
            self.scanned = self.level.0;
            if self.length > radius || self.level.0 == self.level.1 {
                return Progress::Stuck;
            }
        }
        Progress::Going
    }

    /// Follows two leaders by one link, so that no step is as long as a `find`, and joins them at the top.
    #[inline]
    fn resolve(&mut self, nodes: [NodeId; 2], leaders: [u32; 2], dag: &Dag) {
        let higher = leaders.map(|member| {
            let grandparent = self.members[self.members[member as usize].leader as usize].leader;
            self.members[member as usize].leader = grandparent;
            grandparent
        });
        if higher[0] == higher[1] {
            return;
        }
        if higher.iter().any(|&member| self.members[member as usize].leader != member) {
            return self.contacts.push((nodes, higher));
        }
        let mut roots = higher.map(|member| member as usize);
        if self.members[roots[0]].size > self.members[roots[1]].size {
            roots.swap(0, 1);
        }
        self.members[roots[0]].leader = roots[1] as u32;
        self.members[roots[1]].size += self.members[roots[0]].size;
        for border in nodes {
            let member = self.owner(border, dag) as usize;
            let next = std::mem::replace(&mut self.members[member].first_half, self.halves.len() as u32);
            self.halves.push(HalfEdge { border, next });
        }
    }

    /// Appends the nodes on the way from one word of the tree to a neighbour, both included.
    #[inline]
    pub(super) fn route(&self, from: Vertex, to: Vertex, dag: &Dag, route: &mut Vec<NodeId>) {
        let half = if from.order > to.order { from.half } else { to.half ^ 1 };
        let way_back = |half: u32| {
            let via = |&node: &NodeId| Some(dag.label(node).via).filter(|&via| via != node);
            std::iter::successors(Some(self.halves[half as usize].border), via)
        };
        let start = route.len();
        route.extend(way_back(half));
        route[start..].reverse();
        route.extend(way_back(half ^ 1));
    }
}

/// Hangs the spanning tree from one word, a half-edge at a time.
#[derive(Clone)]
pub(super) struct Rooting {
    tree: Tree<Vertex>,
    /// The member at which the tour is to start, and its node once that is found.
    start: (u32, TreeNode),
    /// The vertex whose half-edges are being followed, and the next of those.
    visited: usize,
    half: u32,
}

impl Rooting {
    /// Prepares for a tour from the word `start` to the word `end`, in the memory of `spare`.
    pub(super) fn new(
        spanning: &Spanning,
        (start, end): (NodeId, NodeId),
        dag: &Dag,
        spare: Option<Tree<Vertex>>,
    ) -> Self {
        let [start, end] = [start, end].map(|word| spanning.owner(word, dag));
        let root = Vertex { order: 0, half: NONE };
        let mut tree = spare.unwrap_or_else(|| Tree::new(root));
        tree.reset(root);
        Self {
            tree,
            start: (start, TreeNode::ROOT),
            visited: 0,
            half: spanning.members[end as usize].first_half,
        }
    }

    /// Takes one step, or returns `false` when the tree is whole.
    #[inline]
    pub(super) fn step(&mut self, spanning: &Spanning, dag: &Dag) -> bool {
        let source = |half: u32| spanning.owner(spanning.halves[half as usize].border, dag);
        self.visited += usize::from(self.half == NONE);
        let Some((node, vertex)) = self.tree.get(self.visited) else { return false };
        if self.half == NONE {
            let member = source(vertex.half);
            self.start.1 = if member == self.start.0 { node } else { self.start.1 };
            self.half = spanning.members[member as usize].first_half;
        }
        if self.half != vertex.half {
            self.tree.add_child(node, Vertex { order: self.tree.node_count() as u32, half: self.half ^ 1 });
        }
        self.half = spanning.halves[self.half as usize].next;
        true
    }

    /// The hops from the start to the end. If those are one word, they make a cycle.
    pub(super) fn into_hops(self) -> hamilton::Hops<Vertex> {
        self.tree.into_path_from(self.start.1).hops()
    }
}
