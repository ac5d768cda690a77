//! The matcher, which builds states on demand, against the DFA and the `regex` crate.

use automata::{Budget, Compiler, Language, Limit, Matcher, Syntax};
use fastrand::Rng;
use itertools::Itertools;
use rstest::rstest;
use wordwalk_tests::dialects::Trial;
use wordwalk_tests::{oracle, random};

fn language(pattern: &str) -> Language {
    Language::from(Compiler::new().parse(pattern).unwrap()).in_full()
}

fn matcher(pattern: &str) -> Matcher {
    language(pattern).matcher(&Budget::default()).unwrap()
}

/// The least budget of a few in which the matcher runs, so that its cache is renewed again and again.
fn cramped<T>(language: &Language, work: impl Fn(&mut Matcher) -> Result<T, automata::OverBudget>) -> T {
    let budgets = (11..30).map(|shift| Budget::default().with_max_memory(1 << shift).with_max_states(1));
    budgets.into_iter().find_map(|budget| work(&mut language.matcher(&budget).ok()?).ok()).unwrap()
}

#[rstest]
#[ignore = "slow"]
fn every_construct_gives_the_verdicts_of_the_dfa(
    #[values(Syntax::Pcre, Syntax::Js, Syntax::Python)] syntax: Syntax,
) {
    let (mut rng, mut compared) = (Rng::with_seed(22), 0);
    let words = [oracle::all_words("ab", 6), oracle::all_words("a\né😀", 3)].concat();
    let compiler = Compiler::new().syntax(syntax).alphabet("ab\né😀").unwrap();
    for _ in 0..250 {
        let (searches, operation) = (rng.bool(), rng.usize(..5));
        let texts = [(); 2].map(|()| Trial::of_constructs(&mut rng, syntax).pattern);
        // Each call makes a new language, which does not know its DFA.
        let language = || {
            let [one, other] = [0, 1].map(|side| compiler.clone().search(searches).parse(&texts[side]).ok());
            let one = Language::from(one?).in_full();
            Some(match operation {
                0 => one.and(other?),
                1 => one.not(other?).with_lengths((1..=5).into()),
                2 => one.union(&Language::from(other?).to_nfa(&Budget::default()).unwrap().into()),
                _ => one,
            })
        };
        // Some are not regular, or too large.
        let Some(Ok(dfa)) =
            language().map(|language| language.to_dfa(&Budget::default().with_max_states(2000)))
        else {
            continue;
        };
        compared += usize::from(!dfa.is_empty());
        let judge = |matcher: &mut Matcher| words.iter().map(|word| matcher.mismatch(word)).try_collect();
        let exact = words.iter().map(|word| dfa.mismatch(word)).collect_vec();
        let roomy: Vec<_> = judge(&mut language().unwrap().matcher(&Budget::default()).unwrap()).unwrap();
        assert_eq!(roomy, exact, "{texts:?}");
        for (word, rough, exact) in itertools::izip!(&words, cramped(&language().unwrap(), judge), exact) {
            assert_eq!(rough.is_some(), exact.is_some(), "{texts:?} on {word:?}");
            let Some((rough, exact)) = rough.zip(exact) else { continue };
            assert!(rough.position >= exact.position, "{texts:?} on {word:?}");
            assert_eq!(rough.found, word.chars().nth(rough.position));
        }
    }
    assert!(compared > 80, "{compared}");
}

#[test]
fn lines_and_mismatches_of_plain_patterns_are_exact_in_any_cache() {
    let (mut rng, mut matches) = (Rng::with_seed(34), 0);
    let atoms = ["a", "b", "aab", "[ab]", ".", ".*", "é", r"\r", r"[\n\x00]", "(?s:.*)", "(?:ab|aé|b|éb)"];
    for _ in 0..200 {
        let pattern = random::pattern(&mut rng, &atoms);
        let engine = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let dfa = language(&pattern).to_dfa(&Budget::default()).unwrap();
        let letters = ['a', 'a', 'a', 'b', 'b', 'é', '\r', '\n', '\n', '\0'];
        let text: String = (0..rng.usize(..600)).map(|_| letters[rng.usize(..letters.len())]).collect();
        let splits = [(b'\n', text.lines().collect_vec()), (0, text.split_terminator('\0').collect())];
        for ((terminator, lines), are_words) in splits.iter().cartesian_product([true, false]) {
            let pick = |matcher: &mut Matcher| {
                let mut picked = Vec::new();
                matcher
                    .for_each_line(&text, *terminator, are_words, |line| picked.push(line))
                    .map(|()| picked)
            };
            let expected =
                lines.iter().copied().filter(|line| engine.is_match(line) == are_words).collect_vec();
            assert_eq!(pick(&mut matcher(&pattern)).unwrap(), expected, "{pattern} on {text:?}");
            assert_eq!(cramped(&language(&pattern), pick), expected, "{pattern} on {text:?}");
            matches += if are_words { expected.len() } else { 0 };
        }
        let found: Vec<_> = cramped(&language(&pattern), |matcher| {
            text.lines().map(|line| matcher.mismatch(line)).try_collect()
        });
        assert_eq!(found, text.lines().map(|line| dfa.mismatch(line)).collect_vec(), "{pattern}");
    }
    assert!(matches > 1000, "{matches}");
}

#[rstest]
#[case(r"(.)\1", "語語", "語a", "at character 2: expected '語', found 'a'")]
#[case(r"(?i)(.)(.)\2\1", "éßßÉ", "éßßa", "at character 4: expected [Éé], found 'a'")]
#[case(r"(.)(.)\2\1", "😀aa😀", "😀", r"at character 2: expected [^\n], found the end")]
#[case(r"(\d{3})(\d{3})\1\2", "123456123456", "123456124", "at character 9: expected '3', found '4'")]
#[case("[ab]*a[ab]{40}", &"a".repeat(41), "abc", "at character 3: expected [ab], found 'c'")]
fn no_dfa_is_needed(#[case] pattern: &str, #[case] word: &str, #[case] other: &str, #[case] reason: &str) {
    let mut matcher = matcher(pattern);
    assert_eq!(matcher.mismatch(other).unwrap().unwrap().to_string(), reason);
    assert_eq!([matcher.accepts(word), matcher.accepts(other)], [Ok(true), Ok(false)]);
}

#[rstest]
#[case("[ab]*a[ab]{40}")]
#[case(r"(?=[ab]*a[ab]{40}$)(?![ab]*c)[ab]*(?<=a[ab]{40})")]
#[case(r"[ab]*(a[ab]{3})[ab]{37}(?:\1)?+")]
fn one_text_may_have_more_states_than_the_budget_holds(#[case] pattern: &str) {
    let mut rng = Rng::with_seed(3);
    let start: String = (0..3000).map(|_| rng.char('a'..='b')).collect();
    let mut matcher = language(pattern).matcher(&Budget::default().with_max_memory(128 << 10)).unwrap();
    assert_eq!(matcher.accepts(&format!("{start}a{}", "b".repeat(40))), Ok(true));
    assert_eq!(matcher.accepts(&format!("{start}{}", "b".repeat(41))), Ok(false));
}

#[rstest]
fn a_long_text_keeps_its_lines_in_order(#[values(1 << 30, 64 << 10)] memory: usize) {
    let mut rng = Rng::with_seed(4);
    let mut line = |length| (0..rng.usize(..length)).map(|_| rng.char('a'..='b')).collect::<String>();
    let text = (0..4000).map(|index| line(if index % 1000 == 0 { 30_000 } else { 60 })).join("\n");
    let budget = Budget::default().with_max_memory(memory);
    let (mut matcher, mut words) = (language("[ab]*a[ab]{8}").matcher(&budget).unwrap(), Vec::new());
    matcher.for_each_line(&text, b'\n', true, |line| words.push(line)).unwrap();
    assert!(text.lines().filter(|line| line.bytes().nth_back(8) == Some(b'a')).eq(words));
}

#[test]
fn a_filter_with_a_back_reference_has_one_state_for_each_set_of_letters() {
    let distinct = language("[a-p]{4}").not(Compiler::new().parse(r".*(.).*\1.*").unwrap());
    // The sets of up to four of sixteen letters.
    let budget = Budget::default().with_max_states(1 + 16 + 120 + 560 + 1820);
    let count = distinct.to_dfa(&budget).unwrap().count((..).into(), &budget).unwrap();
    assert_eq!(count.to_string(), (16 * 15 * 14 * 13).to_string());
}

#[test]
fn a_state_that_does_not_fit_is_refused_and_the_matcher_goes_on() {
    let budget = Budget::default().with_max_memory(64 << 10);
    let mut matcher = language(r"x|.*(.).*(.).*(.).*\1\2\3").matcher(&budget).unwrap();
    let distinct: String = ('A'..='z').collect();
    assert_eq!(matcher.accepts(&distinct).unwrap_err().limit, Limit::Memory(64 << 10));
    assert_eq!([matcher.accepts("abcabc"), matcher.accepts("abcab")], [Ok(true), Ok(false)]);
}

#[test]
fn alternatives_share_their_beginnings_and_endings() {
    let contains = ('a'..='t').map(|letter| format!("(.*{letter}.*)")).join("|");
    assert_eq!(language(&contains).to_dfa(&Budget::default().with_max_states(4)).unwrap().state_count(), 2);
    let nfa = language("taps|tops|tap|top").to_nfa(&Budget::default()).unwrap();
    assert_eq!(nfa.state_count(), 5);
}
