//! A lower bound that also sees bottlenecks: Held and Karp's relaxation, from paths to forests.
//!
//! Charge any toll p(v) ≥ 0 at each vertex, and let the edge uv weigh 1 − p(u) − p(v). A cover is a forest in
//! which no vertex pays more than twice, so it has at most 2Σp edges more than the heaviest forest weighs.
//! Floating point only steers the tolls; the bound itself is summed in integers.

use std::collections::BinaryHeap;

use crate::deadline::{Deadline, Stop};
use crate::graph::Graph;

/// The weight of an edge with no tolls.
const UNIT: i64 = 1 << 20;
/// The share of the last direction that the next one keeps, which damps zigzags.
const MOMENTUM: f64 = 0.9;
/// The stride shrinks to about this share of its first value, however many rounds there are.
const FINAL_STRIDE: f64 = 1e-3;

/// No cover has fewer paths than this. It tries `rounds` sets of tolls, or stops on reaching `goal`.
pub(crate) fn lower_bound(
    graph: &Graph,
    goal: usize,
    rounds: usize,
    deadline: Deadline,
) -> Result<usize, Stop> {
    let mut tolls = vec![0; graph.order()];
    let mut direction = vec![0.0; graph.order()];
    let mut bound = 0;
    for round in 0..rounds {
        deadline.check()?;
        let (weight, degrees) = heaviest_forest(graph, &tolls);
        let most_edges = (weight + 2 * tolls.iter().sum::<i64>()) / UNIT;
        bound = bound.max(graph.order().saturating_sub(most_edges as usize));
        if bound >= goal {
            break;
        }
        let left = 1.0 - round as f64 / rounds as f64;
        let stride = 0.2 * UNIT as f64 * (left * left * left + FINAL_STRIDE);
        for ((toll, slope), degree) in tolls.iter_mut().zip(&mut direction).zip(degrees) {
            *slope = MOMENTUM * *slope + (1.0 - MOMENTUM) * f64::from(degree - 2);
            *toll = (*toll + (stride * *slope) as i64).clamp(0, UNIT);
        }
    }
    Ok(bound)
}

/// The weight and the degrees of the heaviest forest, by Prim's algorithm.
fn heaviest_forest(graph: &Graph, tolls: &[i64]) -> (i64, Vec<i32>) {
    let (mut total, mut degrees) = (0, vec![0; graph.order()]);
    let mut best_offer = vec![0; graph.order()];
    let mut is_reached = vec![false; graph.order()];
    let mut offers = BinaryHeap::new();
    for root in 0..graph.order() {
        offers.push((0, root as u16, root as u16));
        while let Some((weight, vertex, parent)) = offers.pop() {
            let (vertex, parent) = (usize::from(vertex), usize::from(parent));
            if std::mem::replace(&mut is_reached[vertex], true) {
                continue;
            }
            if vertex != root {
                total += weight;
                degrees[vertex] += 1;
                degrees[parent] += 1;
            }
            for other in graph.neighbours(vertex) {
                let offer = UNIT - tolls[vertex] - tolls[other];
                if !is_reached[other] && offer > best_offer[other] {
                    best_offer[other] = offer;
                    offers.push((offer, other as u16, vertex as u16));
                }
            }
        }
    }
    (total, degrees)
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
            let bound = lower_bound(&graph, usize::MAX, 100, Deadline::default()).unwrap();
            prop_assert!((1..=fewest_paths(&graph)).contains(&bound));
        }
    }

    #[test]
    fn sees_five_cliques_that_meet_at_two_vertices() {
        let graph = graph_where(52, |larger, smaller| larger >= 50 || larger / 10 == smaller / 10);
        assert_eq!(lower_bound(&graph, usize::MAX, 200, Deadline::default()).unwrap(), 3);
    }
}
