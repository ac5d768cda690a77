//! Building no more of an automaton than is needed.

use std::cell::Cell;
use std::time::Instant;

use automata::{
    Automaton, Budget, Canceller, CompileError, Compiler, Dfa, Language, Lengths, LetterSet, Limit, Moves,
    OverBudget, Syntax,
};
use fastrand::Rng;
use itertools::Itertools;
use rstest::rstest;
use wordwalk_tests::dialects::Trial;
use wordwalk_tests::{dfa, oracle, random};

fn language(pattern: &str) -> Language {
    Compiler::new().parse(pattern).unwrap().into()
}

fn states(count: usize) -> Budget {
    Budget::default().with_max_states(count)
}

#[test]
fn wide_repeats_need_few_states_beyond_the_minimal_ones() {
    let built = language(".{0,40}:.{0,40}").to_dfa(&states(1200)).unwrap();
    assert!(built.accepts(&":".repeat(81)) && !built.accepts(&":".repeat(82)));
}

#[test]
fn nested_counted_repeats_match_what_the_regex_crate_matches() {
    let (mut rng, words) = (Rng::with_seed(5), oracle::all_words("ab", 9));
    for _ in 0..300 {
        let atoms = ["a", "b", ".{0,3}", "(?:a{1,2}b?){2,3}", "[ab]{3,}", "(?:a?|b){0,4}", "(?:.a{0,2}){2,}"];
        let pattern = random::pattern(&mut rng, &atoms);
        let Ok(built) = language(&pattern).to_dfa(&states(5000)) else { continue };
        let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        assert!(words.iter().all(|word| built.accepts(word) == regex.is_match(word)), "{pattern}");
    }
}

#[test]
fn a_greatest_length_bounds_the_construction() {
    let wide = language("id.{0,100}key.{0,100}end.{0,100}");
    assert!(wide.to_dfa(&states(1000)).is_err());
    let short = wide.to_dfa_up_to(9, &states(1000)).unwrap();
    assert_eq!(short.count((..=9).into(), &states(1000)).unwrap().to_string(), (1 + 3 * 95).to_string());
}

#[test]
fn a_filter_is_built_only_where_the_language_leads() {
    let twice = ('a'..='z').map(|letter| format!(".*{letter}.*{letter}.*")).join("|");
    let distinct = Language::from(dfa("[a-z]{3}"))
        .not(Compiler::new().parse(&twice).unwrap())
        .to_dfa(&Budget::default())
        .unwrap();
    assert_eq!(distinct.count(Lengths::ALL, &Budget::default()).unwrap().to_string(), "15600");
    // Here it is the filter that keeps the source small.
    let narrowed = language("[ab]*a[ab]{40}").and(Compiler::new().parse("ab*").unwrap());
    assert_eq!(narrowed.to_dfa(&states(1000)).unwrap(), dfa("ab{40}"));
}

#[test]
fn a_filter_sees_every_letter() {
    let words = Dfa::from_words(["XXa", "XXé", "ok"], &Budget::default()).unwrap();
    let (words, filter) = (Language::from(words), Compiler::new().parse("XX.*").unwrap());
    assert_eq!(words.clone().not(filter.clone()).to_dfa(&Budget::default()), Ok(dfa("ok")));
    assert_eq!(words.and(filter).to_dfa(&Budget::default()), Ok(dfa("XX[aé]")));
}

#[test]
fn the_lean_ways_give_the_words_of_the_whole_dfa() {
    let (mut rng, mut compared) = (Rng::with_seed(6), 0);
    let compiler = Compiler::new().syntax(Syntax::Pcre).alphabet("ab").unwrap();
    let budget = Budget::default().with_max_states(2000);
    for _ in 0..1200 {
        let mut pattern = || compiler.parse(&Trial::of_constructs(&mut rng, Syntax::Pcre).pattern).ok();
        let (Some(source), Some(filter)) = (pattern(), pattern()) else { continue };
        let source = Language::from(source);
        let language =
            [source.clone(), source.clone().and(filter.clone()), source.not(filter)][rng.usize(..3)].clone();
        let Ok(whole) = language.to_dfa(&budget) else { continue };
        let (words, _) = oracle::words(&whole, 6, usize::MAX);
        compared += usize::from(!words.is_empty());

        assert_eq!(oracle::words(&language.to_dfa_up_to(6, &budget).unwrap(), 6, usize::MAX).0, words);
        let listed: Vec<String> = language.shortlex_words(..=6, &budget).unwrap().try_collect().unwrap();
        assert_eq!(listed, words);
        let from: String = (0..rng.usize(..5)).map(|_| rng.char('a'..='c')).collect();
        let rest: Vec<String> =
            language.shortlex_words(2..=6, &budget).unwrap().after(&from).unwrap().try_collect().unwrap();
        let is_later = |word: &&String| word.len() >= 2 && (word.len(), *word) > (from.len(), &from);
        assert_eq!(rest, words.iter().filter(is_later).cloned().collect_vec());
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn a_small_cache_is_renewed_and_loses_no_word() {
    let budget = Budget::default().with_max_memory(256 << 10);
    let mut words = language("[ab]*a[ab]{13}").shortlex_words(15..=15, &budget).unwrap();
    let mut word = String::new();
    for expected in oracle::all_words("ab", 15).iter().filter(|word| word.len() == 15 && &word[1..2] == "a") {
        let (pops, pushed) = words.next_edit().unwrap().unwrap();
        word.replace_range(word.len() - pops.., pushed);
        assert_eq!(&word, expected);
    }
    assert_eq!(words.next_edit(), Ok(None));
}

#[rstest]
#[case(r"(\w{8})\1", "0".repeat(16))]
#[case(r"(\w{8,20}) \1", "00000000 00000000".to_owned())]
#[case(r"(\w{4})(\1\w{4})\2", "0".repeat(20))]
fn no_text_of_a_group_is_tried_for_a_length_that_cannot_hold_it_again(
    #[case] pattern: &str,
    #[case] first: String,
) {
    let mut words = language(pattern).shortlex_words(.., &Budget::default()).unwrap();
    assert_eq!(words.next_word(), Ok(Some(&*first)));
}

#[rstest]
#[case("[ab]{2,3}", 12)]
#[case("(?=.{2,3}$)[ab]*", 12)]
#[case("(?!.{3})[ab]*", 7)]
#[case("a*[^ -~]", 0)]
fn a_finite_language_ends_without_its_dfa(#[case] pattern: &str, #[case] count: usize) {
    let words: Vec<String> =
        language(pattern).shortlex_words(.., &Budget::default()).unwrap().try_collect().unwrap();
    assert_eq!(words.len(), count);
}

#[rstest]
fn parsing_counts_against_the_budget(#[values(".", "(a)", "a|")] piece: &str) {
    for &syntax in Syntax::ALL {
        let compiler = Compiler::new().syntax(syntax).budget(Budget::default().with_max_memory(1 << 20));
        let refusal = compiler.parse(&piece.repeat((1 << 20) / piece.len())).unwrap_err();
        assert!(
            matches!(refusal, CompileError::Budget(over) if over.limit == Limit::Memory(1 << 20)),
            "{syntax:?}"
        );
    }
}

/// Counts for ever, and cancels its own search at one state.
struct Endless {
    canceller: Canceller,
    furthest: Cell<u32>,
}

impl Automaton for Endless {
    type State = u32;

    fn start(&self) -> u32 {
        0
    }

    fn is_final(&self, _: &u32) -> bool {
        true
    }

    fn moves(&self, &state: &u32, moves: &mut Moves<'_, u32>) -> Result<(), OverBudget> {
        self.furthest.set(state);
        if state == 10_000 {
            let canceller = self.canceller;
            std::thread::spawn(move || canceller.cancel()).join().unwrap();
        }
        moves.add('a', state + 1);
        Ok(())
    }
}

#[test]
fn a_search_stops_soon_after_another_thread_cancels_it() {
    let endless = Endless { canceller: Canceller::new(), furthest: Cell::new(0) };
    let over = Dfa::explore(&endless, &Budget::default().with_canceller(endless.canceller)).unwrap_err();
    assert_eq!(over.limit, Limit::Cancelled);
    assert!((10_000..12_000).contains(&endless.furthest.get()));
}

#[test]
fn a_deadline_is_not_taken_for_a_lack_of_room() {
    let late = Budget::default().with_deadline(Instant::now());
    let filtered = language("[ab]*").not(Compiler::new().parse("a").unwrap());
    assert_eq!(filtered.to_dfa(&late).unwrap_err().limit, Limit::Deadline);
    assert!(
        matches!(Compiler::new().budget(late).parse("a"), Err(CompileError::Budget(over)) if !over.is_size_limit())
    );
}

/// Guesses which `a` is third from the end, so its moves overlap.
struct ThirdFromTheEnd;

impl Automaton for ThirdFromTheEnd {
    type State = u8;

    fn start(&self) -> u8 {
        0
    }

    fn is_final(&self, state: &u8) -> bool {
        *state == 3
    }

    fn moves(&self, &state: &u8, moves: &mut Moves<'_, u8>) -> Result<(), OverBudget> {
        match state {
            0 => [('a', 0), ('b', 0), ('a', 1)].into_iter().for_each(|(letter, to)| moves.add(letter, to)),
            1 | 2 => moves.add('a'..='b', state + 1),
            _ => {}
        }
        Ok(())
    }
}

#[test]
fn an_automaton_of_ones_own_may_be_nondeterministic() {
    assert_eq!(Dfa::explore(&ThirdFromTheEnd, &Budget::default()), Ok(dfa("[ab]*a[ab]{2}")));
}

#[test]
fn the_alphabet_and_the_universe_may_be_set_in_any_order() {
    let universe = LetterSet::from_iter(['a'..='z']);
    let one = Compiler::new().alphabet("aé").unwrap().universe(universe.clone());
    let other = Compiler::new().universe(universe).alphabet("aé").unwrap();
    assert_eq!([one.compile("."), other.compile(".")], [Ok(dfa("[aé]")), Ok(dfa("[aé]"))]);
}

#[rstest]
#[case("(a|b)*a(a|b){40}", 42)]
#[case("^(a|b)*a(a|b){40}$", 44)]
#[case(r"\b[ab]*a[ab]{40}\b", 44)]
#[case(".{0,2000}", 2001)]
fn an_nfa_follows_the_size_of_its_pattern(#[case] pattern: &str, #[case] most: usize) {
    let count = language(pattern).to_nfa(&states(1)).unwrap().state_count();
    assert!(count <= most, "{count} states");
}

#[rstest]
fn an_nfa_has_the_words_of_the_dfa(
    #[values("", r"[^\s\S]", "(a|ab)*b?", r"(?=.*a)(?!.*bb)\w{2,4}\b.?", r"([ab])c*\1(?<!ca)", "^.😀?.$")]
    text: &str,
    #[values(false, true)] searches: bool,
) {
    let pattern = Compiler::new().syntax(Syntax::Js).search(searches).parse(text).unwrap().in_full();
    let nfa = Language::from(pattern.clone()).to_nfa(&states(1)).unwrap();
    assert_eq!(nfa.to_dfa(&Budget::default()), pattern.to_dfa());
}
