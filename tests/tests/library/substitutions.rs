//! The Gray code in which letters are replaced, and folds, against brute force.

use std::cell::Cell;

use automata::{BigUint, Budget, Dfa, DfaBuilder, Lengths};
use enumerator::{
    Enumerator, Error, Fold, Folder, Lines, Method, Options, Rewrite, RewriteBuf, Substitutions,
};
use fastrand::Rng;
use itertools::Itertools;
use rstest::rstest;
use wordwalk_tests::{dfa, oracle, random};

/// The words that the scripts give, and the most letters that one of them replaced.
fn replay(dfa: &Dfa, options: &Options) -> (Vec<String>, usize) {
    let mut substitutions = Substitutions::new(dfa, options).unwrap();
    let (mut word, mut words, mut most) = (Vec::new(), Vec::new(), 0);
    while let Some(script) = substitutions.next_script().unwrap() {
        match script {
            Rewrite::Spell(next) => assert!(words.is_empty() || next.len() > word.len()),
            Rewrite::Replace(replaced) => {
                assert!(replaced.iter().all(|&(position, letter)| word[position] != letter));
                assert!(replaced.is_sorted_by(|one, next| one.0 < next.0));
                most = most.max(replaced.len());
            }
        }
        assert_eq!(script.to_string().parse(), Ok(RewriteBuf::from(script)));
        script.apply(&mut word).unwrap();
        assert_eq!(substitutions.word(), word);
        words.push(String::from_iter(&word));
    }
    (words, most)
}

fn text(mut lines: Lines) -> String {
    let mut bytes = Vec::new();
    while let Some(chunk) = lines.next_chunk().unwrap() {
        bytes.extend_from_slice(chunk);
    }
    String::from_utf8(bytes).unwrap()
}

/// Layered DFAs, and as many uniform ones, which are mostly one component.
fn dfas(seed: u64, count: usize) -> impl Iterator<Item = (Dfa, Rng)> {
    random::dfas(seed, count / 2).flat_map(|(layered, mut rng)| {
        let mut builder = DfaBuilder::new();
        let states =
            (0..rng.usize(2..=5)).map(|index| builder.add_state(index == 0 || rng.bool())).collect_vec();
        for (&state, letter) in states.iter().cartesian_product('a'..='c') {
            if rng.f64() < 0.75 {
                builder.add_transition(state, letter, states[rng.usize(..states.len())]);
            }
        }
        [(layered, rng.fork()), (builder.build().unwrap(), rng)]
    })
}

fn changed(one: &str, other: &str) -> usize {
    one.chars().zip(other.chars()).filter(|(one, other)| one != other).count()
}

#[test]
fn each_word_comes_once_and_within_the_bound() {
    let (mut bounded, mut reached) = (0, 0);
    for (dfa, mut rng) in dfas(1, 100) {
        let (all, longest) = oracle::words(&dfa, 14, 3000);
        let lengths = Lengths::from(rng.usize(..=longest / 2)..=longest);
        let options = Options::new().lengths(lengths);
        let (words, most) = replay(&dfa, &options);
        let sorted = words.iter().cloned().sorted_by_key(|word| (word.len(), word.clone())).collect_vec();
        assert_eq!(sorted, oracle::within(&all, lengths), "{dfa:?}");
        assert_eq!(
            text(Substitutions::new(&dfa, &options).unwrap().lines(b'\n')).lines().collect_vec(),
            words
        );
        let bound = Substitutions::bound(&dfa, &options).unwrap().expect("the length is a bound");
        assert!(most <= bound, "{dfa:?}");
        if let Some(for_ever) = Substitutions::bound(&dfa, &Options::new()).unwrap() {
            let far = replay(&dfa, &Options::new().lengths(60..).limit(300)).1;
            assert!(most.max(far) <= for_ever, "{dfa:?}");
            (bounded, reached) = (bounded + 1, reached + usize::from(most == for_ever && most > 1));
        }
    }
    assert!(bounded > 50 && reached > 10, "{bounded} bounded, {reached} reached");
}

#[test]
fn each_step_takes_the_nearest_word_with_its_new_prefix() {
    for (dfa, _) in dfas(2, 60) {
        let (all, longest) = oracle::words(&dfa, 10, 300);
        let (words, _) = replay(&dfa, &Options::new().lengths(..=longest));
        for (old, new) in words.iter().tuple_windows().filter(|(old, new)| old.len() == new.len()) {
            let prefix = &new[..=old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count()];
            let rivals = all.iter().filter(|word| word.len() == new.len() && word.starts_with(prefix));
            assert_eq!(rivals.map(|word| changed(old, word)).min(), Some(changed(old, new)), "{dfa:?}");
        }
    }
}

#[rstest]
#[case("prefix[a-e]{4}suffix", 16, Some(1))]
#[case("[ac-e]{1,3}[é\\t\"😀]-[0-2]", 6, Some(1))]
#[case("(0*10*1)*0*", 12, Some(2))]
#[case("(?!.*11)[01]*", 16, Some(2))]
#[case("(?!.*aba)[ab]*", 13, Some(2))]
#[case("(?!.*aba)[abc]*", 8, Some(2))]
#[case("a*b*c*", 20, None)]
#[case("(ab)*|(ba)*", 20, None)]
fn known_languages_have_their_bounds(
    #[case] pattern: &str,
    #[case] longest: usize,
    #[case] bound: Option<usize>,
) {
    let (dfa, options) = (dfa(pattern), Options::new().lengths(..=longest));
    assert_eq!(Substitutions::bound(&dfa, &Options::new()), Ok(bound));
    let (words, most) = replay(&dfa, &options);
    assert_eq!(most, bound.unwrap_or(longest));
    assert_eq!(
        words.iter().unique().count().to_string(),
        dfa.count((..=longest).into(), &Budget::default()).unwrap().to_string()
    );
    let start = || Substitutions::new(&dfa, &options).unwrap();
    assert_eq!(text(start().lines(0)).split_terminator('\0').collect_vec(), words);
    let json = text(start().json_lines());
    assert_eq!(json.lines().map(|line| serde_json::from_str::<String>(line).unwrap()).collect_vec(), words);
}

#[test]
fn skips_shards_and_limits_are_stretches_of_the_order() {
    let masks = ["x[a-c][b-fk][01]{2}", "[a-z]{0,2}"].map(|mask| (dfa(mask), Rng::with_seed(3)));
    for (dfa, mut rng) in dfas(3, 40).chain(masks) {
        let options = Options::new().lengths(..=oracle::words(&dfa, 10, 800).1);
        let printed = |options: Options| {
            let (words, _) = replay(&dfa, &options);
            assert_eq!(
                text(Substitutions::new(&dfa, &options).unwrap().lines(b'\n')).lines().collect_vec(),
                words
            );
            words
        };
        let whole = printed(options.clone());
        for _ in 0..8 {
            let (skip, limit) = (rng.usize(..whole.len() + 2), rng.usize(..40));
            let expected = whole.iter().skip(skip).take(limit).cloned().collect_vec();
            assert_eq!(printed(options.clone().skip(skip).limit(limit as u64)), expected);
        }
        assert_eq!((0..5).flat_map(|index| printed(options.clone().shard(index, 5))).collect_vec(), whole);
    }
}

#[test]
fn only_a_mask_can_be_entered_far_from_the_start_of_a_length() {
    let far = BigUint::from(10_u32).pow(30);
    let from = |pattern, skip: BigUint, limit| (dfa(pattern), Options::new().skip(skip).limit(limit));
    let [(dfa, before), (_, after)] = [from("[a-z]+", &far - 999_u32, 1002), from("[a-z]+", far.clone(), 3)];
    assert_eq!(replay(&dfa, &before).0[999..], replay(&dfa, &after).0);
    let (dfa, options) = from("(0*10*1)*0*", far, 1);
    assert!(matches!(Substitutions::new(&dfa, &options), Err(Error::TooFarToWalk(_))));
}

#[rstest]
#[case("[ab]*")]
#[case("[ab]{12}x*")]
#[case("(0*10*1)*0*")]
#[case("(?!.*aba)[abc]*")]
fn a_step_costs_the_same_in_long_words_and_little_memory(#[case] pattern: &str) {
    let options =
        Options::new().lengths(100_000..).limit(4000).budget(Budget::default().with_max_memory(10 << 20));
    let mut substitutions = Substitutions::new(&dfa(pattern), &options).unwrap();
    substitutions.next_script().unwrap();
    let start = substitutions.steps();
    while substitutions.next_script().unwrap().is_some() {}
    assert!((3999..10 * 4000).contains(&(substitutions.steps() - start)));
}

#[test]
fn the_greatest_lengths_end_or_are_refused() {
    let first = |pattern, min: usize| {
        let mut substitutions = Substitutions::new(&dfa(pattern), &Options::new().lengths(min..)).unwrap();
        substitutions.next_script().map(|script| script.is_some())
    };
    assert_eq!(
        [first("a{3}", 4), first("a{3}", usize::MAX), first("(aa)*", usize::MAX)],
        [const { Ok(false) }; 3]
    );
    assert!(matches!(first("a*", usize::MAX), Err(Error::Budget(_))));
}

/// Joins letters, which shows any product that is out of place, and counts its products.
struct Join<'a>(&'a Cell<usize>);

impl Fold for Join<'_> {
    type Value = String;

    fn identity(&self) -> String {
        String::new()
    }

    fn lift(&self, letter: char) -> String {
        letter.into()
    }

    fn combine(&self, left: &String, right: &String) -> String {
        self.0.set(self.0.get() + 1);
        format!("{left}{right}")
    }
}

#[test]
fn a_fold_gives_each_words_product_at_a_few_products_an_edit() {
    for ((dfa, mut rng), method) in
        dfas(4, 90).zip([Method::Stream, Method::Gray, Method::Shortlex].iter().cycle())
    {
        let shortest = rng.usize(..100);
        let options = Options::new().method(*method).lengths(shortest..shortest + 60).limit(300);
        let (mut scripts, products) = (Enumerator::new(&dfa, &options).unwrap(), Cell::new(0));
        let (mut folder, mut edits) = (Folder::new(Join(&products)), 0);
        for word in scripts.clone() {
            let script = scripts.next_script().unwrap().unwrap();
            edits += script.len();
            assert_eq!(folder.apply(script), Ok(word.unwrap()));
            assert!(products.get() <= 3 * edits);
        }
    }
}

#[test]
fn a_fold_pays_the_logarithm_for_a_replaced_letter() {
    for (dfa, mut rng) in dfas(5, 40) {
        let options = Options::new().lengths(rng.usize(..2) * rng.usize(..100)..128).limit(200);
        let (mut scripts, products) = (Substitutions::new(&dfa, &options).unwrap(), Cell::new(0));
        let mut folder = Folder::new(Join(&products));
        while let Some(script) = scripts.next_script().unwrap() {
            let allowed = match script {
                Rewrite::Spell(word) => word.len(),
                Rewrite::Replace(replaced) => 7 * replaced.len(),
            };
            assert_eq!(folder.rewrite(script), Ok(String::from_iter(scripts.word())));
            assert!(products.take() <= allowed);
        }
    }
}
