//! The word-DAG engines, against the stream engine.

use automata::{Budget, Dfa};
use enumerator::{Bounds, Error, Method, Options};
use itertools::Itertools;
use partition::Partition;
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, oracle, random};

const PAPER: Method = Method::Paper { width: None, radius: None };

fn paper(width: usize, radius: usize) -> Method {
    Method::Paper { width: Some(width), radius: Some(radius) }
}

fn parted_words(listing: &Listing) -> Vec<(usize, &String)> {
    listing.scripts.iter().map(|script| script.part).zip(&listing.words).sorted().collect()
}

fn check(dfa: &Dfa, method: Method, listing: &Listing, min: usize, max: usize) {
    let stream = Listing::of(dfa, &Options::new().lengths(min..=max));
    assert_eq!(parted_words(listing), parted_words(&stream), "{min}..={max} {dfa:?}");
    let bounds = Bounds::of(dfa, method, &Budget::default()).unwrap();
    if method == Method::Dag && max - min + 1 >= bounds.width {
        assert!(listing.longest_script <= bounds.distance.unwrap(), "{dfa:?}");
    }
}

#[test]
fn guided_growth_gives_the_streams_words_in_the_streams_parts() {
    for (dfa, mut rng) in random::dfas(9, 1000) {
        let max = oracle::words(&dfa, 50, 800).1;
        let min = if rng.bool() { 0 } else { rng.usize(..=max) };
        check(
            &dfa,
            Method::Dag,
            &Listing::of(&dfa, &Options::new().method(Method::Dag).lengths(min..=max)),
            min,
            max,
        );
    }
}

#[test]
#[ignore = "slow"]
fn the_papers_growth_gives_the_streams_words_wherever_it_fits() {
    let budget = Budget::default().with_max_memory(8 << 20);
    let mut fitted = 0;
    for (dfa, mut rng) in random::dfas(10, 500).map(|(dfa, rng)| (dfa.minimize(), rng)) {
        let partition = Partition::new(&dfa, &budget).unwrap();
        let states =
            (0..).map_while(|index| partition.part(index)).map(|part| part.state_count()).max().unwrap();
        let method = if dfa.alphabet().count() > 1 { paper(2 * states, 4 * states) } else { PAPER };
        if dfa.alphabet().count() > 1 && states > 2 && partition.part_count() == 1 {
            continue;
        }
        let (min, max) = if rng.bool() { (0, 11) } else { (rng.usize(..6), rng.usize(6..12)) };
        let listing =
            Listing::attempt(&dfa, &Options::new().method(method).lengths(min..=max).budget(budget));
        match listing.error {
            Some(Error::Budget(_) | Error::PaperTooLarge { .. }) => {}
            ref other => {
                assert_eq!(*other, None, "{dfa:?}");
                check(&dfa, method, &listing, min, max);
                fitted += 1;
            }
        }
    }
    assert!(fitted > 100, "{fitted}");
}

#[rstest]
#[case("(aa)*", PAPER, 300)]
#[case("a*|b*", PAPER, 100)]
#[case("a*b*", paper(4, 8), 23)]
#[case("(a|b)*", paper(2, 4), 9)]
fn the_papers_scripts_stay_within_three_radii(
    #[case] pattern: &str,
    #[case] method: Method,
    #[case] max: usize,
) {
    let dfa = dfa(pattern);
    let listing = Listing::of(&dfa, &Options::new().method(method).lengths(..=max));
    check(&dfa, method, &listing, 0, max);
    assert!(
        listing.longest_script <= Bounds::of(&dfa, method, &Budget::default()).unwrap().distance.unwrap()
    );
}

#[test]
fn a_long_chain_of_loops_gives_its_first_word_before_the_budget_runs_out() {
    let options = Options::new().method(Method::Dag).budget(Budget::default().with_max_memory(32 << 20));
    let listing = Listing::attempt(&dfa("(a*b){40000}"), &options);
    assert!(listing.words == ["b".repeat(40_000)] && matches!(listing.error, Some(Error::Budget(_))));
}

#[test]
fn the_papers_constants_are_refused_before_anything_is_built() {
    let error = Listing::attempt(&dfa("a*b*"), &Options::new().method(PAPER)).error.unwrap();
    assert!(
        matches!(error, Error::PaperTooLarge { needed, .. } if needed == ((1_u64 << 33) - 1).to_string())
    );
}

#[rstest]
#[case::narrow(3, 6)]
#[case::short(4, 7)]
#[case::long(4, 9)]
fn constants_outside_the_proof_are_refused(#[case] width: usize, #[case] radius: usize) {
    assert!(matches!(
        Listing::attempt(&dfa("a*b*"), &Options::new().method(paper(width, radius))).error,
        Some(Error::Options(_))
    ));
}

#[rstest]
fn the_output_is_valid_up_to_where_the_budget_runs_out(#[values(Method::Dag, paper(2, 4))] method: Method) {
    let dfa = dfa("(a|b)*");
    let listing = Listing::attempt(
        &dfa,
        &Options::new().method(method).budget(Budget::default().with_max_memory(1 << 20)),
    );
    assert!(matches!(listing.error, Some(Error::Budget(_))));
    let longest = listing.words.iter().map(String::len).max().unwrap();
    assert!(longest >= 7);
    assert_eq!(listing.sorted(), oracle::all_words("ab", longest));
}
