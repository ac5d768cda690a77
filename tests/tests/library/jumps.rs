//! Skips and shards in walk and gray order, against the whole output.

use automata::{BigUint, Budget, Dfa, Lengths};
use enumerator::{Enumerator, Error, Method, Options, OptionsCause};
use fastrand::Rng;
use itertools::Itertools;
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, oracle, random};

/// Checks that `rest` has the words of `whole` from `start` on, and its scripts, but for each part's first.
fn check_stretch(whole: &Listing, start: usize, rest: &Listing, context: impl Fn() -> String) {
    let start = start.min(whole.words.len());
    let expected = whole.words[start..].iter().zip(&whole.scripts[start..]);
    let mut started: Vec<usize> = Vec::new();
    assert!(rest.words.len() <= expected.len(), "{}", context());
    for (found, (word, script)) in rest.words.iter().zip(&rest.scripts).zip(expected) {
        assert_eq!((found.0, found.1.part), (word, script.part), "from {start}: {}", context());
        if started.contains(&script.part) {
            assert_eq!(found.1, script, "from {start}: {}", context());
        } else {
            started.push(script.part);
        }
    }
}

/// Checks skips of random sizes against the first `limit` words.
fn check_skips(dfa: &Dfa, options: &Options, limit: usize, skips: usize, rng: &mut Rng) -> Listing {
    let whole = Listing::of(dfa, &options.clone().limit(limit as u64));
    for _ in 0..skips {
        let skip = rng.usize(..=(whole.words.len() + 1).min(limit)) >> [0, 0, 0, 3][rng.usize(..4)];
        let wanted = (limit - skip).min(400);
        let rest = Listing::of(dfa, &options.clone().skip(skip).limit(wanted as u64));
        assert_eq!(
            rest.words.len(),
            whole.words.len().saturating_sub(skip).min(wanted),
            "{dfa:?} {options:?}"
        );
        check_stretch(&whole, skip, &rest, || format!("{dfa:?} {options:?}"));
    }
    whole
}

fn random_lengths(rng: &mut Rng) -> Lengths {
    let min = if rng.bool() { 0 } else { rng.usize(..20) };
    Lengths { min, max: [None, Some(min), Some(min + 1), Some(min + rng.usize(..30))][rng.usize(..4)] }
}

#[rstest]
#[ignore = "slow"]
fn a_skip_gives_the_rest_of_the_whole_output(#[values(Method::Stream, Method::Gray)] method: Method) {
    let (mut with_parts, mut with_junctions) = (0, 0);
    for (dfa, mut rng) in random::dfas(40, 800) {
        let dfa = if rng.usize(..3) == 0 { random::unrolled(&dfa, &mut rng) } else { dfa };
        let options = Options::new().method(method).lengths(random_lengths(&mut rng));
        with_parts += usize::from(check_skips(&dfa, &options, 600, 4, &mut rng).parts > 1);
        with_junctions += usize::from(oracle::anchors(&dfa).len() > oracle::classes(&dfa).len() + 1);
    }
    assert!(with_parts > 25 && with_junctions > 100, "{with_parts} {with_junctions}");
}

/// Several children at one junction node, many heads, wide letter ranges, and pads of different lengths.
#[rstest]
#[ignore = "slow"]
fn a_skip_keeps_the_order_of_children_heads_and_pads(
    #[values(
        "ua*b|va*c|wa*d|xa*e",
        "uc*a*|vd*a*b|we*a*bb|xf*a*bbb",
        "[k-o]c*a*[p-s]?|[t-v]{1,2}d*a*b|we*a*[b-g]b|x(ff)*a*bbb",
        "u[c-h]*a*|vi*a*b|w(jk)*a*bb|x(lmn)*a*bbb",
        "u(c*(ab)*|c*(aab)*)|v(ab)*x|w(ba)*y|x(aab)*z|y(aba)*",
        "[a-f]{1,4}0*1*",
        "[a-c]{2}(0|12)*|[d-h]{3}(000)*[1-5]?|x{1,9}",
        "[a-e]*f[a-c]?(gg)*",
        "[\u{D7FD}-\u{E002}]*"
    )]
    pattern: &str,
    #[values(Method::Stream, Method::Gray)] method: Method,
) {
    let (dfa, mut rng) = (dfa(pattern), Rng::with_seed(41));
    for min in [0, 7] {
        check_skips(&dfa, &Options::new().method(method).lengths(min..), 12_000, 20, &mut rng);
    }
}

#[rstest]
fn shards_are_equal_stretches_of_the_whole_output(#[values(Method::Stream, Method::Gray)] method: Method) {
    for (dfa, mut rng) in random::dfas(42, 200) {
        let longest = oracle::words(&dfa, 30, 1500).1;
        let mut options = Options::new().method(method).lengths(rng.usize(..=longest)..=longest);
        if let Some(last) = Listing::of(&dfa, &options).scripts.last().filter(|_| rng.usize(..4) == 0) {
            options = options.part(last.part);
        }
        let (whole, count) = (Listing::of(&dfa, &options), rng.usize(1..6));
        for index in 0..count {
            let [start, end] = [index, index + 1].map(|shards| whole.words.len() * shards / count);
            let skip = rng.usize(..3);
            let shard = Listing::of(&dfa, &options.clone().shard(index as u64, count as u64).skip(skip));
            assert_eq!(shard.words.len(), (end - start).saturating_sub(skip), "{dfa:?} {options:?}");
            check_stretch(&whole, start + skip, &shard, || format!("{dfa:?} {options:?}"));
        }
    }
}

/// No whole output reaches so far, so each jump is checked against a shorter one that walks the difference.
#[rstest]
#[case(r"[a-z]+@[a-z]+\.(com|org)", 40)]
#[case("[0-9a-f]{64}", 70)]
#[case("[a-z]{40}0*", 57)]
#[case("[a-z]{1,30}@[a-z]{1,30}", 60)]
#[case("u[c-h]*a*|v[i-k]*a*b|w(jk)*a*bb|(xx|yz)*", 40)]
#[case("a*b*|b*a*", 7)]
fn great_jumps_agree_with_each_other(
    #[case] pattern: &str,
    #[case] digits: u32,
    #[values(Method::Stream, Method::Gray)] method: Method,
) {
    let (dfa, far) = (dfa(pattern), BigUint::from(10_u32).pow(digits));
    let options = Options::new().method(method);
    let whole = Listing::of(&dfa, &options.clone().skip(far.clone()).limit(1000));
    assert!(whole.words.len() == 1000 && whole.words.iter().all_unique());
    assert!(whole.words.iter().all(|word| dfa.accepts(word)));
    for further in [1, 26, 677] {
        let rest = Listing::of(&dfa, &options.clone().skip(&far + further).limit(300));
        check_stretch(&whole, further, &rest, || pattern.to_owned());
    }
}

#[rstest]
fn a_jump_past_all_shorter_words_lands_on_the_next_length(
    #[values(Method::Stream, Method::Gray)] method: Method,
) {
    let dfa = dfa(r"[a-z]+@[a-z]+\.(com|org)");
    let shorter = dfa.count((..=33).into(), &Budget::default()).unwrap().finite().unwrap();
    let listing = Listing::of(&dfa, &Options::new().method(method).skip(shorter - 1_u32).limit(2));
    assert_eq!(listing.words.iter().map(String::len).collect_vec(), [33, 34]);
}

#[rstest]
fn impossible_jumps_are_refused(
    #[values(Method::Stream, Method::Gray)] method: Method,
    #[values("a*", "a*b*c*")] pattern: &str,
) {
    let (dfa, budget) = (dfa(pattern), Budget::default().with_max_memory(1 << 20));
    let refusal =
        |options: Options| Enumerator::new(&dfa, &options.method(method).budget(budget)).unwrap_err();
    assert_eq!(refusal(Options::new().shard(0, 2)).options_cause(), Some(OptionsCause::InfiniteShards));
    assert!(matches!(refusal(Options::new().skip(u128::MAX)), Error::Budget(_)));
}
