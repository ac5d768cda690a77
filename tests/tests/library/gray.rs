//! Gray order: exact words, its bound, and its delay.

use automata::{Budget, Dfa, DfaBuilder, Lengths};
use enumerator::{Bounds, Engine, Enumerator, Method, Options};
use fastrand::Rng;
use itertools::Itertools;
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, oracle, random};

fn gray(lengths: impl Into<Lengths>) -> Options {
    Options::new().method(Method::Gray).lengths(lengths)
}

fn bound(dfa: &Dfa, options: &Options) -> usize {
    Bounds::of_run(dfa, options).unwrap().distance.unwrap()
}

/// Lists the words, and checks the scripts against the bound, and that against the walk's.
fn checked(dfa: &Dfa, options: &Options) -> Listing {
    let (listing, bounds) = (Listing::of(dfa, options), Bounds::of_run(dfa, options).unwrap());
    let (promised, walks) = (bounds.distance.unwrap(), bound(dfa, &options.clone().method(Method::Stream)));
    assert!(
        listing.longest_script <= promised,
        "{} > {promised}: {dfa:?} {options:?}",
        listing.longest_script
    );
    assert!(promised <= walks && listing.parts <= bounds.parts.unwrap(), "{dfa:?} {options:?}");
    assert_eq!(Enumerator::new(dfa, options).unwrap().bounds(), bounds);
    listing
}

fn both(one: &Dfa, pattern: &str) -> Dfa {
    one.intersection(&dfa(pattern), &Budget::default()).unwrap()
}

/// A DFA with no loop, whose transitions lead a few states on.
fn finite_dfa(rng: &mut Rng) -> Dfa {
    let mut builder = DfaBuilder::new();
    let (states, density) = (rng.usize(1..30), rng.f64());
    let ids = (1..=states).map(|state| builder.add_state(state == states || rng.f64() < 0.2)).collect_vec();
    for (state, letter) in (0..states - 1).cartesian_product('a'..='c') {
        if letter == 'b' || rng.f64() < density {
            builder.add_transition(ids[state], letter, ids[rng.usize(state + 1..states.min(state + 5))]);
        }
    }
    builder.build().unwrap()
}

/// A union of a few `x u* y v* z`.
fn thin_pattern(rng: &mut Rng) -> String {
    let word = |rng: &mut Rng, least: usize| (0..rng.usize(least..=2)).map(|_| rng.char('a'..='c')).join("");
    let family = |rng: &mut Rng| {
        let [x, u, y, v, z] = [0, 1, 0, 1, 0].map(|least| word(rng, least));
        format!("{x}({u})*{y}({v})*{z}")
    };
    (0..rng.usize(1..=4)).map(|_| family(rng)).join("|")
}

fn check_range(dfa: &Dfa, rng: &mut Rng) {
    let (words, longest) = oracle::words(dfa, 50, [300, 4000][rng.usize(..2)]);
    let max = rng.usize(longest * 3 / 4..=longest);
    let min = [0, max, max.saturating_sub(1), rng.usize(..=max)][rng.usize(..4)];
    let listing = checked(dfa, &gray(min..=max));
    assert_eq!(listing.sorted(), oracle::within(&words, min..=max), "{min}..={max} {dfa:?}");
    let walk = Listing::of(dfa, &Options::new().lengths(min..=max));
    assert!(listing.longest_script <= walk.longest_script, "{min}..={max} {dfa:?}");
}

#[test]
fn random_infinite_languages_are_exact_and_within_the_bound() {
    for (dfa, mut rng) in random::dfas(30, 600) {
        check_range(&dfa, &mut rng);
    }
}

#[test]
#[ignore = "slow"]
fn random_finite_languages_are_exact_and_within_the_bound() {
    let mut rng = Rng::with_seed(31);
    for _ in 0..300 {
        check_range(&finite_dfa(&mut rng), &mut rng);
    }
}

#[test]
fn random_thin_languages_are_exact_and_within_the_bound() {
    let mut rng = Rng::with_seed(32);
    for _ in 0..300 {
        check_range(&dfa(&thin_pattern(&mut rng)), &mut rng);
    }
}

#[test]
#[ignore = "slow"]
fn without_a_maximum_no_word_is_starved() {
    let mut seeds = Rng::with_seed(33);
    let thin = std::iter::repeat_with(|| (dfa(&thin_pattern(&mut seeds)), seeds.fork())).take(200);
    for (dfa, mut rng) in random::dfas(33, 400).chain(thin) {
        let (words, longest) = oracle::words(&dfa, 40, 1500);
        let min = if rng.bool() { 0 } else { rng.usize(..=longest / 2) };
        let listing = checked(&dfa, &gray(min..).limit(oracle::within(&words, min..).len() as u64));
        let width = Bounds::of_run(&dfa, &gray(min..)).unwrap().width;
        let settled = Lengths::from(min..=longest.saturating_sub(width));
        assert_eq!(oracle::within(&listing.sorted(), settled), oracle::within(&words, settled), "{dfa:?}");
    }
}

#[test]
#[ignore = "slow"]
fn one_great_length_has_short_scripts_whether_it_is_a_range_or_the_language() {
    let mut with_words = 0;
    for (dfa, mut rng) in random::dfas(34, 200) {
        let length = rng.usize(100..120);
        let finite = both(&dfa, &format!("[a-c]{{{length}}}"));
        let count = finite.count(Lengths::ALL, &Budget::default()).unwrap().finite().unwrap();
        let [ranged, whole] =
            [(&dfa, gray(length..=length)), (&finite, gray(..))].map(|(source, options)| {
                let listing = checked(source, &options.clone().limit(1200));
                assert_eq!(count.clone().min(1200_u32.into()), listing.words.len().into(), "{dfa:?}");
                assert!(
                    listing.words.iter().all_unique()
                        && listing.words.iter().all(|word| finite.accepts(word))
                );
                bound(source, &options)
            });
        assert!(ranged.max(whole) <= 64, "{ranged} and {whole} at length {length}: {dfa:?}");
        with_words += usize::from(count > 1_u32.into());
    }
    assert!(with_words > 100, "{with_words}");
}

#[rstest]
#[case(dfa("a{0,300}b{0,300}"), None, 3)]
#[case(dfa("[01]{30}"), None, 4)]
#[case(dfa("[0-9a-f]{64}"), None, 4)]
#[case(dfa("[a-z]{8,16}"), None, 4)]
#[case(dfa("[a-z]{8,}"), None, 4)]
#[case(both(&dfa("0*10*10*"), ".{200}"), None, 6)]
#[case(dfa("[a-z]{27}abc"), None, 12)]
#[case(dfa("id_[0-3]{40}"), None, 10)]
#[case(dfa("([01][a-f]){20}"), None, 10)]
#[case(dfa("[01]{0,12} and a long suffix"), None, 3)]
#[case(dfa("(aa)*(bb)*"), Some(1000), 4)]
#[case(dfa("(aa)*(bbb)*"), Some(1000), 12)]
fn the_bound_is_small_where_the_walk_has_none(
    #[case] dfa: Dfa,
    #[case] length: Option<usize>,
    #[case] most: usize,
) {
    let options = gray(length.map_or(Lengths::ALL, |length| (length..=length).into())).limit(20_000);
    let listing = checked(&dfa, &options);
    assert!(listing.words.iter().all_unique() && listing.words.iter().all(|word| dfa.accepts(word)));
    assert!(bound(&dfa, &options) <= most && listing.parts == 1, "{:?}", Bounds::of_run(&dfa, &options));
}

#[rstest]
#[case(1000, 2, 2)]
#[case(1001, 1, 501)]
fn a_length_that_falls_apart_has_the_fewest_parts(
    #[case] length: usize,
    #[case] parts: usize,
    #[case] words: usize,
) {
    let (dfa, options) = (dfa("(aa)*|(bb)*|(aa)*c(bb)*"), gray(length..=length));
    let listing = checked(&dfa, &options);
    assert_eq!((listing.parts, listing.words.len()), (parts, words));
    assert!(listing.longest_script <= 4 && Bounds::of_run(&dfa, &options).unwrap().parts == Some(parts));
}

#[rstest]
fn a_sweep_does_as_well_as_algorithm_1(
    #[values("a*b*", "a*b*|b*a*", "c*(a*|b*)", "0*10*")] pattern: &str,
    #[values(gray(..), gray(..=150), gray(100..))] options: Options,
) {
    assert_eq!(checked(&dfa(pattern), &options.limit(10_000)).longest_script, 2);
}

#[rstest]
#[case("a*b*|b*a*")]
#[case("(aa)*(bbb)*")]
#[case("(aa)*(b*|c*|d*)")]
#[case("(aa|bb)*")]
#[case("(aa)*c*d*")]
#[case("[ab]* and a long suffix")]
fn the_delay_at_length_60000_is_that_at_length_6000(
    #[case] pattern: &str,
    #[values(false, true)] is_single: bool,
) {
    let [short, long] = [6000, 60_000].map(|min| {
        let options = gray(Lengths { min, max: is_single.then_some(min) }).plain(true);
        let mut enumerator = Enumerator::new(&dfa(pattern), &options).unwrap();
        enumerator.next_script().unwrap();
        let delay = |_| {
            let before = enumerator.steps();
            enumerator.next_script().unwrap()?;
            Some(enumerator.steps() - before)
        };
        (0..150_000).map_while(delay).max().unwrap()
    });
    assert!(long <= short && short < 200, "{long} steps against {short}");
}

#[test]
fn the_delay_on_random_languages_is_linear_in_the_bound_and_the_states() {
    let mut rng = Rng::with_seed(35);
    let finite = (0..100).map(|_| (finite_dfa(&mut rng), Lengths::ALL)).collect_vec();
    for (dfa, lengths) in random::dfas(35, 150).map(|(dfa, _)| (dfa, (3000..=3000).into())).chain(finite) {
        let mut enumerator = Enumerator::new(&dfa, &gray(lengths)).unwrap();
        let most = 20 * (enumerator.bounds().distance.unwrap() + dfa.state_count()) as u64;
        let mut started: Vec<usize> = Vec::new();
        for _ in 0..3000 {
            let before = enumerator.steps();
            let Some(part) = enumerator.next_script().unwrap().map(|script| script.part) else { break };
            let steps = enumerator.steps() - before;
            assert!(!started.contains(&part) || steps <= most.min(1500), "{steps} steps: {dfa:?}");
            started.extend((!started.contains(&part)).then_some(part));
        }
    }
}

#[test]
fn a_way_that_is_too_large_is_left_out() {
    // The reversal has 2⁴¹ states, and the first 8,192 words of the other do not fit the memory.
    let budget = Budget::default().with_max_memory(1 << 20);
    for pattern in ["[ab]{40}a[ab]*", "(a{100})*b?"] {
        assert_eq!(checked(&dfa(pattern), &gray(..=1 << 40).budget(budget).limit(100)).words.len(), 100);
    }
}

#[test]
fn one_part_gives_the_scripts_that_it_has_among_all() {
    for (dfa, mut rng) in random::dfas(36, 100) {
        let longest = oracle::words(&dfa, 30, 500).1;
        let options = gray(rng.usize(..=longest)..=longest);
        let (all, parts) =
            (Listing::of(&dfa, &options), Bounds::of_run(&dfa, &options).unwrap().parts.unwrap());
        for index in 0..parts {
            let one = Listing::of(&dfa, &options.clone().part(index));
            assert!(one.scripts.iter().eq(all.scripts.iter().filter(|script| script.part == index)));
        }
        let beyond = Listing::attempt(&dfa, &options.part(parts));
        assert_eq!(beyond.error, Some(enumerator::Error::NoSuchPart(parts.into())));
    }
}

#[test]
fn a_narrow_range_that_only_shortlex_order_can_list_says_so() {
    let dfa = dfa("(x(a{97})*|y(a{101})*|z(a{103})*)b*");
    let falls_back = |lengths: Lengths| Bounds::of_run(&dfa, &gray(lengths)).unwrap().falls_back;
    assert!(falls_back((50_000..=50_000).into()));
    assert!(!falls_back((50_000..=50_200).into()) && !falls_back((20..=20).into()));
}
