//! From a graph, given as numbered vertices and a list of edges, to a tour of a spanning tree.

use crate::{Tour, Tree};

/// Why a graph has no such path or cycle. `V` is the graph's type of vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error<V = usize> {
    /// The graph has no vertex.
    #[error("the graph has no vertex")]
    Empty,
    /// No path joins these two vertices.
    #[error("the graph is disconnected: no path joins {0:?} and {1:?}")]
    Disconnected(V, V),
    /// A path was asked to start and end at this vertex.
    #[error("both ends of the path are {0:?}; ask for a cycle instead")]
    EqualEndpoints(V),
    /// An endpoint or a neighbour is not a vertex of the graph.
    #[error("{0:?} is not a vertex of the graph")]
    UnknownVertex(V),
}

/// The path between `ends`, or the cycle without them. `edges` are indices into `vertices`.
pub(crate) fn tour<V: Copy + PartialEq>(
    vertices: &[V],
    edges: &[(usize, usize)],
    ends: Option<(V, V)>,
) -> Result<Tour<V>, Error<V>> {
    let find =
        |vertex: V| vertices.iter().position(|&other| other == vertex).ok_or(Error::UnknownVertex(vertex));
    let (start, root) = match ends {
        Some((from, to)) if find(from)? == find(to)? => return Err(Error::EqualEndpoints(from)),
        Some((from, to)) => (find(from)?, find(to)?),
        None if vertices.is_empty() => return Err(Error::Empty),
        None => (0, 0),
    };

    // Each vertex's neighbours, as a list linked through `arcs`.
    let mut first_arc: Vec<Option<usize>> = vec![None; vertices.len()];
    let mut arcs: Vec<(usize, Option<usize>)> = Vec::with_capacity(2 * edges.len());
    for (from, to) in edges.iter().flat_map(|&(one, other)| [(one, other), (other, one)]) {
        arcs.push((to, first_arc[from].replace(arcs.len())));
    }

    let mut tree = Tree::new(vertices[root]);
    let mut is_reached = vec![false; vertices.len()];
    is_reached[root] = true;
    let mut order = vec![root];
    let (mut visited, mut start_node) = (0, None);
    while let Some((node, _)) = tree.get(visited) {
        let vertex = order[visited];
        visited += 1;
        start_node = start_node.or((vertex == start).then_some(node));
        let follow = |arc: Option<usize>| arc.map(|arc| arcs[arc]);
        for (neighbour, _) in std::iter::successors(follow(first_arc[vertex]), |&(_, next)| follow(next)) {
            if !std::mem::replace(&mut is_reached[neighbour], true) {
                tree.add_child(node, vertices[neighbour]);
                order.push(neighbour);
            }
        }
    }
    match (is_reached.iter().position(|&is_reached| !is_reached), start_node) {
        (None, Some(start)) => Ok(tree.into_path_from(start)),
        (apart, _) => Err(Error::Disconnected(vertices[root], vertices[apart.unwrap_or(start)])),
    }
}
