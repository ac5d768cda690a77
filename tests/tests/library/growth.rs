//! Counts by length, and how they grow, against brute force and against the counts far out.

use automata::{Budget, CountsByLength, Dfa, Growth};
use itertools::Itertools;
use rstest::rstest;
use wordwalk_tests::{dfa, random};

/// The number of words of each length below `end`, from a plain walk of the table in floating point.
fn rough_counts(dfa: &Dfa, end: usize) -> Vec<f64> {
    let first = dfa.states().map(|state| f64::from(state.index() == 0)).collect_vec();
    let layers = std::iter::successors(Some(first), |layer| {
        let mut next = vec![0.0; layer.len()];
        dfa.edges().for_each(|(from, step)| {
            next[step.target.index()] += layer[from.index()] * f64::from(step.letters.count())
        });
        Some(next)
    });
    let words = |layer: Vec<f64>| {
        dfa.states().filter(|&state| dfa.is_final(state)).map(|state| layer[state.index()]).sum()
    };
    layers.take(end).map(words).collect()
}

#[test]
fn each_length_has_the_words_that_brute_force_finds() {
    for (dfa, mut rng) in random::dfas(1, 200) {
        let lengths = rng.usize(..4)..=rng.usize(..7);
        let words = |length| {
            let texts = itertools::repeat_n("abc".chars(), length).multi_cartesian_product();
            (length, texts.filter(|text| dfa.accepts(&String::from_iter(text))).count().into())
        };
        let counts = CountsByLength::new(dfa.clone(), lengths.clone(), &Budget::default()).unwrap();
        assert_eq!(counts.map(Result::unwrap).collect_vec(), lengths.map(words).collect_vec(), "{dfa:?}");
    }
}

#[test]
fn counts_end_at_the_budget_and_skip_past_the_longest_word() {
    let far = usize::MAX - 1..=usize::MAX;
    let counts = |pattern| {
        CountsByLength::new(dfa(pattern), far.clone(), &Budget::default().with_max_memory(1 << 10)).unwrap()
    };
    assert_eq!(counts("ab").map(|item| item.unwrap().1).collect_vec(), [0_u32.into(), 0_u32.into()]);
    assert!(matches!(counts(".*").collect_vec()[..], [Err(_)]));
}

#[test]
fn the_growth_is_that_of_the_counts_far_out() {
    let mut kinds = Vec::new();
    for (dfa, _) in random::dfas(2, 600) {
        // Every period of these DFAs divides 6.
        let counts = rough_counts(&dfa, 606);
        let [near, far] = [300, 600].map(|start| counts[start..start + 6].iter().sum::<f64>());
        let growth = dfa.growth(&Budget::default()).unwrap();
        let is_right = match growth {
            Growth::Finite => far == 0.0,
            Growth::Polynomial { degree } => ((far / near).log2() - degree as f64).abs() < 0.2,
            // A polynomial factor of degree 3 adds 0.7% to the quotient's root.
            Growth::Exponential { base } => {
                (0.9999..1.008).contains(&((far / near).powf(1.0 / 300.0) / base.unwrap()))
                    && base > Some(1.1)
            }
        };
        assert!(is_right, "{growth}, but {near} and {far}: {dfa:?}");
        kinds.push(growth.to_string());
    }
    assert!(kinds.iter().unique().count() > 12, "{kinds:?}");
}

#[rstest]
#[case("[a&&b]", "finite")]
#[case("x(aa)*b*|c*", "polynomial, of degree 1")]
#[case("[a-z]+@[0-9]+", "exponential, with base 26")]
#[case("(a|bb|ccc)*", "exponential, with base 1.839287")]
#[case("(a{1000}|b{1000})*", "exponential, with base 1.000693")]
#[case("(a{999}.)*", "exponential, with base 1.004564")]
#[case("(.{1000}a)*", "exponential, with base 94.5688")]
fn a_base_is_right_to_seven_digits(#[case] pattern: &str, #[case] growth: &str) {
    assert_eq!(dfa(pattern).growth(&Budget::default()).unwrap().to_string(), growth);
}
