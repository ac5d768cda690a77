//! Each answer that a `Language` gives on demand, against that of a DFA made by set operations on DFAs.

use std::sync::Arc;

use automata::{
    Automaton, BigUint, Budget, Compiler, Count, Dfa, Language, Lengths, LetterSet, Limit, Moves, Nfa,
    OverBudget, Ranking, StateId, Syntax,
};
use fastrand::Rng;
use itertools::Itertools;
use rstest::rstest;
use sampler::{Options, Sampler, Spread};
use wordwalk_tests::dialects::Trial;
use wordwalk_tests::{dfa, oracle, random};

fn language(pattern: &str) -> Language {
    Compiler::new().parse(pattern).unwrap().into()
}

fn word(text: &str) -> Language {
    Dfa::from_words([text], &Budget::default()).unwrap().into()
}

/// Most are ambiguous. Some have empty moves, several starts or useless states.
fn random_nfa(rng: &mut Rng) -> Nfa {
    let mut nfa = Nfa::new();
    let states = (0..rng.usize(1..=6)).map(|_| nfa.add_state()).collect_vec();
    let pick = |rng: &mut Rng| -> StateId { states[rng.usize(..states.len())] };
    for _ in 0..rng.usize(1..=2) {
        nfa.add_start(pick(rng));
        nfa.set_final(pick(rng));
    }
    for _ in 0..rng.usize(..=3 * states.len()) {
        match rng.usize(..8) {
            0 => nfa.add_epsilon(pick(rng), pick(rng)),
            1 => nfa.add_transition(pick(rng), 'a'..='c', pick(rng)),
            _ => nfa.add_transition(pick(rng), rng.char('a'..='c'), pick(rng)),
        }
    }
    nfa
}

fn random_leaf(rng: &mut Rng) -> (Language, Dfa) {
    let compiler = Compiler::new().syntax(Syntax::Pcre).alphabet(["ab", "abc"][rng.usize(..2)]).unwrap();
    let pattern = match rng.usize(..5) {
        0 | 1 => {
            let nfa = random_nfa(rng);
            return (nfa.clone().into(), nfa.to_dfa(&Budget::default()).unwrap());
        }
        2 => {
            let dfa = random::layered_dfa(rng);
            return (Arc::new(dfa.clone()).into(), dfa.minimize());
        }
        // Where the dialect refuses the text, a plain pattern stands in.
        3 => compiler.parse(&Trial::of_constructs(rng, Syntax::Pcre).pattern).ok(),
        _ => None,
    };
    let atoms = ["a", "b", ".", ".*", "[bc]", "a{2,3}"];
    let pattern = pattern.unwrap_or_else(|| compiler.parse(&random::pattern(rng, &atoms)).unwrap());
    (pattern.clone().into(), pattern.to_dfa().unwrap())
}

fn random_lengths(rng: &mut Rng) -> Lengths {
    Lengths { min: rng.usize(..4), max: rng.bool().then(|| rng.usize(..8)) }
}

/// Runs one DFA and then the other, guessing where the first word ends. If `loops`, the second may start again.
struct Chain<'a>([&'a Dfa; 2], bool);

impl Chain<'_> {
    /// The state, and the start of the second DFA if that may come next.
    fn now(&self, (side, state): (usize, StateId)) -> impl Iterator<Item = (usize, StateId)> {
        let goes_on = self.0[side].is_final(state) && (side == 0 || self.1);
        [(side, state)].into_iter().chain(goes_on.then_some((1, StateId::START)))
    }
}

impl Automaton for Chain<'_> {
    type State = (usize, StateId);

    fn start(&self) -> Self::State {
        (0, StateId::START)
    }

    fn is_final(&self, &state: &Self::State) -> bool {
        self.now(state).any(|(side, state)| (side == 1 || self.1) && self.0[side].is_final(state))
    }

    fn moves(&self, &state: &Self::State, moves: &mut Moves<'_, Self::State>) -> Result<(), OverBudget> {
        for (side, state) in self.now(state) {
            self.0[side]
                .transitions(state)
                .iter()
                .for_each(|step| moves.add(step.letters, (side, step.target)));
        }
        Ok(())
    }
}

/// A word of `left`, and then one of `right`, or any number of those if `loops`.
fn concatenation(left: &Dfa, right: &Dfa, loops: bool) -> Dfa {
    match (left.is_empty() || right.is_empty(), loops) {
        (true, true) => left.clone(),
        (true, false) => Dfa::empty(),
        (false, _) => Dfa::explore(&Chain([left, right], loops), &Budget::default()).unwrap(),
    }
}

fn repetition(words: &Dfa, times: Lengths) -> Dfa {
    let power = |count| (0..count).fold(dfa(""), |all, _| concatenation(&all, words, false));
    let unite = |all: Dfa, count| all.union(&power(count), &Budget::default()).unwrap();
    match times.max {
        Some(max) => (times.min..=max).fold(Dfa::empty(), unite),
        None => concatenation(&power(times.min), words, true),
    }
}

/// Its parts may be shared, and some of their DFAs known.
fn random_expression(rng: &mut Rng) -> (Language, Dfa) {
    let budget = &Budget::default();
    let mut parts = (0..rng.usize(1..=3)).map(|_| random_leaf(rng)).collect_vec();
    for _ in 0..rng.usize(..=4) {
        let [(one, left), (other, right)] =
            [parts.len() - 1, rng.usize(..parts.len())].map(|index| parts[index].clone());
        let ((one, left), (other, right)) =
            if rng.bool() { ((one, left), (other, right)) } else { ((other, right), (one, left)) };
        if rng.usize(..8) == 0 {
            one.dfa(budget).unwrap();
        }
        let (letters, lengths) = (LetterSet::from_iter(['a', rng.char('a'..='c')]), random_lengths(rng));
        let times = Lengths { min: rng.usize(..3), max: rng.bool().then(|| rng.usize(..3)) };
        let (language, dfa) = match rng.usize(..11) {
            0..=2 => (one.union(&other), left.union(&right, budget)),
            3 => (one.intersection(&other), left.intersection(&right, budget)),
            4 | 5 => (one.difference(&other), left.difference(&right, budget)),
            6 => (one.restricted_to(&letters), left.restricted_to(&letters, budget)),
            7 => (one.concatenation(&other), Ok(concatenation(&left, &right, false))),
            8 => (one.repetition(times), Ok(repetition(&left, times))),
            9 => (one.reversal(), left.reverse(budget)),
            _ => (one.with_lengths(lengths), left.with_lengths(lengths, budget)),
        };
        parts.push((language, dfa.unwrap()));
    }
    parts.pop().unwrap()
}

#[test]
fn every_answer_is_that_of_the_dfa() {
    let (mut rng, budget, mut nonempty) = (Rng::with_seed(22), &Budget::default(), 0);
    for trial in 0..1500 {
        let (language, dfa) = random_expression(&mut rng);
        nonempty += usize::from(!dfa.is_empty());
        let (words, _) = oracle::words(&dfa, 5, usize::MAX);
        assert_eq!(language.shortest_word(budget), Ok(dfa.shortest_word()), "trial {trial}");
        let listed: Vec<String> = language.shortlex_words(..=5, budget).unwrap().try_collect().unwrap();
        assert_eq!(listed, words, "trial {trial}");
        let (mut bulk, mut lines) = (language.shortlex_words(..=5, budget).unwrap(), Vec::new());
        while bulk.append_lines(&mut lines, b',', [3, 200][trial % 2]).unwrap() > 0 {}
        assert_eq!(lines, words.iter().flat_map(|word| word.bytes().chain(*b",")).collect_vec());
        assert_eq!(language.is_finite(budget), Ok(dfa.is_finite()), "trial {trial}");
        assert_eq!(oracle::words(&language.to_dfa_up_to(5, budget).unwrap(), 5, usize::MAX).0, words);
        assert_eq!(language.to_nfa(budget).unwrap().to_dfa(budget).as_ref(), Ok(&dfa), "trial {trial}");
        let lengths = random_lengths(&mut rng);
        assert_eq!(language.count(lengths, budget), dfa.count(lengths, budget), "trial {trial}");
        assert_eq!(*language.dfa(budget).unwrap(), dfa, "trial {trial}");
    }
    assert!(nonempty > 800, "{nonempty}");
}

#[test]
fn an_expression_may_be_deeper_than_the_stack() {
    let work = || {
        let (budget, words) = (&Budget::default(), (0..10_000).map(|number| word(&number.to_string())));
        let union = words.reduce(|all, word| all.union(&word)).unwrap();
        assert_eq!(*union.in_full().dfa(budget).unwrap(), dfa("0|[1-9][0-9]{0,3}"));
        let (a, b) = (word("a"), word("b"));
        let nested = (0..5_000).fold(language("c"), |all, _| all.union(&a).difference(&b));
        assert_eq!(nested.shortest_word(budget), Ok(Some("a".to_owned())));
        assert_eq!(nested.count(Lengths::ALL, budget), Ok(Count::Finite(2_u32.into())));
        let doubled = (0..200).fold(a, |all, _| all.union(&all).intersection(&all));
        assert_eq!(*doubled.dfa(budget).unwrap(), dfa("a"));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn clones_share_the_dfa_and_a_refusal_is_not_paid_twice() {
    let (one, budget) = (language("[ab]*a[ab]{9}"), Budget::default());
    let (other, small) = (one.clone(), budget.with_max_states(100));
    assert_eq!(one.dfa(&small.with_interrupt(|| true)).unwrap_err().limit, Limit::Cancelled);
    assert_eq!(one.dfa(&small).unwrap_err().limit, Limit::States(100));
    // Any work would notice the interrupt.
    assert_eq!(other.dfa(&small.with_interrupt(|| true)).unwrap_err().limit, Limit::States(100));
    assert_eq!(other.known_dfa(), None);
    assert!(Arc::ptr_eq(&one.dfa(&budget).unwrap(), &other.known_dfa().unwrap()));
}

#[test]
fn every_pattern_of_an_expression_is_read_in_full() {
    let both = language(r"\d").union(&language(r"x\d")).difference(&language("[0-9]"));
    let full = both.in_full().dfa(&Budget::default()).unwrap();
    assert!(full.accepts("٣") && full.accepts("x٣") && !full.accepts("3"));
    assert_eq!(*both.dfa(&Budget::default()).unwrap(), dfa("x[0-9]"));
}

#[test]
fn an_nfa_is_determinized_only_for_what_is_taken_away() {
    let far =
        language("[ab]*a[ab]{40}").intersection(&language("[ab]*b[ab]{30}")).difference(&language("a*"));
    assert!(far.to_nfa(&Budget::default().with_max_states(1)).unwrap().state_count() < 100);
}

#[test]
fn the_first_word_is_found_where_no_dfa_fits_and_depth_first_fails() {
    let (mut rng, budget, mut nonempty) = (Rng::with_seed(23), &Budget::default(), 0);
    // Every word goes on with 17 letters, of which the first 2¹⁶ choices fail at the very end.
    let (ending, wall) = (language("[yz]{17}"), language("[a-c]*[yz]*y[yz]{16}"));
    let first_ending = format!("z{}", "y".repeat(16));
    for trial in 0..120 {
        let mut term = || {
            let (words, dfa) = random_leaf(&mut rng);
            let words = words.concatenation(&ending);
            (if rng.usize(..4) == 0 { words.dfa(budget).unwrap().into() } else { words }, dfa)
        };
        let [(one, first), (other, second), (last, third)] = [term(), term(), term()];
        let (words, dfa) = match trial % 3 {
            0 => (one.intersection(&other), first.intersection(&second, budget)),
            1 => (one.difference(&other), first.difference(&second, budget)),
            _ => (one.union(&other), first.union(&second, budget)),
        };
        let least = rng.usize(..6);
        let dfa = dfa.unwrap().difference(&third, budget).unwrap().with_lengths(least.., budget).unwrap();
        let words = words.difference(&last).difference(&wall).with_lengths((least + 17..).into());
        nonempty += usize::from(!dfa.is_empty());
        let expected = dfa.shortest_word().map(|word| word + &first_ending);
        assert_eq!(words.shortest_word(&budget.with_max_states(1)), Ok(expected), "trial {trial}");
    }
    assert!(nonempty > 40, "{nonempty}");
}

#[rstest]
#[case("(a|b)*a(a|b){40}", "[ab]{41,}", None)]
#[case("[ab]{41,}", "(a|b)*a(a|b){40}", Some(format!("b{}", "a".repeat(40))))]
#[case("(a|b)*a(a|b){40}", "[ab]*a[ab]{40}", None)]
#[case("[ab]*a[ab]{30}b[ab]*", "[ab]*a[ab]{29}[ab]b[ab]*|a", None)]
fn huge_languages_are_told_apart(#[case] left: &str, #[case] right: &str, #[case] first: Option<String>) {
    let budget = Budget::default().with_max_steps(1 << 23);
    assert_eq!(language(left).difference(&language(right)).shortest_word(&budget), Ok(first));
}

#[test]
fn words_have_the_same_numbers_through_the_reversal() {
    let (mut rng, budget, mut backwards) = (Rng::with_seed(24), Budget::default(), 0);
    for trial in 0..200 {
        let far = language(["[ab]*a[ab]{5}", "[a-c]*[ab][a-c]{5}"][trial % 2]);
        let make = |start: &Language| start.concatenation(&far);
        let (start, lengths) = (random_leaf(&mut rng).0, Lengths::from(rng.usize(..9)..=rng.usize(6..40)));
        let (whole, lazy) = (make(&start).dfa(&budget).unwrap(), make(&start));
        let small = budget.with_max_states(40);
        // The reversal of a random start may not fit either.
        let Ok(mut ranking) = lazy.ranking(lengths, &small) else { continue };
        backwards += usize::from(!ranking.automaton().is_deterministic());
        assert_eq!(lazy.count(lengths, &small), whole.count(lengths, &budget), "trial {trial}");
        let mut expected = Ranking::new(&whole, lengths, &budget).unwrap();
        for _ in 0..10 {
            let index = BigUint::from(rng.u64(..) >> rng.u32(..64));
            assert_eq!(ranking.unrank(&index), expected.unrank(&index), "trial {trial}");
            let text: String = (0..rng.usize(..12)).map(|_| rng.char('a'..='c')).collect();
            assert_eq!(ranking.rank(&text), expected.rank(&text), "trial {trial}");
            assert_eq!(ranking.rank_after(&text), expected.rank_after(&text), "trial {trial}");
        }
        let options =
            Options::new().seed(7).lengths(lengths).spread([Spread::Words, Spread::Lengths][rng.usize(..2)]);
        let drawn = Sampler::from_language(&lazy, &options.clone().budget(small)).unwrap().take(5);
        assert_eq!(drawn.collect_vec(), Sampler::new(&whole, &options).unwrap().take(5).collect_vec());
    }
    assert!(backwards > 100, "{backwards}");
}

#[test]
fn lengths_prune_where_neither_side_fits() {
    let (both, budget) = (language("[ab]*a[ab]{30}b[ab]*"), Budget::default().with_max_states(2000));
    // There are three places for the pair, and each fails in three ways of four.
    let expected = (1_u64 << 34) / 64 * (64 - 27);
    assert_eq!(both.count((34..=34).into(), &budget), Ok(Count::Finite(expected.into())));
    assert_eq!(both.count(Lengths::ALL, &budget), Ok(Count::Infinite));
}

#[rstest]
fn the_greatest_numbers_get_an_answer_or_a_refusal(
    #[values("a*", "(aa)*", "a{0,3}", "[ab]{0,30}a[ab]{30}", "[ab]*a[ab]{30}")] pattern: &str,
    #[values((usize::MAX..).into(), (..=usize::MAX).into(), (usize::MAX..=usize::MAX).into())]
    lengths: Lengths,
) {
    let budget = &Budget::default().with_max_states(500).with_max_memory(1 << 20).with_max_steps(1 << 18);
    let words = language(pattern);
    let first = words.shortest_word(budget).unwrap().filter(|_| lengths.min == 0);
    let bounded = words.with_lengths(lengths);
    assert!(bounded.shortest_word(budget).ok().is_none_or(|word| word == first));
    assert!(
        words
            .shortlex_words(lengths, budget)
            .unwrap()
            .next()
            .transpose()
            .ok()
            .is_none_or(|word| word == first)
    );
    let unranked = words.ranking(lengths, budget).and_then(|mut ranking| ranking.unrank(&BigUint::ZERO));
    assert!(unranked.ok().is_none_or(|word| word == first));
    let _ = (words.count(lengths, budget), bounded.dfa(budget), bounded.to_nfa(budget));
    let _ = words.repetition(lengths).dfa(budget);
    for spread in [Spread::Words, Spread::Lengths, Spread::Branches] {
        let options = Options::new().lengths(lengths).spread(spread).budget(*budget);
        let drawn = Sampler::from_language(&words, &options).into_iter().flatten().next();
        assert!(drawn.and_then(Result::ok).is_none_or(|word| lengths.contains(word.len())));
    }
}

#[rstest]
fn a_name_stands_for_its_words_as_their_choice_would(
    #[values(Syntax::Auto, Syntax::Pcre, Syntax::Js, Syntax::Python, Syntax::Java)] syntax: Syntax,
) {
    let (budget, compiler) = (&Budget::default(), Compiler::new().syntax(syntax).alphabet("ab😀😁").unwrap());
    for words in [&["ab", "a", "b😀"][..], &["", "😁😀"], &["ba"]] {
        let list = Language::from(Dfa::from_words(words.iter().copied(), budget).unwrap());
        let named = compiler.clone().define("x", &list.to_nfa(budget).unwrap(), &list.letters()).unwrap();
        for pattern in ["X", "X{2,3}a", "(?:Xb)*X", r"(X).\1", "(?!X$)[ab]{0,3}", r"(?=(X)$)\1"] {
            let spelled = compiler.compile(&pattern.replace('X', &format!("(?:{})", words.join("|"))));
            assert_eq!(
                named.compile(&pattern.replace('X', "(?&x)")).unwrap(),
                spelled.unwrap(),
                "{pattern} {words:?}"
            );
        }
    }
}

#[test]
fn a_name_stands_for_any_automaton() {
    let (mut rng, budget) = (Rng::with_seed(25), &Budget::default());
    for _ in 0..100 {
        let (words, own) = random_leaf(&mut rng);
        let compiler = Compiler::new().define("x", &words.to_nfa(budget).unwrap(), &words.letters()).unwrap();
        let expected = concatenation(&own, &concatenation(&dfa("a"), &own, false), true);
        assert_eq!(compiler.compile("(?&x)(?:a(?&x))*"), Ok(expected));
        assert!(compiler.parse("(?<x>a)(?&x)").unwrap_err().to_string().contains("same name"));
    }
}

#[test]
fn a_listing_jumps_alike_with_and_without_the_dfa() {
    let [whole, lazy] = [1_000_000, 20].map(|states| {
        language::Language::builder()
            .budget(Budget::default().with_max_states(states))
            .pattern("[ab]*a[ab]{8}")
            .unwrap()
    });
    let listing = language::Listing::new().lengths(..=40).limit(300);
    for listing in [
        listing.clone().skip(BigUint::from(7_u32)),
        listing.clone().skip(BigUint::from(1_u64 << 35)).after("abbbbbbbbb"),
        listing.clone().skip(BigUint::from(1_u64 << 50)),
        listing.clone().shard((5, 7)),
        listing.clone().shard((5, 1 << 36)).skip(BigUint::from(3_u32)),
    ] {
        let [expected, found] = [&whole, &lazy]
            .map(|words| words.words(&listing).unwrap().into_iter().map(Result::unwrap).collect_vec());
        assert_eq!(found, expected, "{listing:?}");
    }
}

#[test]
fn the_first_word_under_many_filters_is_that_of_the_dfa() {
    let (mut rng, budget, mut moved) = (Rng::with_seed(61), Budget::default(), 0);
    for _ in 0..200 {
        let (mut words, source) = random_leaf(&mut rng);
        let mut expected = source.clone();
        for _ in 0..rng.usize(3..9) {
            // Most filters reject the word that is first so far.
            let (filter, built) = match expected.shortest_word().filter(|_| rng.usize(..4) > 0) {
                Some(first) => (language(&format!("{first}c?")), dfa(&format!("{first}c?"))),
                None => random_leaf(&mut rng),
            };
            (words, expected) = (words.difference(&filter), expected.difference(&built, &budget).unwrap());
        }
        let found = words.some_word(Lengths::ALL, &mut budget.meter("testing")).unwrap();
        assert_eq!(found.as_ref().map(String::len), expected.shortest_word().map(|word| word.len()));
        assert!(found.as_ref().is_none_or(|word| expected.accepts(word)), "{found:?}");
        assert_eq!(words.shortest_word(&budget).unwrap(), expected.shortest_word());
        moved += usize::from(found.is_some() && expected.shortest_word() != source.shortest_word());
    }
    assert!(moved > 40, "{moved}");
}

#[test]
fn a_filter_that_leaves_nothing_is_found_among_many_in_few_steps() {
    let rule = |name: &str| language(&format!(".*{name};.{{1,60}}v[0-9]+.*"));
    let others = ('a'..='z').map(|letter| rule(&letter.to_string().repeat(2)));
    let left = others.chain([rule("B")]).fold(rule("AB"), |words, filter| words.difference(&filter));
    assert_eq!(left.shortest_word(&Budget::default().with_max_steps(1 << 23)), Ok(None));
}

#[test]
fn a_listing_starts_where_filters_leave_only_long_words() {
    // The first filter wants 41 letters after the last `a`. The second rejects nothing, but has a million states.
    let filters = ["[ab]*a[ab]{0,40}!", "[ab]*b[ab]{20}b[ab]*!!", "!"].map(language);
    let words = filters.iter().fold(language("[ab]*a[ab]{20,}!"), |words, filter| words.difference(filter));
    let budget = Budget::default().with_max_steps(1 << 26);
    let first = format!("a{}!", "b".repeat(41));
    let listed = || words.shortlex_words(.., &budget).unwrap();
    assert_eq!(listed().next(), Some(Ok(first.clone())));
    assert_eq!(listed().after(&first.replace('b', "a")).unwrap().next(), Some(Ok(first)));
    assert_eq!(words.shortlex_words(..=42, &budget).unwrap().next(), None);
}
