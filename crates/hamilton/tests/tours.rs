//! Paths and cycles of adjacency lists, checked against the lists themselves.

use hamilton::{Error, Tour, Tree, TreeNode, cycle, path};
use itertools::Itertools;
use rstest::rstest;

/// Checks a tour of the tree in which `parents[v - 1]` is the parent of `v`, and returns its order.
fn check(parents: &[usize], tour: Tour<usize>, is_cycle: bool) -> Vec<usize> {
    let order = tour.clone().collect_vec();
    assert!(order.iter().copied().sorted_unstable().eq(0..=parents.len()));
    let closing = order.first().filter(|_| is_cycle && order.len() > 1);
    let expected = order.iter().chain(closing).copied().tuple_windows::<(_, _)>();
    for (hop, ends) in tour.hops().zip_eq(expected) {
        assert_eq!((hop.start(), hop.end()), ends);
        assert!((1..=3).contains(&hop.edges().len()));
        assert!(hop.edges().all(|(a, b)| a != b && parents[a.max(b) - 1] == a.min(b)));
    }
    order
}

fn lists(parents: &[usize]) -> Vec<Vec<usize>> {
    [vec![]].into_iter().chain(parents.iter().map(|&parent| vec![parent])).collect()
}

#[test]
fn every_tree_of_up_to_eight_vertices_with_every_pair_of_ends() {
    let mut trees = 0;
    for size in 1..=8 {
        // Every tree can be numbered so that each parent comes before its children.
        for parents in (1..size).map(|vertex| 0..vertex).multi_cartesian_product() {
            let graph = lists(&parents);
            check(&parents, cycle(&graph).unwrap(), true);
            for ends in (0..size).permutations(2) {
                let order = check(&parents, path(&graph, ends[0], ends[1]).unwrap(), false);
                assert_eq!(ends, [order[0], order[size - 1]]);
            }
            trees += 1;
        }
    }
    assert_eq!(trees, 1 + 1 + 2 + 6 + 24 + 120 + 720 + 5040);
}

#[rstest]
#[case::path((0..999_999).collect())]
#[case::star(vec![0; 999_999])]
#[ignore = "slow"]
fn a_million_vertices(#[case] parents: Vec<usize>) {
    let graph = lists(&parents);
    check(&parents, cycle(&graph).unwrap(), true);
    for (from, to) in [(0, 999_999), (500_000, 500_001)] {
        let order = check(&parents, path(&graph, from, to).unwrap(), false);
        assert_eq!((order[0], order[999_999]), (from, to));
    }
}

#[test]
fn a_tree_that_is_reset_keeps_nothing_of_the_one_before() {
    let mut tree = Tree::new(0);
    for size in [100, 3, 1, 64, 300] {
        let parents = (1..size).map(|vertex| vertex / 3).collect_vec();
        tree.reset(0);
        let mut nodes = vec![TreeNode::ROOT];
        for &parent in &parents {
            nodes.push(tree.add_child(nodes[parent], nodes.len()));
        }
        assert!((0..).map_while(|index| tree.get(index)).eq(nodes.into_iter().zip(0..size)));
        let tour = tree.into_cycle();
        check(&parents, tour.clone(), true);
        tree = tour.hops().into_tree();
    }
}

#[test]
fn loops_and_parallel_edges_do_no_harm() {
    check(&[0, 1], path(&[vec![0, 1, 1], vec![0, 2], vec![2]], 1, 2).unwrap(), false);
}

#[test]
fn each_fault_has_its_own_error() {
    let apart = [vec![1], vec![], vec![]];
    assert_eq!(path(&apart, 0, 1).err(), Some(Error::Disconnected(1, 2)));
    assert_eq!(cycle(&apart).err(), Some(Error::Disconnected(0, 2)));
    assert_eq!(path(&apart, 1, 1).err(), Some(Error::EqualEndpoints(1)));
    assert_eq!(path(&apart, 0, 3).err(), Some(Error::UnknownVertex(3)));
    assert_eq!(cycle(&[[7]]).err(), Some(Error::UnknownVertex(7)));
    assert_eq!(cycle(&[[0]; 0]).err(), Some(Error::Empty));
}
