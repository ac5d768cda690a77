//! Counts, ranks, skips, shards and samples, against the list of words.

use automata::{BigUint, Budget, Count, Lengths, Limit, Ranking};
use enumerator::{Error, Method, Options};
use itertools::Itertools;
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, oracle, random};

#[test]
fn counts_and_ranks_follow_the_list() {
    let budget = Budget::default();
    for (dfa, mut rng) in random::dfas(21, 400) {
        let (words, max) = oracle::words(&dfa, 20, 300);
        let lengths = Lengths::from(rng.usize(..=max / 2)..=max);
        let words = oracle::within(&words, lengths);
        assert_eq!(dfa.count(lengths, &budget), Ok(Count::Finite(words.len().into())));
        assert_eq!(
            dfa.count(Lengths::ALL, &budget) == Ok(Count::Infinite),
            !oracle::classes(&dfa).is_empty()
        );

        let mut ranking = Ranking::new(&dfa, lengths, &budget).unwrap();
        for (rank, word) in words.iter().enumerate() {
            assert_eq!(ranking.unrank(&rank.into()).unwrap().as_ref(), Some(word));
            assert_eq!(ranking.rank(word), Ok(Some(rank.into())));
        }
        assert_eq!((ranking.unrank(&words.len().into()), ranking.rank("x")), (Ok(None), Ok(None)));
    }
}

#[rstest]
#[case("[a-z]{30}", Lengths::ALL, BigUint::from(26_u32).pow(30))]
#[case("(a|b)*", (..=5000).into(), BigUint::from(2_u32).pow(5001) - 1_u32)]
#[case("a*b*", (1000..=1_000_000_000).into(), BigUint::from(1_000_000_001_u64 * 1_000_000_002 / 2 - 1000 * 1001 / 2))]
#[case("a*", (..=usize::MAX).into(), BigUint::from(usize::MAX) + 1_u32)]
#[case("a|ab|a(b|)", Lengths::ALL, 2_u32.into())]
#[case("[a&&b]", Lengths::ALL, 0_u32.into())]
fn counts_are_exact_at_any_size(#[case] pattern: &str, #[case] lengths: Lengths, #[case] expected: BigUint) {
    assert_eq!(dfa(pattern).count(lengths, &Budget::default()), Ok(Count::Finite(expected)));
}

#[test]
fn counting_tables_respect_the_budget() {
    let (dfa, budget) = (dfa("[a-z]*"), Budget::default().with_max_memory(1 << 16));
    assert_eq!(dfa.count((..=1 << 30).into(), &budget).unwrap_err().limit, Limit::Memory(1 << 16));
    let mut ranking = Ranking::new(&dfa, Lengths::ALL, &budget).unwrap();
    assert_eq!(ranking.rank(&"z".repeat(5000)).unwrap_err().limit, Limit::Memory(1 << 16));
}

#[test]
fn shortlex_order_can_be_entered_anywhere_and_cut_into_shards() {
    for (dfa, mut rng) in random::dfas(22, 300) {
        let (words, max) = oracle::words(&dfa, 25, 600);
        let lengths = Lengths::from(rng.usize(..=max / 2)..=max);
        let (words, options) = (oracle::within(&words, lengths), Options::new().lengths(lengths));
        assert_eq!(Listing::of(&dfa, &options.clone().method(Method::Shortlex)).words, words);

        let skip = rng.usize(..words.len() + 3);
        assert_eq!(Listing::of(&dfa, &options.clone().skip(skip)).words, words[skip.min(words.len())..]);

        let count = rng.u64(1..8);
        let shards = (0..count)
            .map(|index| Listing::of(&dfa, &options.clone().shard(index, count)).words)
            .collect_vec();
        assert_eq!(shards.concat(), words);
        assert!(shards.iter().all(|shard| shard.len().abs_diff(words.len() / count as usize) <= 1));
        let (smallest, largest) = shards.iter().map(Vec::len).minmax().into_option().unwrap();
        assert!(largest - smallest <= 1);
        assert_eq!(
            Listing::of(&dfa, &options.shard(0, count).skip(2_u32)).words,
            shards[0].get(2..).unwrap_or_default()
        );
    }
}

#[test]
fn a_skip_to_the_last_word_takes_few_steps() {
    use enumerator::Engine;
    let options = Options::new().skip(BigUint::from(26_u32).pow(30) - 1_u32);
    assert_eq!(Listing::of(&dfa("[a-z]{30}"), &options).words, ["z".repeat(30)]);
    let mut enumerator = enumerator::Enumerator::new(&dfa("[a-z]{30}"), &options).unwrap();
    while enumerator.next_script().unwrap().is_some() {}
    assert!(enumerator.steps() < 100);
}

#[rstest]
#[case::infinite("a*", Options::new().shard(0, 2))]
#[case::beyond("a", Options::new().shard(2, 2))]
#[case::none("a", Options::new().shard(0, 0))]
#[case::other_order("a", Options::new().skip(1_u32).method(Method::Dag))]
fn impossible_shards_and_skips_are_refused(#[case] pattern: &str, #[case] options: Options) {
    assert!(matches!(Listing::attempt(&dfa(pattern), &options).error, Some(Error::Options(_))));
}

#[rstest]
#[case("0{1,10}", 10)]
#[case("a|b[xy]|[cd]{3}e?", 19)]
fn samples_are_uniform(#[case] pattern: &str, #[case] words: usize) {
    let (mut rng, mut ranking) = (
        fastrand::Rng::with_seed(23),
        Ranking::new(&dfa(pattern), Lengths::ALL, &Budget::default()).unwrap(),
    );
    let counts = (0..5000 * words).map(|_| ranking.sample(|| rng.u64(..)).unwrap().unwrap()).counts();
    // Five standard deviations.
    assert!(counts.len() == words && counts.values().all(|count| count.abs_diff(5000) < 350), "{counts:?}");
}
