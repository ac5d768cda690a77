//! The public interface: against brute force, on structured languages, and at its limits.

use std::collections::BTreeSet;
use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rstest::rstest;
use solver::automata::{BigUint, Budget, Dfa};
use solver::{Answer, Error, MAX_LETTERS, MAX_WORDS, Metric, Options, solve, solve_words};

const METRICS: [Metric; 4] = [Metric::PushPop, Metric::Right, Metric::Left, Metric::Levenshtein];

/// The distance of the ordering found, after checking that it is one, or `None` for no.
fn checked(words: &[String], metric: Metric, parts: usize, distance: Option<usize>) -> Option<usize> {
    let options = Options::new().metric(metric).parts(parts);
    let options = distance.into_iter().fold(options, Options::distance);
    let ordering = match solve_words(words, &options).unwrap() {
        Answer::Yes(ordering) => ordering,
        Answer::No => return None,
        Answer::TimedOut(_) => panic!("timed out with no timeout"),
    };
    assert!(ordering.parts.len() <= parts && ordering.parts.iter().all(|part| !part.is_empty()));
    let mut listed: Vec<&String> = ordering.parts.iter().flatten().collect();
    listed.sort();
    assert_eq!(listed, Vec::from_iter(BTreeSet::from_iter(words)));
    let steps = ordering.parts.iter().flat_map(|part| part.array_windows());
    assert_eq!(steps.map(|[one, other]| metric.distance(one, other)).max().unwrap_or(0), ordering.distance);
    assert!(distance.is_none_or(|limit| ordering.distance <= limit));
    Some(ordering.distance)
}

/// The fewest parts, from those of every subset of the words with every last word.
fn fewest_parts(words: &[String], metric: Metric, distance: usize) -> usize {
    let count = words.len();
    let is_far: Vec<Vec<bool>> = words
        .iter()
        .map(|one| words.iter().map(|other| metric.distance(one, other) > distance).collect())
        .collect();
    let mut fewest = vec![vec![count; count]; 1 << count];
    for set in 1..1_usize << count {
        for last in (0..count).filter(|last| set >> last & 1 == 1) {
            let rest = set ^ 1 << last;
            let before = (0..count).filter(|before| rest >> before & 1 == 1);
            let counts = before.map(|before| fewest[rest][before] + usize::from(is_far[before][last]));
            fewest[set][last] = counts.min().unwrap_or(1);
        }
    }
    fewest.pop().unwrap().into_iter().min().unwrap_or(0)
}

fn words_of(pattern: &str) -> Vec<String> {
    enumerator::Enumerator::from_pattern(pattern).unwrap().words().map(Result::unwrap).collect()
}

/// The cells of a square, as words that are `step` apart exactly when the cells touch.
fn grid(side: usize, step: usize, is_kept: impl Fn(usize, usize) -> bool) -> Vec<String> {
    let cells = (0..side).flat_map(|i| (0..side).map(move |j| (i, j))).filter(|&(i, j)| is_kept(i, j));
    cells.map(|(i, j)| ["a".repeat(step * i), "b".repeat(step + 1), "a".repeat(step * j)].concat()).collect()
}

fn small_languages() -> impl Strategy<Value = Vec<String>> {
    let word =
        prop::collection::vec(prop::sample::select(&['a', 'a', 'b', 'é']), 0..=4).prop_map(String::from_iter);
    prop::collection::btree_set(word, 0..=10).prop_map(Vec::from_iter)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        failure_persistence: None,
        rng_seed: RngSeed::Fixed(1),
        ..Default::default()
    })]

    #[test]
    fn agrees_with_brute_force(words in small_languages()) {
        for metric in METRICS {
            let fewest: Vec<usize> = (0..=8).map(|distance| fewest_parts(&words, metric, distance)).collect();
            for parts in 0..=words.len() + 1 {
                for (distance, &needed) in fewest.iter().enumerate() {
                    prop_assert_eq!(checked(&words, metric, parts, Some(distance)).is_some(), needed <= parts);
                }
                let smallest = fewest.iter().position(|&needed| needed <= parts);
                prop_assert_eq!(checked(&words, metric, parts, None), smallest);
            }
        }
    }

    #[test]
    fn the_ordering_depends_only_on_the_set_of_words(words in small_languages()) {
        let dfa = Dfa::from_words(words.iter().map(String::as_str), &Budget::default()).unwrap();
        let repeated: Vec<&String> = words.iter().rev().chain(&words).collect();
        for options in [Options::new(), Options::new().parts(2).lengths(1..=3)] {
            prop_assert_eq!(solve(&dfa, &options).unwrap(), solve_words(&repeated, &options).unwrap());
        }
    }
}

#[rstest]
#[case("[ab]{7}", Metric::PushPop, 1, 2)]
#[case("[ab]{7}", Metric::Right, 1, 14)]
#[case("[ab]{7}", Metric::Left, 1, 14)]
#[case("[ab]{7}", Metric::Levenshtein, 1, 1)]
#[case("[ab]{7}", Metric::Right, 4, 10)]
#[case("[ab]{10}", Metric::PushPop, 1, 2)]
#[case("[ab]{0,7}", Metric::Left, 1, 3)]
#[case("[ab]{0,10}", Metric::Right, 1, 3)]
#[case("[ab]{0,5}", Metric::Right, 3, 3)]
#[case("[ab]{0,5}", Metric::Right, 4, 2)]
fn finds_the_smallest_distance(
    #[case] pattern: &str,
    #[case] metric: Metric,
    #[case] parts: usize,
    #[case] smallest: usize,
) {
    let words = words_of(pattern);
    assert_eq!(checked(&words, metric, parts, None), Some(smallest));
    assert_eq!(checked(&words, metric, parts, Some(2)).is_some(), smallest <= 2);
}

#[rstest]
fn a_grid_without_opposite_corners_needs_two_parts(
    #[values(Metric::PushPop, Metric::Levenshtein)] metric: Metric,
    #[values(8, 16)] side: usize,
    #[values(1, 2)] step: usize,
) {
    assert_eq!(checked(&grid(side, step, |_, _| true), metric, 1, Some(step)), Some(step));
    let mutilated = grid(side, step, |i, j| i + j != 0 && i + j != 2 * side - 2);
    assert_eq!(checked(&mutilated, metric, 1, Some(step)), None);
    assert_eq!(checked(&mutilated, metric, 2, Some(step)), Some(step));
}

#[test]
fn lengths_select_the_words() {
    let answer = solve(&Dfa::from_pattern("a*").unwrap(), &Options::new().lengths(2..=3)).unwrap();
    assert!(matches!(answer, Answer::Yes(ordering) if ordering.parts == [["aa", "aaa"]]));
}

#[test]
fn the_empty_language_has_no_parts() {
    let answer = solve(&Dfa::empty(), &Options::new().parts(0)).unwrap();
    assert!(matches!(answer, Answer::Yes(ordering) if ordering.parts.is_empty() && ordering.distance == 0));
}

#[test]
fn a_zero_timeout_proves_nothing() {
    let options = Options::new().timeout(Duration::ZERO);
    let dfa = Dfa::from_pattern("[ab]{7}").unwrap();
    for answer in [solve(&dfa, &options), solve_words(&words_of("[ab]{7}"), &options)] {
        let Ok(Answer::TimedOut(progress)) = answer else { panic!("{answer:?}") };
        assert_eq!((progress.lower_bound, progress.upper_bound), (0, None));
    }
}

#[rstest]
fn bounds_hold_whenever_the_time_runs_out(#[values(1, 10, 100)] milliseconds: u64) {
    let options = Options::new().timeout(Duration::from_millis(milliseconds));
    match solve_words(&words_of("[ab]{10}"), &options).unwrap() {
        Answer::Yes(ordering) => assert_eq!(ordering.distance, 2),
        Answer::TimedOut(progress) => {
            assert!((progress.lower_bound..=progress.upper_bound.unwrap_or(usize::MAX)).contains(&2));
        }
        Answer::No => panic!("some distance always suffices"),
    }
}

#[test]
fn huge_options_do_no_harm() {
    let words = words_of("[ab]{3}");
    assert_eq!(checked(&words, Metric::PushPop, usize::MAX, Some(usize::MAX)), Some(0));
    assert!(checked(&words, Metric::PushPop, 1, Some(usize::MAX)).is_some());
    let patient = Options::new().timeout(Duration::MAX).lengths(..=usize::MAX);
    assert_eq!(solve(&Dfa::from_pattern("[ab]{3}").unwrap(), &patient), solve_words(&words, &Options::new()));
}

#[test]
fn refuses_too_many_words() {
    let options = Options::new().distance(usize::MAX);
    let words: Vec<String> = (0..=MAX_WORDS).map(|number| number.to_string()).collect();
    assert!(matches!(solve_words(&words[1..], &options), Ok(Answer::Yes(_))));
    assert_eq!(solve_words(&words, &options), Err(Error::TooManyWords(words.len().into())));
    let dfa = Dfa::from_pattern("[ab]*").unwrap();
    assert_eq!(solve(&dfa, &options), Err(Error::Infinite));
    assert_eq!(
        solve(&dfa, &options.lengths(100..=100)),
        Err(Error::TooManyWords(BigUint::from(1_u8) << 100))
    );
}

#[test]
fn refuses_too_many_letters() {
    let longest = "é".repeat(MAX_LETTERS);
    assert!(matches!(solve_words(&[&longest], &Options::new()), Ok(Answer::Yes(_))));
    assert_eq!(solve_words(&[&longest, "a"], &Options::new()), Err(Error::TooManyLetters));
    let dfa = Dfa::from_pattern("a*").unwrap();
    for lengths in [0..=2000, usize::MAX..=usize::MAX] {
        assert_eq!(solve(&dfa, &Options::new().lengths(lengths)), Err(Error::TooManyLetters));
    }
}

#[test]
fn keeps_to_the_budget() {
    let options = Options::new().budget(Budget::default().with_max_memory(10_000));
    assert!(matches!(solve_words(&words_of("[ab]{7}"), &options), Err(Error::Budget(_))));
}
