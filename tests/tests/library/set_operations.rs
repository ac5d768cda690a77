//! Minimization, products, reversal and word lists, against membership word by word.

use automata::{Budget, BuildError, Dfa, DfaBuilder, LetterSet, StateId};
use itertools::Itertools;
use wordwalk_tests::{dfa, oracle, random};

/// The number of different futures that the states have, by Moore's refinement letter by letter.
fn residuals(dfa: &Dfa) -> usize {
    let mut classes = dfa.states().map(|state| usize::from(dfa.is_final(state))).collect_vec();
    for _ in dfa.states() {
        let signature = |state: StateId| {
            (
                classes[state.index()],
                ['a', 'b', 'c'].map(|letter| dfa.step(state, letter).map(|next| classes[next.index()])),
            )
        };
        let signatures = dfa.states().map(signature).collect_vec();
        classes =
            signatures.iter().map(|one| signatures.iter().position(|other| one == other).unwrap()).collect();
    }
    classes.iter().unique().count()
}

#[test]
fn minimization_keeps_the_language_and_leaves_one_state_a_residual() {
    let mut shrunk = 0;
    for (original, mut rng) in random::dfas(18, 2000) {
        let dfa = random::unrolled(&original, &mut rng);
        let minimal = dfa.minimize();
        assert_eq!(minimal, original.minimize());
        assert_eq!(minimal.state_count(), residuals(&dfa), "{dfa:?}");
        assert_eq!(minimal.counterexample(&dfa, &Budget::default()), Ok(None));
        shrunk += usize::from(minimal.state_count() < dfa.state_count());
    }
    assert!(shrunk > 300);
}

#[test]
fn operations_agree_with_membership() {
    let (budget, words) = (Budget::default(), oracle::all_words("abc", 6));
    for ((one, _), (other, _)) in random::dfas(19, 400).tuples() {
        let results = [
            one.intersection(&other, &budget),
            one.union(&other, &budget),
            one.difference(&other, &budget),
            one.complement(&LetterSet::from_iter("ab".chars()), &budget),
            one.reverse(&budget),
        ]
        .map(Result::unwrap);
        for word in &words {
            let (a, b) = (one.accepts(word), other.accepts(word));
            let expected = [
                a && b,
                a || b,
                a && !b,
                !a && !word.contains('c'),
                one.accepts(&word.chars().rev().collect::<String>()),
            ];
            assert_eq!(results.each_ref().map(|dfa| dfa.accepts(word)), expected, "{word} {one:?} {other:?}");
        }
        assert!(results.iter().all(|dfa| dfa.state_count() == residuals(dfa)));
        let first_difference = words.iter().find(|word| one.accepts(word) != other.accepts(word));
        assert_eq!(
            one.counterexample(&other, &budget).unwrap().filter(|word| word.len() <= 6).as_ref(),
            first_difference
        );
    }
}

#[test]
fn the_empty_language_takes_part_in_every_operation() {
    let (budget, empty, some) = (Budget::default(), Dfa::empty(), dfa("a*"));
    assert_eq!(empty.union(&some, &budget), Ok(some.clone()));
    assert_eq!(empty.union(&empty, &budget), Ok(Dfa::empty()));
    assert_eq!(some.intersection(&empty, &budget), Ok(Dfa::empty()));
    assert_eq!(empty.complement(&some.alphabet(), &budget), Ok(some));
    assert_eq!(empty.reverse(&budget), Ok(Dfa::empty()));
}

#[test]
fn a_word_list_gives_the_dfa_of_its_alternation() {
    let (mut rng, words) = (fastrand::Rng::with_seed(20), oracle::all_words("abé", 4));
    for size in (1..300).map(|round| round % 60 + 1) {
        let list = (0..size).map(|_| words[rng.usize(..words.len())].as_str()).collect_vec();
        assert_eq!(Dfa::from_words(list.iter().copied(), &Budget::default()), Ok(dfa(&list.join("|"))));
    }
    assert_eq!(Dfa::from_words([], &Budget::default()), Ok(Dfa::empty()));
}

#[test]
fn the_builder_merges_overlaps_and_refuses_conflicts() {
    let mut builder = DfaBuilder::new();
    let [start, end, dead] = [false, true, false].map(|is_final| builder.add_state(is_final));
    for (letters, target) in [('a'..='f', end), ('b'..='c', end), ('e'..='h', end), ('x'..='x', dead)] {
        builder.add_transition(start, letters, target);
    }
    assert_eq!(builder.clone().build(), Ok(dfa("[a-h]")));
    builder.add_transition(start, 'd', dead);
    assert_eq!(builder.clone().build(), Err(BuildError::Nondeterministic(start, 'd')));
    builder.add_transition(start, 'z', StateId::new(7));
    assert_eq!(builder.build(), Err(BuildError::UnknownState(StateId::new(7))));
}
