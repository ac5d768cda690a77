//! Graphs given through petgraph's traits.

use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use crate::{Error, Tour, spanning};

/// A Hamiltonian path of the graph's cube, from `from` to `to`, in time linear in the graph.
///
/// Directed edges count in both directions.
///
/// ```
/// let graph = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (1, 3)]);
/// let tour = hamilton::graph_path(&graph, 1.into(), 3.into()).unwrap();
/// assert_eq!(tour.map(|node| node.index()).collect::<Vec<_>>(), [1, 0, 2, 3]);
/// ```
///
/// # Errors
/// [`Error::UnknownVertex`] or [`Error::EqualEndpoints`] for the two ends, and [`Error::Disconnected`].
pub fn graph_path<G>(graph: G, from: G::NodeId, to: G::NodeId) -> Result<Tour<G::NodeId>, Error<G::NodeId>>
where
    G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
{
    tour(graph, Some((from, to)))
}

/// A Hamiltonian cycle of the graph's cube, starting at its first node, in time linear in the graph.
///
/// Directed edges count in both directions.
///
/// # Errors
/// [`Error::Empty`] and [`Error::Disconnected`].
pub fn graph_cycle<G>(graph: G) -> Result<Tour<G::NodeId>, Error<G::NodeId>>
where
    G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
{
    tour(graph, None)
}

fn tour<G>(graph: G, ends: Option<(G::NodeId, G::NodeId)>) -> Result<Tour<G::NodeId>, Error<G::NodeId>>
where
    G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
{
    // The graph's own indices may have holes.
    let vertices: Vec<G::NodeId> = graph.node_identifiers().collect();
    let mut places = vec![0; graph.node_bound()];
    for (place, &vertex) in vertices.iter().enumerate() {
        places[graph.to_index(vertex)] = place;
    }
    let place = |vertex: G::NodeId| places[graph.to_index(vertex)];
    let edges: Vec<(usize, usize)> =
        graph.edge_references().map(|edge| (place(edge.source()), place(edge.target()))).collect();
    spanning::tour(&vertices, &edges, ends)
}
