//! The word DAG against plain strings, and against the figures of the paper.

use std::collections::BTreeSet;
use std::fmt::Write;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rstest::rstest;
use worddag::{Annotation, NodeId, Push, Side, WordDag};

/// A polynomial hash, which tells a wrong prefix or letter from the right one.
struct Hash;

impl Annotation for Hash {
    type Label = u64;

    fn empty(&self) -> u64 {
        1
    }

    fn push_right(&self, prefix: &u64, letter: char) -> u64 {
        prefix.wrapping_mul(1_000_003).wrapping_add(letter as u64)
    }
}

fn pushed(word: &str, side: Side, letter: char) -> String {
    match side {
        Side::Left => format!("{letter}{word}"),
        Side::Right => format!("{word}{letter}"),
    }
}

/// A line for each node from the `skip`-th on, with the two edges that lead to it.
fn describe(dag: &WordDag, skip: usize) -> String {
    let mut text = String::new();
    for node in dag.nodes().skip(skip) {
        let [(first, suffix), (last, prefix)] = Side::BOTH.map(|side| dag.parent(node, side).unwrap());
        let [word, suffix, prefix] = [node, suffix, prefix].map(|node| dag.word(node));
        writeln!(text, "{word}: L({first}) from {suffix:?}, R({last}) from {prefix:?}").unwrap();
    }
    text
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn pushes_give_one_node_to_each_factor(
        pushes in prop::collection::vec((0..12usize, any::<bool>(), prop::sample::select(vec!['a', 'b', 'c', 'q', '字'])), 0..60),
    ) {
        let mut dag = WordDag::new(Hash);
        let mut made = vec![(NodeId::ROOT, String::new())];
        for (back, is_left, letter) in pushes {
            let (node, word) = made[(made.len() - 1).saturating_sub(back)].clone();
            let side = if is_left { Side::Left } else { Side::Right };
            made.push((dag.push(node, side, letter).unwrap(), pushed(&word, side, letter)));
        }
        let mut factors = BTreeSet::new();
        for (node, word) in &made {
            prop_assert_eq!(&dag.word(*node), word);
            let letters: Vec<char> = word.chars().collect();
            for end in 0..=letters.len() {
                factors.extend((0..=end).map(|start| String::from_iter(&letters[start..end])));
            }
        }
        prop_assert_eq!(dag.node_count(), factors.len());
        prop_assert_eq!(dag.nodes().map(|node| dag.word(node)).collect::<BTreeSet<_>>(), factors);

        // If every edge extends its word, then all paths to a node spell one word.
        let mut edges = 0;
        for node in dag.nodes() {
            let word = dag.word(node);
            prop_assert_eq!(*dag.label(node), word.chars().fold(1, |hash, letter| Hash.push_right(&hash, letter)));
            for side in Side::BOTH {
                for (letter, child) in dag.children(node, side) {
                    prop_assert_eq!(dag.word(child), pushed(&word, side, letter));
                    prop_assert_eq!(dag.parent(child, side), Some((letter, node)));
                    prop_assert_eq!(dag.child(node, side, letter), Some(child));
                    edges += 1;
                }
            }
        }
        prop_assert_eq!(edges, 2 * (dag.node_count() - 1));
    }
}

#[test]
fn the_example_of_the_paper() {
    let mut dag = WordDag::new(());
    for word in ["", "a", "b"] {
        let node = dag.insert(word).unwrap();
        dag.complete(node, &['a', 'b']).unwrap();
    }
    dag.insert("aaba").unwrap();
    insta::assert_snapshot!(describe(&dag, 1));
}

#[rstest]
#[case::two_pillar_nodes("two_pillar_nodes", "bcd")]
#[case::no_pillar("no_pillar", "b")]
#[case::both_edges_from_one_parent("both_edges_from_one_parent", "a")]
fn the_completion_cases_of_the_paper(#[case] name: &str, #[case] word: &str) {
    let mut dag = WordDag::new(());
    dag.complete(NodeId::ROOT, &['a', 'b', 'c', 'd']).unwrap();
    let node = dag.insert(word).unwrap();
    let before = dag.node_count();
    dag.push(node, Side::Left, 'a').unwrap();
    insta::assert_snapshot!(name, describe(&dag, before));
}

#[test]
fn a_pillar_of_a_million_nodes_is_built_one_node_a_step() {
    let mut dag = WordDag::new(());
    let long = dag.insert(&"a".repeat(1_000_000)).unwrap();
    let left = dag.push(long, Side::Left, 'b').unwrap();
    assert_eq!((dag.node_count(), dag.word(left).len()), (2_000_002, 1_000_001));

    let mut push = Push::new(long, Side::Right, 'c');
    let mut count = dag.node_count();
    while push.step(&mut dag).unwrap().is_none() {
        assert!(dag.node_count() <= count + 1);
        count = dag.node_count();
    }
    assert_eq!(dag.node_count(), 3_000_003);
}

#[test]
fn a_large_alphabet_costs_only_the_children_that_exist() {
    let mut dag = WordDag::new(());
    let alphabet: Vec<char> = ('\u{4e00}'..='\u{9fff}').collect();
    dag.complete(NodeId::ROOT, &alphabet).unwrap();
    assert_eq!(dag.children(NodeId::ROOT, Side::Left).count(), alphabet.len());
    assert!(dag.memory() < 41 * alphabet.len());
}
