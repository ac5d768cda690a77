//! Simple undirected graphs, compact enough to be complete on every word.

use petgraph::unionfind::UnionFind;

const _: () = assert!(crate::MAX_WORDS <= u16::MAX as usize);

/// Disjoint non-empty paths that hold every vertex.
pub(crate) type Cover = Vec<Vec<usize>>;

/// Sorted adjacency lists.
#[derive(Clone, Debug)]
pub(crate) struct Graph(Vec<Vec<u16>>);

impl Graph {
    pub(crate) fn new(order: usize) -> Self {
        Self(vec![Vec::new(); order])
    }

    /// Adds an edge. The lists stay sorted because edges come in the order of [`Self::edges`].
    pub(crate) fn join(&mut self, larger: usize, smaller: usize) {
        self.0[larger].push(smaller as u16);
        self.0[smaller].push(larger as u16);
    }

    /// The number of vertices.
    pub(crate) fn order(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.0.iter().map(Vec::len).sum::<usize>() / 2
    }

    pub(crate) fn degree(&self, vertex: usize) -> usize {
        self.0[vertex].len()
    }

    pub(crate) fn neighbours(&self, vertex: usize) -> impl ExactSizeIterator<Item = usize> {
        self.0[vertex].iter().map(|&other| other.into())
    }

    pub(crate) fn are_joined(&self, one: usize, other: usize) -> bool {
        self.0[one].binary_search(&(other as u16)).is_ok()
    }

    /// Each edge as its larger and smaller end, in increasing order.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.order()).flat_map(move |one| {
            self.neighbours(one).take_while(move |&other| other < one).map(move |other| (one, other))
        })
    }

    /// Each connected component, as its vertices and as a graph on their indices.
    pub(crate) fn into_components(mut self) -> impl Iterator<Item = (Vec<usize>, Self)> {
        let mut sets = UnionFind::new(self.order());
        self.edges().for_each(|(one, other)| _ = sets.union(one, other));
        let mut members = vec![Vec::new(); self.order()];
        let mut indices = Vec::with_capacity(self.order());
        for (vertex, root) in sets.into_labeling().into_iter().enumerate() {
            indices.push(members[root].len() as u16);
            members[root].push(vertex);
        }
        self.0.iter_mut().flatten().for_each(|other| *other = indices[usize::from(*other)]);
        members.into_iter().filter(|vertices| !vertices.is_empty()).map(move |vertices| {
            let lists = vertices.iter().map(|&vertex| std::mem::take(&mut self.0[vertex])).collect();
            (vertices, Self(lists))
        })
    }
}
