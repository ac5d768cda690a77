//! The claims of Amarilli and Monet's paper, each under its name.

use automata::{Budget, Dfa, Lengths};
use enumerator::{Method, Metric, Options};
use itertools::{Itertools, iproduct};
use partition::Partition;
use rstest::rstest;
use solver::Answer;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, figures, oracle, random};

fn class_count(dfa: &Dfa) -> usize {
    Partition::new(dfa, &Budget::default()).unwrap().class_count()
}

/// The solver's verdict. A yes is checked to be an ordering.
fn is_orderable(words: &[String], metric: Metric, parts: usize, distance: usize) -> bool {
    match solver::solve_words(words, &solver::Options::new().metric(metric).parts(parts).distance(distance))
        .unwrap()
    {
        Answer::Yes(ordering) => {
            assert!(
                ordering.parts.len() <= parts
                    && ordering.parts.iter().flatten().sorted().eq(words.iter().sorted())
            );
            assert!(
                ordering
                    .parts
                    .iter()
                    .flat_map(|part| part.iter().tuple_windows())
                    .all(|(u, v)| metric.distance(u, v) <= distance)
            );
            true
        }
        Answer::No => false,
        Answer::TimedOut(_) => unreachable!("there is no timeout"),
    }
}

#[test]
fn the_six_dfas_of_the_first_figure_have_1_1_1_2_1_and_1_parts() {
    assert_eq!(figures::first_figure().each_ref().map(class_count), [1, 1, 1, 2, 1, 1]);
    // The drawing of A₅ accepts the empty word, which its expression lacks.
    let patterns = ["(a|b)*", "a*b*", "c*(a*|b*)", "a*|b*", "|a(a|bc)*|b(cb)*ddd*", "a*b*|b*a*"];
    assert_eq!(figures::first_figure().map(|drawn| drawn.minimize()), patterns.map(dfa));
}

#[rstest]
fn the_eleven_word_language_has_a_3_ordering_and_no_2_ordering(
    #[values(Metric::PushPop, Metric::Right)] metric: Metric,
) {
    let words = ["", "a", "aa", "b", "bb", "c", "cc", "d", "dd", "e", "ee"].map(String::from);
    assert_eq!([2, 3].map(|distance| is_orderable(&words, metric, 1, distance)), [false, true]);
}

/// The paper's language for a grid graph, with `parts - 1` words that are far from all others.
fn encode_grid(cells: &[(usize, usize)], parts: usize, distance: usize) -> Vec<String> {
    let vertex = |&(i, j): &(usize, usize)| {
        ["a".repeat(distance * i), "b".repeat(distance + 1), "a".repeat(distance * j)].concat()
    };
    cells.iter().map(vertex).chain((1..parts).map(|j| "b".repeat((j + 1) * (distance + 1)))).collect()
}

fn has_hamiltonian_path(cells: &[(usize, usize)]) -> bool {
    let mut paths = cells.iter().map(|&cell| vec![cell]).collect_vec();
    while let Some(path) = paths.pop() {
        let (i, j) = path[path.len() - 1];
        if path.len() == cells.len() {
            return true;
        }
        let onward =
            cells.iter().filter(|cell| cell.0.abs_diff(i) + cell.1.abs_diff(j) == 1 && !path.contains(cell));
        paths.extend(onward.map(|&cell| [&path[..], &[cell]].concat()));
    }
    false
}

#[rstest]
fn a_grid_graph_has_a_hamiltonian_path_exactly_when_its_encoding_is_orderable(
    #[values(Metric::PushPop, Metric::Levenshtein)] metric: Metric,
    #[values(1, 2)] distance: usize,
) {
    let (mut rng, mut verdicts) = (fastrand::Rng::with_seed(1), [0, 0]);
    for parts in (1..=2).cycle().take(60) {
        let cells = iproduct!(0..4, 0..4).filter(|_| rng.f64() < 0.8).collect_vec();
        let expected = has_hamiltonian_path(&cells);
        assert_eq!(
            is_orderable(&encode_grid(&cells, parts, distance), metric, parts, distance),
            expected,
            "{cells:?}"
        );
        verdicts[usize::from(expected)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count >= 10), "{verdicts:?}");
}

#[test]
fn a_chessboard_has_a_hamiltonian_path_until_two_opposite_corners_go() {
    let board = iproduct!(0..8, 0..8).collect_vec();
    assert_eq!(
        [&board[..], &board[1..63]].map(|cells| is_orderable(
            &encode_grid(cells, 1, 1),
            Metric::PushPop,
            1,
            1
        )),
        [true, false]
    );
}

#[rstest]
fn algorithm_1_enumerates_its_language_at_distance_2(#[values(None, Some(40))] max: Option<usize>) {
    let dfa = dfa("a*b*|b*a*");
    let words = oracle::words(&dfa, 40, usize::MAX).0;
    let options = Options::new().method(Method::Gray).lengths(Lengths { min: 0, max });
    let listing = Listing::of(&dfa, &options.limit(words.len() as u64));
    assert_eq!((listing.sorted(), listing.parts, listing.longest_script), (words, 1, 2));
}

#[test]
fn long_words_of_different_classes_are_far_apart_in_levenshtein_distance() {
    let mut pairs = 0;
    for (dfa, _) in
        random::dfas(2, 400).map(|(dfa, rng)| (dfa.minimize(), rng)).filter(|(dfa, _)| class_count(dfa) > 1)
    {
        for (distance, states) in [1, 3].map(|distance| (distance, dfa.state_count())) {
            let threshold = states * (states * (distance + 1) + 1);
            let words = |part: usize| {
                Listing::of(&dfa, &Options::new().part(part).lengths(threshold..).limit(12)).words
            };
            for (u, v) in iproduct!(words(0), words(1)) {
                assert!(Metric::Levenshtein.distance(&u, &v) > distance, "{u} {v}");
                pairs += 1;
            }
        }
    }
    assert!(pairs > 5000);
}

#[test]
fn the_number_of_classes_is_the_same_for_a_non_minimal_dfa() {
    let mut larger = 0;
    for (dfa, mut rng) in random::dfas(3, 600) {
        let (minimal, unrolled) = (dfa.minimize(), random::unrolled(&dfa, &mut rng));
        assert_eq!(class_count(&unrolled), class_count(&minimal), "{unrolled:?}");
        larger += usize::from(unrolled.state_count() > minimal.state_count());
    }
    assert!(larger > 500);
}

fn is_connected(words: &[String], distance: usize) -> bool {
    let (mut apart, mut reached) = (words[1..].to_vec(), words[..1].to_vec());
    while let Some(word) = reached.pop() {
        let ruler = Metric::PushPop.ruler(&word);
        reached.extend(apart.extract_if(.., |other| ruler.distance(other) <= distance));
    }
    apart.is_empty()
}

#[rstest]
#[case("(aa)*", true)]
#[case("a*b*", true)]
#[case("(ab)*|(ba)*", true)]
#[case("a*|bbba*", true)]
#[case::two_classes("a*|b*", false)]
fn strata_of_an_interchangeable_dfa_are_connected(#[case] pattern: &str, #[case] expected: bool) {
    let dfa = dfa(pattern);
    let width = 8 * dfa.state_count().pow(2);
    let words = oracle::words(&dfa, 3 * width - 1, usize::MAX).0;
    assert_eq!(
        (0..3).all(|index| is_connected(
            &oracle::within(&words, index * width..=(index + 1) * width - 1),
            2 * width
        )),
        expected
    );
}

#[test]
fn the_sizes_of_strata_obey_the_density_lemma() {
    for (dfa, _) in
        random::dfas(4, 60).map(|(dfa, rng)| (dfa.minimize(), rng)).filter(|(dfa, _)| !dfa.is_finite())
    {
        let (states, letters) = (dfa.state_count(), automata::BigUint::from(dfa.alphabet().count()));
        let width = 8 * states * states;
        let ratio = letters.pow((width + states + 1) as u32) * (states + 1);
        let size = |index: usize| {
            dfa.count(Lengths::from(index * width..=(index + 1) * width - 1), &Budget::default())
                .unwrap()
                .finite()
                .unwrap()
        };
        for (this, next) in (0..4).map(size).tuple_windows() {
            assert!(this <= &ratio * &next && next <= &ratio * &this, "{dfa:?}");
        }
    }
}

#[test]
fn more_parts_can_buy_a_smaller_distance() {
    let words = oracle::words(&dfa("a*|bbba*"), 12, usize::MAX).0;
    let verdicts = [(1, 2), (1, 3), (2, 1)]
        .map(|(parts, distance)| is_orderable(&words, Metric::PushPop, parts, distance));
    assert_eq!(verdicts, [false, true, true]);
}
