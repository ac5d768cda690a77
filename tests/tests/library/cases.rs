//! The shared case file, under every engine.

use automata::{Budget, Dfa, Lengths};
use enumerator::{Bounds, Error, Method, Options};
use partition::Partition;
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, oracle};

/// Each case's pattern, DFA, number of parts and longest length.
pub(crate) fn cases() -> impl Iterator<Item = (&'static str, Dfa, usize, usize)> {
    include_str!("../../cases.txt").lines().filter(|line| !line.starts_with('#')).map(|line| {
        let fields: Vec<&str> = line.split('\t').collect();
        (fields[2], dfa(fields[2]), fields[0].parse().unwrap(), fields[1].parse().unwrap())
    })
}

#[test]
fn each_case_has_its_number_of_parts() {
    for (pattern, dfa, parts, _) in cases() {
        assert_eq!(Partition::new(&dfa, &Budget::default()).unwrap().part_count(), parts, "{pattern}");
    }
}

#[rstest]
#[case::stream(Method::Stream, 32)]
#[case::gray(Method::Gray, 32)]
#[case::shortlex(Method::Shortlex, 32)]
#[case::dag(Method::Dag, 32)]
#[case::paper(Method::Paper { width: None, radius: None }, 6)]
#[case::right(Method::Right, 16)]
#[case::left(Method::Left, 16)]
fn each_case_gives_exactly_its_words(#[case] method: Method, #[case] cases_that_run: usize) {
    let budget = Budget::default().with_max_memory(64 << 20);
    let mut ran = 0;
    for (pattern, dfa, _, longest) in cases() {
        let options = Options::new().method(method).budget(budget);
        if let Some(Error::NotSlender(_) | Error::PaperTooLarge { .. }) =
            Listing::attempt(&dfa, &options.clone().limit(0)).error
        {
            continue;
        }
        ran += 1;
        let (expected, _) = oracle::words(&dfa, longest, usize::MAX);
        for (min, max) in [
            (0, longest),
            (longest / 2, longest),
            (longest - 1, longest - 1),
            (longest, longest),
            (0, 0),
            (2, 1),
        ] {
            let lengths = Lengths::from(min..=max);
            let listing = Listing::of(&dfa, &options.clone().lengths(lengths));
            assert_eq!(listing.sorted(), oracle::within(&expected, lengths), "{pattern} {lengths:?}");
            let bound = Bounds::of(&dfa, method, &budget).unwrap().distance.filter(|_| min == 0);
            assert!(listing.longest_script <= bound.unwrap_or(usize::MAX), "{pattern} {lengths:?}");
        }
    }
    assert_eq!(ran, cases_that_run);
}
