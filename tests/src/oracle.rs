//! Answers taken straight from the definitions. They use nothing of a DFA but its steps and final states.

use std::collections::{BTreeSet, HashSet};

use automata::{Dfa, Lengths, StateId};
use itertools::Itertools;

/// Every word over `letters` up to a length, in shortlex order if the letters are sorted.
pub fn all_words(letters: &str, longest: usize) -> Vec<String> {
    let of_length = |length: usize| std::iter::repeat_n(letters.chars(), length).multi_cartesian_product();
    (0..=longest).flat_map(of_length).map(String::from_iter).collect()
}

/// The words of `dfa` in shortlex order, and the length up to which they are all there: `longest`, or less
/// if that would take much more than `effort` prefixes.
pub fn words(dfa: &Dfa, longest: usize, effort: usize) -> (Vec<String>, usize) {
    let letters = dfa.alphabet().letters().collect_vec();
    let mut level: Vec<(String, StateId)> =
        dfa.start().map(|start| (String::new(), start)).into_iter().collect();
    let mut found: Vec<String> = Vec::new();
    for length in 0..=longest {
        found.extend(level.iter().filter(|(_, state)| dfa.is_final(*state)).map(|(word, _)| word.clone()));
        if found.len() + level.len() > effort {
            return (found, length);
        }
        let extend = |((word, state), &letter): (&(String, StateId), &char)| {
            Some((format!("{word}{letter}"), dfa.step(*state, letter)?))
        };
        level = level.iter().cartesian_product(&letters).filter_map(extend).collect();
    }
    (found, longest)
}

/// Those of `words` whose length is in `lengths`.
pub fn within(words: &[String], lengths: impl Into<Lengths>) -> Vec<String> {
    let lengths = lengths.into();
    words.iter().filter(|word| lengths.contains(word.chars().count())).cloned().collect()
}

/// The state that `word` leads to from `state`.
pub fn follow(dfa: &Dfa, state: StateId, word: &str) -> Option<StateId> {
    word.chars().try_fold(state, |state, letter| dfa.step(state, letter))
}

/// The pairs of states that some non-empty word leads to from a pair.
fn pairs_after(dfa: &Dfa, pair: [StateId; 2]) -> HashSet<[StateId; 2]> {
    let letters = dfa.alphabet().letters().collect_vec();
    let (mut seen, mut stack) = (HashSet::new(), vec![pair]);
    while let Some([one, other]) = stack.pop() {
        let next =
            letters.iter().filter_map(|&letter| Some([dfa.step(one, letter)?, dfa.step(other, letter)?]));
        stack.extend(next.filter(|&pair| seen.insert(pair)));
    }
    seen
}

/// Whether a non-empty word leads from one state to the other.
pub fn reaches(dfa: &Dfa, from: StateId, to: StateId) -> bool {
    pairs_after(dfa, [from; 2]).contains(&[to; 2])
}

/// The classes of interchangeable states, by testing every pair of loopable states.
pub fn classes(dfa: &Dfa) -> BTreeSet<BTreeSet<StateId>> {
    let is_linked = |a: StateId, b: StateId| {
        reaches(dfa, a, b) || reaches(dfa, b, a) || pairs_after(dfa, [a, b]).contains(&[a, b])
    };
    let mut classes: Vec<BTreeSet<StateId>> = Vec::new();
    for state in dfa.states().filter(|&state| reaches(dfa, state, state)) {
        let linked = classes.extract_if(.., |class| class.iter().any(|&other| is_linked(state, other)));
        let merged = linked.flatten().chain([state]).collect();
        classes.push(merged);
    }
    classes.into_iter().collect()
}

/// The loopable states that a run can meet first.
pub fn anchors(dfa: &Dfa) -> BTreeSet<StateId> {
    let (mut seen, mut stack) = (BTreeSet::new(), dfa.start().into_iter().collect_vec());
    while let Some(state) = stack.pop() {
        if seen.insert(state) && !reaches(dfa, state, state) {
            stack.extend(dfa.transitions(state).iter().map(|step| step.target));
        }
    }
    seen.into_iter().filter(|&state| reaches(dfa, state, state)).collect()
}

/// The push-pop distance: both lengths, less twice that of the longest common factor.
pub fn push_pop_distance(one: &str, other: &str) -> usize {
    let (one, other) = (one.chars().collect_vec(), other.chars().collect_vec());
    let starts = (0..one.len()).cartesian_product(0..other.len());
    let common = starts.map(|(i, j)| one[i..].iter().zip(&other[j..]).take_while(|(a, b)| a == b).count());
    one.len() + other.len() - 2 * common.max().unwrap_or(0)
}
