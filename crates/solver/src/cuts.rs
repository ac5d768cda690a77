//! A lower bound from vertices that hold the graph together, in about one pass over the edges.
//!
//! Removing s vertices breaks k paths into at most k + s pieces.

use petgraph::unionfind::UnionFind;

use crate::graph::Graph;

/// No cover of this connected graph has fewer paths.
pub(crate) fn lower_bound(graph: &Graph) -> usize {
    from_hubs(graph).max(from_cut_vertices(graph))
}

/// Removes the s vertices of highest degree, for every s.
fn from_hubs(graph: &Graph) -> usize {
    let mut vertices: Vec<usize> = (0..graph.order()).collect();
    vertices.sort_by_key(|&vertex| graph.degree(vertex));
    let mut sets = UnionFind::new(graph.order());
    let mut is_present = vec![false; graph.order()];
    let (mut pieces, mut bound) = (0_usize, 0);
    for (vertex, removed) in vertices.into_iter().zip((0..graph.order()).rev()) {
        is_present[vertex] = true;
        pieces += 1;
        pieces -=
            graph.neighbours(vertex).filter(|&other| is_present[other] && sets.union(vertex, other)).count();
        bound = bound.max(pieces.saturating_sub(removed));
    }
    bound
}

/// Removes each cut vertex, and also counts the blocks that hang by one: a path ends in each.
fn from_cut_vertices(graph: &Graph) -> usize {
    let blocks = blocks(graph);
    let mut memberships = vec![0_usize; graph.order()];
    blocks.iter().flatten().for_each(|&vertex| memberships[vertex] += 1);
    let hangs = |block: &&Vec<usize>| block.iter().filter(|&&vertex| memberships[vertex] > 1).count() == 1;
    let most_pieces = memberships.iter().copied().max().unwrap_or(0);
    blocks.iter().filter(hangs).count().div_ceil(2).max(most_pieces.saturating_sub(1))
}

/// The biconnected components that vertex 0 reaches, by Hopcroft and Tarjan's search.
fn blocks(graph: &Graph) -> Vec<Vec<usize>> {
    let mut blocks = Vec::new();
    // The vertices not yet in a block, whose places here serve as their discovery times.
    let mut pending = vec![0];
    let mut places = vec![None; graph.order()];
    places[0] = Some(0);
    // Each frame has a place, the lowest place that its subtree has an edge to, and the neighbours left.
    let mut stack = vec![(0, 0, graph.neighbours(0))];
    while let Some((place, lowest, mut neighbours)) = stack.pop() {
        if let Some(other) = neighbours.next() {
            let known = places[other];
            stack.push((place, lowest.min(known.unwrap_or(lowest)), neighbours));
            if known.is_none() {
                places[other] = Some(pending.len());
                stack.push((pending.len(), pending.len(), graph.neighbours(other)));
                pending.push(other);
            }
        } else if let Some((parent, parent_lowest, _)) = stack.last_mut() {
            *parent_lowest = lowest.min(*parent_lowest);
            if lowest >= *parent {
                blocks.push([pending.split_off(place), vec![pending[*parent]]].concat());
            }
        }
    }
    blocks
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::brute_force::{config, fewest_paths, graph_where, graphs};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn never_exceeds_the_fewest_paths(graph in graphs()) {
            for (_, component) in graph.into_components() {
                prop_assert!((1..=fewest_paths(&component)).contains(&lower_bound(&component)));
            }
        }
    }

    #[test]
    fn sees_five_cliques_that_meet_at_two_vertices() {
        let graph = graph_where(52, |larger, smaller| larger >= 50 || larger / 10 == smaller / 10);
        assert_eq!(lower_bound(&graph), 3);
    }

    #[test]
    fn sees_five_cliques_that_hang_from_a_sixth() {
        let graph = graph_where(60, |larger, smaller| larger / 10 == smaller / 10 || larger == 10 * smaller);
        assert_eq!(lower_bound(&graph), 3);
    }
}
