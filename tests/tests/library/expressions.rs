//! Each answer that a `Language` gives on demand, against that of a DFA made by set operations on DFAs.

use std::sync::Arc;

use automata::{Budget, Compiler, Count, Dfa, Language, Lengths, LetterSet, Limit, Nfa, StateId, Syntax};
use fastrand::Rng;
use itertools::Itertools;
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
        let (language, dfa) = match rng.usize(..8) {
            0..=2 => (one.union(&other), left.union(&right, budget)),
            3 => (one.intersection(&other), left.intersection(&right, budget)),
            4 | 5 => (one.difference(&other), left.difference(&right, budget)),
            6 => (one.restricted_to(&letters), left.restricted_to(&letters, budget)),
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
