//! Paths and cycles of petgraph's kinds of graph.

use hamilton::{Error, graph_cycle, graph_path};
use itertools::Itertools;
use petgraph::graphmap::UnGraphMap;
use petgraph::stable_graph::StableDiGraph;

#[test]
fn a_grid_is_toured_along_its_own_edges() {
    let cells = || (0..6).cartesian_product(0..5);
    let grid: UnGraphMap<_, ()> = cells()
        .flat_map(|(x, y)| [((x, y), (x + 1, y)), ((x, y), (x, y + 1))])
        .filter(|(_, (x, y))| *x < 6 && *y < 5)
        .collect();
    let tour = graph_path(&grid, (2, 2), (0, 4)).unwrap();
    assert!(tour.clone().sorted().eq(cells()));
    assert_eq!((tour.clone().next(), tour.clone().last()), (Some((2, 2)), Some((0, 4))));
    assert!(tour.hops().flat_map(|hop| hop.edges()).all(|(a, b)| grid.contains_edge(a, b)));
    assert_eq!(graph_path(&grid, (9, 9), (0, 0)).err(), Some(Error::UnknownVertex((9, 9))));
}

#[test]
fn removed_nodes_leave_no_trace_and_direction_is_ignored() {
    let mut graph = StableDiGraph::<(), ()>::from_edges([(0, 1), (2, 1), (3, 2), (3, 4)]);
    graph.remove_node(0.into());
    assert!(graph_cycle(&graph).unwrap().map(|node| node.index()).sorted().eq(1..=4));
    assert_eq!(graph_path(&graph, 0.into(), 1.into()).err(), Some(Error::UnknownVertex(0.into())));
    graph.remove_node(2.into());
    assert_eq!(graph_cycle(&graph).err(), Some(Error::Disconnected(1.into(), 3.into())));
}
