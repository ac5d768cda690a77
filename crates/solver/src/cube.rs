//! Orderings that need no search: the cube of a connected graph has a Hamiltonian path.

use petgraph::unionfind::UnionFind;

use crate::graph::{Cover, Graph};

/// Orders each component so that no step spans more than three edges, if there are at most `parts` components.
pub(crate) fn cover(graph: &Graph, parts: usize) -> Option<Cover> {
    let mut sets = UnionFind::new(graph.order());
    let mut spanning = Graph::new(graph.order());
    graph
        .edges()
        .filter(|&(one, other)| sets.union(one, other))
        .for_each(|(one, other)| spanning.join(one, other));
    if graph.order() - spanning.edge_count() > parts {
        return None;
    }
    let tours = spanning.into_components().map(|(vertices, tree)| {
        let lists: Vec<Vec<usize>> =
            (0..tree.order()).map(|vertex| tree.neighbours(vertex).collect()).collect();
        hamilton::cycle(&lists).expect("a tree is connected").map(|index| vertices[index]).collect()
    });
    Some(tours.collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::brute_force::{assert_covers, graph_where};

    #[test]
    fn takes_one_part_for_each_component() {
        // Lines of 10, 10, 2 and 1 vertices.
        let line = |vertex: usize| vertex / 10 + vertex / 22;
        let within = |reach| {
            graph_where(23, |larger, smaller| line(larger) == line(smaller) && larger - smaller <= reach)
        };
        assert_eq!(cover(&within(1), 3), None);
        let cover = cover(&within(1), 4).unwrap();
        assert_eq!(cover.len(), 4);
        assert_covers(&within(3), &cover);
    }
}
