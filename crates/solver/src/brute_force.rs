//! Small graphs and their true answers, for the unit tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::exact::Verdict;
use crate::graph::{Cover, Graph};

pub(crate) fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 1000,
        failure_persistence: None,
        rng_seed: RngSeed::Fixed(1),
        ..Default::default()
    }
}

/// `is_edge` gets the larger vertex first.
pub(crate) fn graph_where(order: usize, mut is_edge: impl FnMut(usize, usize) -> bool) -> Graph {
    let mut graph = Graph::new(order);
    for larger in 0..order {
        (0..larger)
            .filter(|&smaller| is_edge(larger, smaller))
            .for_each(|smaller| graph.join(larger, smaller));
    }
    graph
}

pub(crate) fn graphs() -> impl Strategy<Value = Graph> {
    (1..=11_usize, 10..60_u8, any::<u64>()).prop_map(|(order, percent, seed)| {
        let mut rng = fastrand::Rng::with_seed(seed);
        graph_where(order, |_, _| rng.u8(..100) < percent)
    })
}

/// The size of the smallest cover, from that of every set of vertices with every last vertex.
pub(crate) fn fewest_paths(graph: &Graph) -> usize {
    let order = graph.order();
    let mut fewest = vec![vec![order; order]; 1 << order];
    for set in 1..1_usize << order {
        for last in (0..order).filter(|last| set >> last & 1 == 1) {
            let rest = set ^ 1 << last;
            let before = (0..order).filter(|before| rest >> before & 1 == 1);
            let counts =
                before.map(|before| fewest[rest][before] + usize::from(!graph.are_joined(before, last)));
            fewest[set][last] = counts.min().unwrap_or(1);
        }
    }
    fewest.pop().unwrap().into_iter().min().unwrap()
}

/// Checks that `run` finds a cover by the fewest paths, and rules out one by fewer.
pub(crate) fn assert_decides(graph: &Graph, run: impl Fn(usize) -> Verdict) {
    let fewest = fewest_paths(graph);
    assert!(matches!(run(fewest - 1), Verdict::Impossible));
    let Verdict::Covered(cover) = run(fewest) else { panic!("no cover by {fewest} paths") };
    assert_covers(graph, &cover);
    assert_eq!(cover.len(), fewest);
}

pub(crate) fn assert_covers(graph: &Graph, cover: &Cover) {
    let mut vertices = cover.concat();
    vertices.sort_unstable();
    assert_eq!(vertices, Vec::from_iter(0..graph.order()));
    for path in cover {
        assert!(!path.is_empty());
        assert!(path.array_windows().all(|&[one, other]| graph.are_joined(one, other)), "{path:?}");
    }
}
