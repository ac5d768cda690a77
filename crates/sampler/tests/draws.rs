//! The draws, against the plain unranking of `automata` and against their stated distributions.

use std::collections::HashMap;

use automata::{BigUint, Budget, Dfa, Lengths, Ranking};
use itertools::Itertools;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rstest::rstest;
use sampler::{Error, Fitter, Options, Sampler, Spread};

fn dfa(pattern: &str) -> Dfa {
    Dfa::from_pattern(pattern).unwrap()
}

fn draw(pattern: &str, options: &Options, count: usize) -> Vec<String> {
    Sampler::new(&dfa(pattern), options).unwrap().take(count).try_collect().unwrap()
}

/// Pearson's test, at five standard deviations.
fn assert_distribution(observed: impl IntoIterator<Item = String>, chances: &[(&str, f64)]) {
    let counts: HashMap<String, usize> = observed.into_iter().counts();
    let total = counts.values().sum::<usize>() as f64;
    assert_eq!(
        counts.keys().sorted().collect_vec(),
        chances.iter().map(|(key, _)| key).sorted().collect_vec()
    );
    let statistic: f64 = chances
        .iter()
        .map(|&(key, chance)| (counts[key] as f64 - total * chance).powi(2) / (total * chance))
        .sum();
    let freedom = (chances.len() - 1) as f64;
    assert!(statistic < freedom + 5.0 * (2.0 * freedom).sqrt(), "{statistic} for {counts:?}");
}

#[rstest]
fn uniform_draws_are_those_of_the_ranking(
    #[values(
        "",
        "[0-9]{3}-[0-9]{4}",
        "[01]{63}",
        "[01]{64}",
        "[01]{0,63}",
        "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
        r"[a-z0-9]{1,20}@[a-z]{1,20}\.(com|org)",
        r"[a-z.]+@[a-z]+\.[a-z]{2,}",
        "[a-z]{20}x{100}[a-z]{3}|y",
        r"(\p{Han}|[α-ω]-|\x{10FFFF}){0,9}",
        r"[\x00-\x{10FFFF}]{7}",
        "a*b*(cd|e)*"
    )]
    pattern: &str,
    #[values((..=150).into(), (0..=70).into())] lengths: Lengths,
) {
    let mut ranking = Ranking::new(&dfa(pattern), lengths, &Budget::default()).unwrap();
    let mut random = ChaCha8Rng::seed_from_u64(5);
    let expected = (0..300).map(|_| ranking.sample(|| random.next_u64()).unwrap().unwrap()).collect_vec();
    assert_eq!(draw(pattern, &Options::new().lengths(lengths).seed(5), 300), expected);
}

#[test]
fn a_full_cache_changes_no_word() {
    let options = Options::new().lengths(20..=30).seed(1);
    let tight = options.clone().budget(Budget::default().with_max_memory(20_000));
    assert_eq!(draw("[a-z]+@[a-z]+!", &tight, 200), draw("[a-z]+@[a-z]+!", &options, 200));
}

#[rstest]
#[case(Spread::Words, "a|b[xy]|c{3}", Lengths::ALL, &[("a", 0.25), ("bx", 0.25), ("by", 0.25), ("ccc", 0.25)])]
#[case(Spread::Lengths, "|b[xyz]|cc|d{5}|e", (..=4).into(),
    &[("", 1. / 3.), ("e", 1. / 3.), ("bx", 1. / 12.), ("by", 1. / 12.), ("bz", 1. / 12.), ("cc", 1. / 12.)])]
#[case(Spread::Branches, "[ac]|b(x|yy)?", Lengths::ALL,
    &[("a", 0.25), ("c", 0.25), ("b", 1. / 6.), ("bx", 1. / 6.), ("byy", 1. / 6.)])]
#[case(Spread::Branches, "a*", (2..=4).into(), &[("aa", 0.5), ("aaa", 0.25), ("aaaa", 0.25)])]
#[case(Spread::Branches, "(aa)*|b[cd][ef]|x{5}", (3..=4).into(),
    &[("aaaa", 0.5), ("bce", 0.125), ("bcf", 0.125), ("bde", 0.125), ("bdf", 0.125)])]
fn each_spread_has_its_distribution(
    #[case] spread: Spread,
    #[case] pattern: &str,
    #[case] lengths: Lengths,
    #[case] chances: &[(&str, f64)],
) {
    assert_distribution(
        draw(pattern, &Options::new().spread(spread).lengths(lengths).seed(2), 20_000),
        chances,
    );
}

#[rstest]
fn walks_end_even_where_chance_would_not_end_them(
    #[values(".*correct horse battery staple", "x{0,500}y*", r"(\p{Han}+ )+")] pattern: &str,
    #[values(0, 700)] min: usize,
) {
    let dfa = dfa(pattern);
    for word in draw(pattern, &Options::new().spread(Spread::Branches).lengths(min..).seed(3), 50) {
        assert!(dfa.accepts(&word) && (min..min + 600).contains(&word.chars().count()), "{word}");
    }
}

#[test]
fn unique_words_are_a_permutation_that_can_be_entered_anywhere() {
    for total in (0..70).chain([255, 256, 257, 1000, 4097]) {
        let words = (0..total).map(|number| number.to_string()).sorted().collect_vec();
        let dfa = Dfa::from_words(words.iter().map(String::as_str), &Budget::default()).unwrap();
        let options = Options::new().unique(true).seed(total as u64);
        let all = |options: Options| Sampler::new(&dfa, &options).unwrap().map(Result::unwrap).collect_vec();
        let shuffled = all(options.clone());
        assert_eq!(shuffled.iter().sorted().collect_vec(), words.iter().collect_vec());
        assert_eq!(all(options.clone().skip(9_u32)), shuffled[total.min(9)..]);
        assert_eq!((0..3).flat_map(|index| all(options.clone().shard(index, 3))).collect_vec(), shuffled);
        let rest = all(options.shard(1, 2).skip(1_u32));
        assert_eq!(rest, shuffled[total.min(total / 2 + 1)..]);
    }
}

/// Both the next draws of one seed and the first draws of the next seeds must look independent.
#[rstest]
fn unique_words_look_uniform(#[values(3, 11, 16, 32, 33, 48, 64, 90)] length: usize) {
    let dfa = dfa(&format!("[a-d]{{{length}}}"));
    let sampler =
        |seed: u64| Sampler::new(&dfa, &Options::new().unique(true).seed(seed)).unwrap().map(Result::unwrap);
    let keys =
        ('a'..='d').cartesian_product('a'..='d').map(|(one, other)| format!("{one}{other}")).collect_vec();
    let chances = keys.iter().map(|key| (&key[..], 1. / 16.)).collect_vec();
    let mut rows = vec![(0..600).flat_map(|seed| sampler(seed).take(2)).collect_vec()];
    rows.extend((length > 3).then(|| sampler(1).take(20_000).collect_vec()));
    for (words, place) in rows.iter().cartesian_product([0, length / 2, length - 1]) {
        let pairs = words.iter().map(|word| &word[place..=place]).tuples();
        assert_distribution(pairs.map(|(one, other)| format!("{one}{other}")), &chances);
    }
    assert!(rows[1..].iter().all(|words| words.iter().all_unique()));
}

#[test]
fn a_skip_of_any_size_lands_on_the_same_words() {
    let (options, skip) = (Options::new().unique(true).seed(4), BigUint::from(u128::MAX));
    let earlier = draw("[a-z]{40}", &options.clone().skip(&skip - 2_u32), 6);
    assert_eq!(draw("[a-z]{40}", &options.skip(skip + 1_u32), 3), earlier[3..]);
}

#[rstest]
#[case("a*", Options::new(), Error::Infinite)]
#[case("a*", Options::new().spread(Spread::Lengths), Error::Infinite)]
#[case("a*", Options::new().unique(true), Error::Infinite)]
#[case("a", Options::new().lengths(2..), Error::Empty)]
#[case("(aa)*", Options::new().lengths(3..=3).spread(Spread::Branches), Error::Empty)]
#[case("[a&&b]", Options::new().spread(Spread::Lengths), Error::Empty)]
#[case("a", Options::new().unique(true).spread(Spread::Branches), Error::UniqueSpread)]
#[case("a", Options::new().skip(1_u32), Error::NotUnique)]
#[case("a", Options::new().unique(true).shard(2, 2), Error::NoSuchShard(2, 2))]
fn impossible_draws_are_refused(#[case] pattern: &str, #[case] options: Options, #[case] error: Error) {
    let first = Sampler::new(&dfa(pattern), &options).and_then(|mut sampler| sampler.next().unwrap());
    assert_eq!(first, Err(error));
}

#[rstest]
fn any_text_is_fitted_to_a_word_and_a_word_to_itself(
    #[values("(aa)*|b{7}", r"[a-z]+@[a-z]+\.(com|org)", r"\p{Greek}{2,9}x?", "x{12}|y")] pattern: &str,
    #[values(Lengths::ALL, (3..=12).into())] lengths: Lengths,
) {
    let (dfa, options) = (dfa(pattern), Options::new().spread(Spread::Lengths).seed(6));
    let mut fitter = Fitter::new(&dfa, lengths, &Budget::default()).unwrap();
    let mut texts = draw("[ -~é]*", &options.clone().lengths(..20), 300);
    texts.sort_by_key(|text| text.chars().count());
    let words = texts.iter().map(|text| fitter.fit(text).unwrap()).collect_vec();
    assert!(words.iter().all(|word| dfa.accepts(word) && lengths.contains(word.chars().count())));
    assert!(words.is_sorted_by_key(|word| word.chars().count()));
    for word in draw(pattern, &options.lengths(lengths.capped(Some(20))), 100) {
        assert_eq!(fitter.fit(&word).unwrap(), word);
    }
}

#[rstest]
fn no_text_fits_where_there_is_no_word(#[values("[a&&b]", "a", "(aaa)*")] pattern: &str) {
    assert_eq!(Fitter::new(&dfa(pattern), 4..=5, &Budget::default()).unwrap_err(), Error::Empty);
}
