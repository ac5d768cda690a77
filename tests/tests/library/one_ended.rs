//! Slender languages, and edits at one end.

use automata::{BigUint, Budget, Dfa};
use enumerator::{Bounds, Error, Method, Options, Periodic};
use itertools::Itertools;
use partition::Slenderness;
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, oracle, random};

/// The number of prefixes of this length that can go on for ever: for a slender language and a great length,
/// its infinite branches.
fn branches(dfa: &Dfa, length: usize) -> u128 {
    let mut counts = dfa.states().map(|state| u128::from(state.index() == 0)).collect_vec();
    for _ in 0..length {
        let mut next = vec![0_u128; counts.len()];
        for (source, step) in dfa.edges() {
            let gain = counts[source.index()].saturating_mul(step.letters.count().into());
            next[step.target.index()] = next[step.target.index()].saturating_add(gain);
        }
        counts = next;
    }
    let is_endless = |&state: &_| {
        dfa.states().any(|other| oracle::reaches(dfa, state, other) && oracle::reaches(dfa, other, other))
    };
    dfa.states().filter(is_endless).fold(0, |sum, state| sum.saturating_add(counts[state.index()]))
}

fn slender_dfas(seed: u64) -> impl Iterator<Item = (Dfa, fastrand::Rng)> {
    random::dfas(seed, 1500)
        .filter(|(dfa, _)| matches!(Slenderness::of(dfa, &Budget::default()), Ok(Slenderness::Slender(_))))
}

#[test]
fn a_language_is_slender_when_its_branches_stop_multiplying() {
    let mut verdicts = [0, 0];
    for (dfa, _) in random::dfas(11, 800) {
        let (early, late) = (branches(&dfa, 20), branches(&dfa, 70));
        match Slenderness::of(&dfa, &Budget::default()).unwrap() {
            Slenderness::Slender(slender) => {
                assert_eq!((early, slender.part_count()), (late, late.max(1).into()), "{dfa:?}");
                verdicts[0] += 1;
            }
            Slenderness::NotSlender(loops) => {
                let word = |(i, j)| {
                    [
                        &*loops.prefix,
                        &loops.first.repeat(i),
                        &loops.path,
                        &loops.second.repeat(j),
                        &loops.suffix,
                    ]
                    .concat()
                };
                let words = (0..4).cartesian_product(0..4).map(word).collect_vec();
                assert!(
                    early < late && words.iter().all_unique() && words.iter().all(|word| dfa.accepts(word)),
                    "{dfa:?}"
                );
                verdicts[1] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
}

#[rstest]
fn one_end_gives_every_word_once_within_twice_the_states(
    #[values(Method::Right, Method::Left)] method: Method,
) {
    for (dfa, mut rng) in slender_dfas(12) {
        let (words, options) = (oracle::words(&dfa, 40, usize::MAX).0, Options::new().method(method));
        let listing = Listing::of(&dfa, &options.clone().lengths(..=40));
        assert_eq!(listing.sorted(), words, "{dfa:?}");

        let walked =
            if method == Method::Left { dfa.reverse(&Budget::default()).unwrap() } else { dfa.clone() };
        assert_eq!(listing.parts as u128, branches(&walked, 70).max(1));
        assert_eq!(
            Bounds::of(&dfa, method, &Budget::default()).unwrap().distance,
            Some(2 * walked.state_count())
        );
        assert!(listing.longest_script <= 2 * walked.state_count(), "{dfa:?}");
        assert!(listing.scripts.iter().all(|script| match method {
            Method::Left => script.pop_right + script.push_right.len() == 0,
            _ => script.pop_left + script.push_left.len() == 0,
        }));

        let min = rng.usize(..30);
        let lengths = min..=min + rng.usize(..10);
        assert_eq!(
            Listing::of(&dfa, &options.lengths(lengths.clone())).sorted(),
            oracle::within(&words, lengths),
            "{dfa:?}"
        );
    }
}

#[test]
fn the_scripts_are_the_prefix_and_then_the_period_for_ever() {
    for (dfa, mut rng) in slender_dfas(13) {
        let part = rng.u128(..branches(&dfa, 70).max(1));
        let mut periodic = Periodic::new(&dfa, part, &Budget::default()).unwrap();
        let (prefix, period) = (periodic.prefix().collect_vec(), periodic.period().collect_vec());
        assert_eq!(period.is_empty(), dfa.is_finite());
        let listing = Listing::of(&dfa, &Options::new().method(Method::Right).part(part).limit(200));
        assert!(listing.scripts.iter().eq(prefix.iter().chain(period.iter().cycle()).take(200)), "{dfa:?}");
    }
}

#[test]
fn exponentially_many_parts_are_refused_together_and_served_one_by_one() {
    let (dfa, options) = (dfa("[ab]{100}c*"), Options::new().method(Method::Right).limit(2));
    let parts = BigUint::from(2_u32).pow(100);
    assert_eq!(Listing::attempt(&dfa, &options).error, Some(Error::TooManyParts(parts.clone())));
    assert_eq!(
        Listing::attempt(&dfa, &options.clone().part(parts.clone())).error,
        Some(Error::NoSuchPart(parts.clone()))
    );
    let head = "b".repeat(99) + "a";
    assert_eq!(Listing::of(&dfa, &options.part(parts - 2_u32)).words, [head.clone(), head + "c"]);
}

#[test]
fn the_first_words_of_all_the_parts_share_the_budget() {
    let options = Options::new()
        .method(Method::Right)
        .lengths(100_000..)
        .limit(1)
        .budget(Budget::default().with_max_memory(8 << 20));
    assert!(matches!(Listing::attempt(&dfa("[a-z]{2}0*"), &options).error, Some(Error::Budget(_))));
    assert_eq!(Listing::of(&dfa("[a-z]{2}0*"), &options.part(5_u32)).words.len(), 1);
}

#[test]
fn a_long_run_needs_no_more_memory() {
    let options =
        Options::new().method(Method::Right).budget(Budget::default().with_max_memory(4096)).limit(200_000);
    let scripts = enumerator::Enumerator::new(&dfa("x(ab)*y?"), &options).unwrap().scripts();
    assert_eq!(scripts.map(Result::unwrap).count(), 200_000);
}
