//! The classes, their witnesses and the parts, against the paper's definitions taken literally.

use std::collections::BTreeSet;

use automata::{Budget, Dfa, Limit};
use itertools::Itertools;
use partition::{Merge, Partition, ReasonKind};
use wordwalk_tests::{dfa, oracle, random};

#[test]
fn classes_are_those_of_the_definition_and_each_merge_has_a_witness() {
    let (mut paths, mut common_loops) = (0, 0);
    for (dfa, _) in random::dfas(14, 1500) {
        let partition = Partition::new(&dfa, &Budget::default()).unwrap();
        let class = |index| dfa.states().filter(|&state| partition.class_of(state) == Some(index)).collect();
        assert_eq!(
            (0..partition.class_count()).map(class).collect::<BTreeSet<_>>(),
            oracle::classes(&dfa),
            "{dfa:?}"
        );

        let mut sets = (0..partition.loops().components().len()).collect_vec();
        for merge in partition.merges() {
            let states = match merge {
                Merge::Path { from, word, to } => {
                    assert_eq!(oracle::follow(&dfa, from, &word), Some(to));
                    paths += 1;
                    [from, to]
                }
                Merge::CommonLoop(common) => {
                    assert!(!common.word.is_empty());
                    assert_eq!(
                        common.states.map(|state| oracle::follow(&dfa, state, &common.word)),
                        common.states.map(Some)
                    );
                    common_loops += 1;
                    common.states
                }
            };
            let [one, other] = states.map(|state| sets[partition.loops().component_of(state).unwrap()]);
            assert_ne!(one, other);
            sets.iter_mut().filter(|set| **set == one).for_each(|set| *set = other);
        }
        assert_eq!(sets.iter().unique().count(), partition.class_count());
    }
    assert!(paths > 150 && common_loops > 150, "{paths} {common_loops}");
}

#[test]
fn the_parts_are_disjoint_cover_the_language_and_have_one_class_each() {
    let budget = Budget::default();
    for (dfa, _) in random::dfas(15, 600) {
        let partition = Partition::new(&dfa, &budget).unwrap();
        let mut covered = Dfa::empty();
        for part in (0..).map_while(|index| partition.part(index)) {
            assert_eq!(oracle::classes(&part).len(), usize::from(!dfa.is_finite()));
            assert!(covered.intersection(&part, &budget).unwrap().is_empty());
            covered = covered.union(&part, &budget).unwrap();
        }
        assert_eq!(covered, dfa.minimize());
    }
}

#[test]
fn reasons_point_at_real_loops_of_the_right_classes() {
    let budget = Budget::default();
    for (dfa, _) in random::dfas(16, 500) {
        let partition = Partition::new(&dfa, &budget).unwrap();
        let (reasons, classes) = (partition.reasons(usize::MAX, &budget).unwrap(), oracle::classes(&dfa));
        let class = |state| classes.iter().position(|class| class.contains(&state)).unwrap();
        let joins = partition.loops().components().len() - classes.len();
        let kinds = [
            vec![ReasonKind::Part; classes.len()],
            vec![ReasonKind::Apart; usize::from(classes.len() > 1)],
            vec![ReasonKind::Join; joins],
        ];
        assert_eq!(reasons.iter().map(|reason| reason.kind).collect_vec(), kinds.concat(), "{dfa:?}");
        for (index, reason) in reasons.iter().enumerate() {
            let (first, last) = (&reason.runs[0], &reason.runs[reason.runs.len() - 1]);
            for (state, word) in [first, last] {
                assert!(!word.is_empty() && oracle::follow(&dfa, *state, word) == Some(*state), "{reason:?}");
                assert!(reason.sentence.contains(&format!("{word:?}")), "{reason:?}");
            }
            assert_eq!(class(first.0) != class(last.0), reason.kind == ReasonKind::Apart, "{reason:?}");
            if let [_, (from, path), _] = &reason.runs[..] {
                assert_eq!(oracle::follow(&dfa, *from, path), Some(last.0), "{reason:?}");
            }
            if reason.kind == ReasonKind::Part {
                let word = reason.sentence.split('"').nth(1).unwrap();
                assert!(partition.part(index).unwrap().accepts(word), "{reason:?}");
            }
        }
        let few = partition.reasons(1, &budget).unwrap();
        assert_eq!(few.len(), classes.len().min(1) + joins.min(1), "{dfa:?}");
    }
}

#[test]
fn loops_that_only_share_an_ending_stay_apart() {
    assert_eq!(Partition::new(&dfa("(a*|b*)cd"), &Budget::default()).unwrap().part_count(), 2);
}

#[test]
fn the_product_is_searched_only_between_components_that_are_apart() {
    // Room for the 600 states, but not for their 90,300 pairs.
    let tiny = Budget::default().with_max_memory(1 << 16);
    assert_eq!(Partition::new(&dfa("(a{300})*b(a{301})*"), &tiny).unwrap().part_count(), 1);
    let apart = dfa("x(a{300})*|y(a{301})*");
    assert_eq!(Partition::new(&apart, &tiny).unwrap_err().limit, Limit::Memory(1 << 16));
    assert_eq!(Partition::new(&apart, &Budget::default()).unwrap().common_loops()[0].word.len(), 300 * 301);
}

#[test]
fn a_long_chain_of_loops_needs_no_deep_stack() {
    assert_eq!(Partition::new(&dfa("(a*b){100000}"), &Budget::default()).unwrap().merges().count(), 99_999);
}
