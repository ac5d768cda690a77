//! Covers, misses, matching and comparing, against the list of words and the `regex` crate.

mod table;

use std::collections::HashSet;

use automata::{Budget, Compiler, Dfa, DfaBuilder, Lengths, LetterSet, Limit, Ranking, Relation, StateId};
use cases::{Cases, Slip};
use enumerator::{Method, Options};
use itertools::Itertools;
use regex::Regex;
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, oracle, random};

const ATOMS: &[&str] = &["a", "b", "ab", "[a-f]", "[0-9]", ".", r"\.", r"\w", "[^a]", "é", "[α-ω]"];

fn engine(pattern: &str) -> Regex {
    Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap()
}

fn full(pattern: &str) -> Dfa {
    Compiler::new().universe(LetterSet::all()).compile(pattern).unwrap()
}

/// Each state that the words pass, with the letter that they read there, or `None` where they end.
fn uses(dfa: &Dfa, words: &[String]) -> HashSet<(StateId, Option<char>)> {
    let mut uses = HashSet::new();
    for word in words {
        uses.extend(word.char_indices().map(|(end, letter)| (dfa.run(&word[..end]).unwrap(), Some(letter))));
        uses.insert((dfa.run(word).unwrap(), None));
    }
    uses
}

#[test]
fn an_engine_accepts_every_covering_word_and_no_miss() {
    let (mut rng, mut slips, mut large) = (fastrand::Rng::with_seed(31), HashSet::new(), 0);
    let mut nearby = 0;
    for _ in 0..250 {
        let pattern = random::pattern(&mut rng, ATOMS);
        let (listed, full, engine) = (dfa(&pattern), full(&pattern), engine(&pattern));
        let cases = Cases::new(&listed).judged_by(&full);
        let cover = cases.cover().unwrap();
        assert!(cover.iter().all_unique() && cover.iter().all(|word| engine.is_match(word)), "{pattern}");
        let used = uses(&listed, &cover);
        for (state, step) in listed.edges() {
            let ends = [step.letters.first(), step.letters.last()];
            assert!(ends.iter().all(|&end| used.contains(&(state, Some(end)))), "{pattern}");
        }
        assert!(listed.states().all(|state| used.contains(&(state, None)) == listed.is_final(state)));
        large += usize::from(cover.len() > 80);

        let misses = cases.misses().unwrap();
        assert!(misses.iter().map(|miss| &miss.word).all_unique());
        let near =
            cover.iter().take(20).filter_map(|word| cases.miss_near(word, rng.usize(..))).collect_vec();
        nearby += near.len();
        for miss in misses.into_iter().chain(near) {
            assert!(engine.is_match(&miss.source) && !engine.is_match(&miss.word), "{pattern}: {miss:?}");
            let start: String = miss.source.chars().take(miss.fault.position).collect();
            let rest = miss.source.strip_prefix(&(start.clone() + &miss.fault.removed)).unwrap();
            assert_eq!(miss.word, start + &miss.fault.inserted + rest);
            slips.insert(miss.fault.slip);
        }
    }
    assert!(slips.len() == 6 && large > 0 && nearby > 1000, "{slips:?} {large} {nearby}");
}

#[test]
fn cases_keep_to_the_lengths_and_cover_all_that_those_reach() {
    for (dfa, mut rng) in random::dfas(32, 400) {
        let (words, max) = oracle::words(&dfa, 12, 300);
        let lengths = Lengths::from(rng.usize(..=max)..=max);
        let (words, cases) = (oracle::within(&words, lengths), Cases::new(&dfa).lengths(lengths));
        let cover = cases.cover().unwrap();
        assert!(cover.iter().all(|word| words.contains(word)));
        assert_eq!(uses(&dfa, &cover), uses(&dfa, &words));
        for miss in cases.misses().unwrap() {
            assert!(lengths.contains(miss.word.chars().count()) && !dfa.accepts(&miss.word));
            assert!(words.contains(&miss.source));
        }
    }
}

#[rstest]
#[case("a*", &["", "a", "aa"])]
#[case("x(ab)*y", &["xy", "xaby", "xababy"])]
#[case("a(bc)*d(e|fg)*", &["ad", "ade", "abcd", "adee", "adfg", "abcbcd", "adfgfg"])]
#[case("[a&&b]", &[])]
fn a_cover_takes_each_loop_zero_one_and_two_times(#[case] pattern: &str, #[case] expected: &[&str]) {
    let cover = Cases::new(&dfa(pattern)).cover().unwrap();
    assert!(expected.iter().all(|word| cover.iter().any(|covering| covering == word)), "{cover:?}");
    assert!(cover.len() <= 2 * expected.len(), "{cover:?}");
}

/// A search from one end of each loop would take over a thousand steps for each letter here.
#[test]
fn the_steps_of_a_cover_follow_its_letters() {
    let (mut rng, mut builder) = (fastrand::Rng::with_seed(36), DfaBuilder::new());
    let states = (0..20_000).map(|_| builder.add_state(rng.bool())).collect_vec();
    for (&state, letter) in states.iter().cartesian_product(['a', 'b']) {
        builder.add_transition(state, letter, states[rng.usize(..states.len())]);
    }
    let dfa = builder.build().unwrap();
    let cover = Cases::new(&dfa).cover().unwrap();
    let letters: usize = cover.iter().map(String::len).sum();
    let within = |steps: usize| Cases::new(&dfa).budget(Budget::default().with_max_steps(steps)).cover();
    assert_eq!(within(40 * letters), Ok(cover));
    assert_eq!(within(letters).unwrap_err().limit, Limit::Steps(letters));
}

#[test]
fn a_closure_judges_misses_as_the_full_dfa_does() {
    let (listed, full, engine) = (dfa("x.[0-9]"), full("x.[0-9]"), engine("x.[0-9]"));
    let (cases, judged) = (Cases::new(&listed), Cases::new(&listed).judged_by(&full));
    assert_eq!(cases.misses_judged(|text| Ok(engine.is_match(text))), judged.misses());
    assert_ne!(cases.misses(), judged.misses());
    for choice in 0..50 {
        let near = cases.miss_near_judged("xa0", choice, |text| Ok::<_, ()>(engine.is_match(text)));
        assert_eq!(near, Ok(judged.miss_near("xa0", choice)));
    }
    let over = Budget::default().with_max_steps(0).meter("judging").spend(1).unwrap_err();
    assert_eq!(cases.misses_judged(|_| Err(over.clone())), Err(over));
    assert_eq!(cases.miss_near_judged("xa0", 0, |_| Err("stopped")), Err("stopped"));
}

#[test]
fn cases_tell_apart_the_places_that_the_minimal_dfa_joins() {
    let dfa = dfa("1[0-9][0-9]|2[0-4][0-9]");
    let (cover, misses) = (Cases::new(&dfa).cover().unwrap(), Cases::new(&dfa).misses().unwrap());
    for first in ['1', '2'] {
        let has = |word: &String, last: char| word.starts_with(first) && word.ends_with(last);
        assert!(['0', '9'].iter().all(|&last| cover.iter().any(|word| has(word, last))), "{cover:?}");
        assert!(
            ['/', ':']
                .iter()
                .all(|&last| misses.iter().any(|miss| miss.word.len() == 3 && has(&miss.word, last)))
        );
    }
}

#[rstest]
#[case("[0-9]{2}px", "00", Slip::CutShort)]
#[case("x[0-9]+y", "xy", Slip::Dropped)]
#[case("x(ab)+y", "xy", Slip::Dropped)]
#[case("[0-9]{2,3}", "0000", Slip::Doubled)]
#[case(r"x(\.[0-9])?", "x.0.0", Slip::Doubled)]
#[case("x[b-y]!", "xz!", Slip::OutsideRange)]
#[case("x[b-y]!", "x0!", Slip::OtherClass)]
#[case("", "x", Slip::Added)]
#[case(".*", "\n", Slip::Added)]
fn each_slip_is_made(#[case] pattern: &str, #[case] word: &str, #[case] slip: Slip) {
    let misses = Cases::new(&dfa(pattern)).judged_by(&full(pattern)).misses().unwrap();
    assert_eq!(
        misses.iter().find(|miss| miss.word == word).map(|miss| miss.fault.slip),
        Some(slip),
        "{misses:?}"
    );
}

#[test]
#[allow(deprecated, reason = "it was released")]
fn a_matcher_picks_the_lines_that_an_engine_does() {
    let (mut rng, mut matches) = (fastrand::Rng::with_seed(33), 0);
    for _ in 0..200 {
        let pattern =
            random::pattern(&mut rng, &["a", "b", "aab", "[ab]", ".", ".*", "é", r"\r", r"[\n\x00]"]);
        let (dfa, engine) = (full(&pattern), engine(&pattern));
        let (matcher, letters) =
            (cases::Matcher::new(&dfa), ['a', 'a', 'a', 'b', 'b', 'é', '\r', '\n', '\n', '\0']);
        let text: String = (0..rng.usize(..600)).map(|_| letters[rng.usize(..letters.len())]).collect();
        for (terminator, lines) in
            [(b'\n', text.lines().collect_vec()), (0, text.split_terminator('\0').collect())]
        {
            for are_words in [true, false] {
                let mut picked = Vec::new();
                matcher.for_each_line(&text, terminator, are_words, |line| picked.push(line));
                let expected = lines.iter().copied().filter(|line| engine.is_match(line) == are_words);
                assert_eq!(picked, expected.collect_vec(), "{pattern} on {text:?}");
                matches += if are_words { picked.len() } else { 0 };
            }
            for line in lines {
                assert_eq!([matcher.accepts(line), dfa.mismatch(line).is_none()], [engine.is_match(line); 2]);
            }
        }
    }
    assert!(matches > 1000, "{matches}");
}

#[rstest]
#[case("ab", "", "at character 1: expected 'a', found the end")]
#[case("éb", "ébc", "at character 3: expected the end, found 'c'")]
#[case(r"[\]+-]x?", "!", r"at character 1: expected [+\-\]], found '!'")]
#[case("a.", "a\n", r"at character 2: expected [^\n], found '\n'")]
#[case("a(?s:.)", "a", "at character 2: expected any character, found the end")]
#[case(r"\d", "x", r"at character 1: expected \d, found 'x'")]
#[case("[a&&b]", "x", "at character 1: the language has no word")]
fn a_mismatch_names_the_place_and_what_was_expected(
    #[case] pattern: &str,
    #[case] text: &str,
    #[case] said: &str,
) {
    assert_eq!(full(pattern).mismatch(text).unwrap().to_string(), said);
}

#[test]
fn a_comparison_has_the_first_word_of_each_set() {
    let (budget, mut relations) = (Budget::default(), Vec::<Relation>::new());
    for ((left, _), (right, _)) in random::dfas(34, 600).tuples() {
        let [left, right] = [left, right].map(|dfa| dfa.with_lengths(1..=4, &budget).unwrap());
        let [lefts, rights] = [&left, &right].map(|dfa| oracle::words(dfa, 5, 1000).0);
        assert!(lefts.iter().all(|word| (1..=4).contains(&word.len())));
        let comparison = left.compare(&right, &budget).unwrap();
        assert_eq!(comparison.only_left.as_ref(), lefts.iter().find(|word| !rights.contains(word)));
        assert_eq!(comparison.only_right.as_ref(), rights.iter().find(|word| !lefts.contains(word)));
        assert_eq!(comparison.both.as_ref(), lefts.iter().find(|word| rights.contains(word)));
        relations.extend([comparison.relation(), left.compare(&left, &budget).unwrap().relation()]);
    }
    assert_eq!(relations.iter().map(ToString::to_string).unique().count(), 5);
}

#[test]
fn rank_inverts_skip_and_any_text_can_be_resumed_after() {
    for (dfa, mut rng) in random::dfas(35, 300) {
        let (words, max) = oracle::words(&dfa, 10, 300);
        let lengths = Lengths::from(rng.usize(..=max / 2)..=max);
        let (words, options) = (oracle::within(&words, lengths), Options::new().lengths(lengths));
        let mut ranking = Ranking::new(&dfa, lengths, &Budget::default()).unwrap();
        let skip = rng.usize(..=words.len());
        if let Some(first) = Listing::of(&dfa, &options.clone().skip(skip)).words.first() {
            assert_eq!(ranking.rank(first), Ok(Some(skip.into())));
        }
        let stray: String = (0..rng.usize(..max + 2)).map(|_| rng.char('`'..='d')).collect();
        for text in words.get(skip).into_iter().chain([&stray]) {
            let rest = |words: &[String]| {
                words.iter().filter(|word| (word.len(), *word) > (text.len(), text)).cloned().collect_vec()
            };
            assert_eq!(ranking.rank_after(text), Ok((words.len() - rest(&words).len()).into()));
            assert_eq!(Listing::of(&dfa, &options.clone().after(text)).words, rest(&words));
            let shard = options.clone().shard(1, 3);
            let resumed = Listing::of(&dfa, &shard.clone().after(text).skip(1_u32)).words;
            assert_eq!(resumed, rest(&Listing::of(&dfa, &shard).words).into_iter().skip(1).collect_vec());
        }
    }
    assert!(Listing::attempt(&dfa("a*"), &Options::new().method(Method::Stream).after("a")).error.is_some());
}
