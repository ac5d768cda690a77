//! The stream engine: exactness, parts and the length of scripts.

use automata::{Budget, Dfa, Lengths};
use enumerator::{Bounds, Enumerator, Error, Method, Options};
use fastrand::Rng;
use itertools::Itertools;
use partition::Partition;
use regex::Regex;
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, oracle, random};

fn check_scripts(dfa: &Dfa, listing: &Listing) {
    let bound = Bounds::of(dfa, Method::Stream, &Budget::default()).unwrap().distance.unwrap();
    let states = dfa.state_count();
    assert!(listing.longest_script <= bound && bound <= 48 * states * states, "bound {bound}: {dfa:?}");
    assert!(listing.longest_script <= 8 * states, "script of {}: {dfa:?}", listing.longest_script);
}

#[test]
fn random_dfas_give_every_word_once_in_the_fewest_parts() {
    let (mut with_junctions, mut long_with_junctions, mut with_parts) = (0, 0, 0);
    for (dfa, _) in random::dfas(1, 2000) {
        let (expected, longest) = oracle::words(&dfa, 70, 1500);
        let listing = Listing::of(&dfa, &Options::new().lengths(..=longest));
        assert_eq!(listing.sorted(), expected, "{dfa:?}");
        check_scripts(&dfa, &listing);

        let classes = oracle::classes(&dfa).len();
        if longest >= 2 * dfa.state_count() {
            assert_eq!(listing.parts, classes.max(1), "{dfa:?}");
        }
        let has_junctions = oracle::anchors(&dfa).len() > classes;
        with_junctions += usize::from(has_junctions);
        long_with_junctions += usize::from(has_junctions && longest >= 50);
        with_parts += usize::from(classes > 1);
    }
    assert!(
        with_junctions > 600 && long_with_junctions > 200 && with_parts > 200,
        "{with_junctions} {long_with_junctions} {with_parts}"
    );
}

#[test]
fn random_ranges_are_exact_and_bounded_when_they_span_a_stratum() {
    for (dfa, mut rng) in random::dfas(2, 1500) {
        let (words, longest) = oracle::words(&dfa, 60, 1000);
        let (min, max) =
            [rng.usize(..=longest), rng.usize(..=longest)].into_iter().minmax().into_option().unwrap();
        let listing = Listing::of(&dfa, &Options::new().lengths(min..=max));
        assert_eq!(listing.sorted(), oracle::within(&words, min..=max), "{min}..={max} {dfa:?}");
        if max - min + 1 >= Bounds::of(&dfa, Method::Stream, &Budget::default()).unwrap().width {
            check_scripts(&dfa, &listing);
        }
    }
}

#[test]
fn without_a_maximum_no_word_is_starved() {
    for (dfa, mut rng) in random::dfas(3, 500) {
        let (words, longest) = oracle::words(&dfa, 40, 1000);
        let width = Bounds::of(&dfa, Method::Stream, &Budget::default()).unwrap().width;
        let min = rng.usize(..=longest / 2);
        let listing = Listing::of(
            &dfa,
            &Options::new().lengths(min..).limit(oracle::within(&words, min..).len() as u64),
        );
        let settled = Lengths::from(min..=longest.saturating_sub(width));
        assert_eq!(
            oracle::within(&listing.sorted(), settled),
            oracle::within(&words, settled),
            "{min}.. {dfa:?}"
        );
        check_scripts(&dfa, &listing);
    }
}

#[test]
#[ignore = "slow"]
fn scripts_stay_short_at_great_lengths() {
    for (dfa, mut rng) in random::dfas(4, 300) {
        let min = rng.usize(150..200);
        let listing = Listing::of(&dfa, &Options::new().lengths(min..).limit(1500));
        assert!(
            listing.words.iter().all_unique()
                && listing.words.iter().all(|word| word.len() >= min && dfa.accepts(word))
        );
        check_scripts(&dfa, &listing);
    }
}

#[test]
fn random_patterns_give_what_the_regex_crate_matches() {
    let (mut rng, candidates) = (Rng::with_seed(5), oracle::all_words("abc", 6));
    for _ in 0..600 {
        let pattern = random::pattern(&mut rng, &["a", "b", "c", "ab", "[ab]", ""]);
        let (dfa, regex) = (dfa(&pattern), Regex::new(&format!("^(?:{pattern})$")).unwrap());
        let listing = Listing::of(&dfa, &Options::new().lengths(..=6));
        assert_eq!(
            listing.sorted(),
            candidates.iter().filter(|word| regex.is_match(word)).cloned().collect_vec(),
            "{pattern}"
        );
        check_scripts(&dfa, &listing);
    }
}

#[test]
fn one_part_gives_the_scripts_that_it_has_among_all() {
    for (dfa, _) in random::dfas(6, 300) {
        let partition = Partition::new(&dfa, &Budget::default()).unwrap();
        let options = Options::new().lengths(..=oracle::words(&dfa, 30, 500).1);
        let all = Listing::of(&dfa, &options);
        for index in 0..partition.part_count() {
            let (one, part) =
                (Listing::of(&dfa, &options.clone().part(index)), partition.part(index).unwrap());
            assert!(one.scripts.iter().eq(all.scripts.iter().filter(|script| script.part == index)));
            assert!(one.words.iter().all(|word| part.accepts(word)));
        }
        let beyond = Listing::attempt(&dfa, &options.part(partition.part_count()));
        assert_eq!(beyond.error, Some(Error::NoSuchPart(partition.part_count().into())));
    }
}

#[rstest]
#[case("(a|b)*", 4)]
#[case("a*b*", 4)]
#[case("c*(a*|b*)", 4)]
#[case("a*b*|b*a*", 8)]
#[case("a(a|bc)*|b(cb)*ddd*", 10)]
fn the_papers_languages_have_short_scripts(
    #[case] pattern: &str,
    #[case] most: usize,
    #[values(0, 1000)] min: usize,
) {
    let mut enumerator = Enumerator::new(&dfa(pattern), &Options::new().lengths(min..)).unwrap();
    enumerator.next_script().unwrap();
    assert!((0..300_000).all(|_| enumerator.next_script().unwrap().unwrap().len() <= most));
}

#[test]
#[ignore = "slow"]
fn a_long_period_across_a_junction_exceeds_8k_but_not_the_bound() {
    let dfa = dfa("x(a{50}|b{50})*|y(b{31}(b{51})*a{31}(a{51})*)*");
    let mut enumerator = Enumerator::new(&dfa, &Options::new()).unwrap();
    let longest = (0..1_900_000).map(|_| enumerator.next_script().unwrap().unwrap().len()).max().unwrap();
    let bound = Bounds::of(&dfa, Method::Stream, &Budget::default()).unwrap().distance.unwrap();
    assert!((8 * dfa.state_count()..=bound).contains(&longest), "{longest}");
}

#[test]
fn exponentially_many_heads_are_not_listed_in_advance() {
    for min in [0, 100] {
        let listing = Listing::of(&dfa("[a-z]{60}0*"), &Options::new().lengths(min..).limit(1000));
        assert!(listing.words.iter().all_unique() && listing.words.len() == 1000);
    }
}

#[test]
#[ignore = "slow"]
fn parts_with_many_heads_are_exact_and_bounded() {
    let mut rng = Rng::with_seed(25);
    for _ in 0..150 {
        let [one, other] = [(); 2].map(|()| random::pattern(&mut rng, &["a", "b", "ab", "a*", "(?:bc)*"]));
        let dfa = dfa(&format!("[d-t]{{2}}(?:{one})|x(?:{other})|y{{7}}"));
        let (words, longest) = oracle::words(&dfa, 18, 12_000);
        let min = if rng.bool() { 0 } else { rng.usize(..=longest / 2) };
        let listing = Listing::of(&dfa, &Options::new().lengths(min..=longest));
        assert_eq!(listing.sorted(), oracle::within(&words, min..), "{one} {other} from {min}");
        if longest - min + 1 >= Bounds::of(&dfa, Method::Stream, &Budget::default()).unwrap().width {
            check_scripts(&dfa, &listing);
        }
    }
}

#[test]
fn a_length_with_no_word_ends_at_once() {
    for method in [Method::Stream, Method::Shortlex] {
        let options = Options::new().method(method).lengths(101..=101);
        assert!(Listing::of(&dfa("([a-z][a-z])*"), &options).words.is_empty());
        assert!(Listing::of(&dfa("([a-z]{2})*|([a-z]{3})*"), &options).words.is_empty());
    }
}

#[rstest]
fn extreme_lengths_are_answered_or_refused(
    #[values(Method::Stream, Method::Gray, Method::Shortlex, Method::Dag, Method::Right, Method::Paper { width: None, radius: None })]
    method: Method,
    #[values("(aaa)*", "a*", "a?")] pattern: &str,
) {
    let (dfa, options) = (dfa(pattern), Options::new().method(method).limit(2));
    assert_eq!(Listing::of(&dfa, &options.clone().lengths(..=usize::MAX)).words.len(), 2);
    for min in [1 << 40, usize::MAX - 1, usize::MAX] {
        for max in [None, Some(usize::MAX)] {
            let listing = Listing::attempt(&dfa, &options.clone().lengths(Lengths { min, max }));
            assert!(listing.words.is_empty());
            assert_eq!(matches!(listing.error, Some(Error::Budget(_))), !dfa.is_finite(), "{min} {max:?}");
        }
    }
}

#[test]
fn an_enumerator_moves_between_threads_and_spells_words_only_from_the_start() {
    let mut enumerator = Enumerator::new(&dfa("a+"), &Options::new().method(Method::Dag)).unwrap();
    enumerator.next_script().unwrap();
    let words = std::thread::spawn(|| enumerator.words().collect_vec()).join().unwrap();
    assert_eq!(words, [Err(Error::AlreadyStarted)]);
}
