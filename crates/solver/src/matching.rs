//! A lower bound from degrees alone: paths give each vertex at most two edges.

use std::collections::VecDeque;

use crate::deadline::{Deadline, Stop};
use crate::graph::Graph;

/// No cover has fewer paths than this.
///
/// Let each vertex pick up to two distinct neighbours, and be picked up to twice. A cover of n vertices by k
/// paths makes 2(n − k) picks, one each way along each edge, and augmenting paths find the most possible.
pub(crate) fn lower_bound(graph: &Graph, deadline: Deadline) -> Result<usize, Stop> {
    let mut pickers = vec![Vec::new(); graph.order()];
    let mut picks = 0;
    for vertex in (0..graph.order()).flat_map(|vertex| [vertex; 2]) {
        picks += usize::from(add_pick(graph, &mut pickers, vertex, deadline)?);
    }
    Ok(graph.order() - picks / 2)
}

/// Gives `start` one more pick, if others can move theirs out of its way.
fn add_pick(
    graph: &Graph,
    pickers: &mut [Vec<usize>],
    start: usize,
    deadline: Deadline,
) -> Result<bool, Stop> {
    // For each vertex reached: the pick that it would give up, and to whom.
    let mut yields = vec![None; graph.order()];
    let mut is_wanted = vec![false; graph.order()];
    let mut queue = VecDeque::from([start]);
    while let Some(mut picker) = queue.pop_front() {
        deadline.check()?;
        for wanted in graph.neighbours(picker) {
            if is_wanted[wanted] || pickers[wanted].contains(&picker) {
                continue;
            }
            is_wanted[wanted] = true;
            if pickers[wanted].len() < 2 {
                pickers[wanted].push(picker);
                while let Some((given_up, heir)) = yields[picker] {
                    let holders: &mut Vec<usize> = &mut pickers[given_up];
                    holders.retain(|&holder| holder != picker);
                    holders.push(heir);
                    picker = heir;
                }
                return Ok(true);
            }
            for &holder in &pickers[wanted] {
                if holder != start && yields[holder].is_none() {
                    yields[holder] = Some((wanted, picker));
                    queue.push_back(holder);
                }
            }
        }
    }
    Ok(false)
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
            prop_assert!(lower_bound(&graph, Deadline::default()).unwrap() <= fewest_paths(&graph));
        }
    }

    #[test]
    fn sees_unequal_sides() {
        let graph = graph_where(17, |one, other| (one < 7) != (other < 7));
        assert_eq!(lower_bound(&graph, Deadline::default()).unwrap(), 3);
    }
}
