//! Slips in a word that is given.

use automata::{Dfa, LetterSet, StateId};

use super::fault::{Miss, Slip};
use crate::paths::{Class, is_separator};

/// Slips are tried at so many letters in a row.
const MOST_PLACES: usize = 32;

/// The slips at the place that `choice` picks and at the next ones, from the one that it picks. Some give words.
pub(crate) fn slips_in(dfa: &Dfa, word: &str, choice: usize) -> impl Iterator<Item = Miss> {
    let letters: Vec<char> = if dfa.accepts(word) { word.chars().collect() } else { Vec::new() };
    let mut states = vec![StateId::START];
    for (at, &letter) in letters.iter().enumerate() {
        states.push(dfa.step(states[at], letter).expect("it is a word"));
    }
    let length = letters.len();
    (0..length.min(MOST_PLACES)).flat_map(move |offset| {
        let at = (choice % length + offset) % length;
        let steps = dfa.transitions(states[at]).iter().filter(|step| step.target == states[at + 1]);
        let class = Class::new(&steps.map(|step| step.letters).collect::<LetterSet>());
        let mut slips = vec![
            Miss::of(&letters, Slip::Dropped, at..at + 1, &[]),
            Miss::of(&letters, Slip::Doubled, at..at, &letters[at..=at]),
            Miss::of(&letters, Slip::CutShort, at..length, &[]),
        ];
        for (slip, others) in [(Slip::OutsideRange, class.neighbours), (Slip::OtherClass, class.strangers)] {
            let others = others.into_iter().filter(|&other| !is_separator(other)).take(MOST_PLACES);
            slips.extend(others.map(|other| Miss::of(&letters, slip, at..at + 1, &[other])));
        }
        let first = choice / length % slips.len();
        slips.rotate_left(first);
        slips
    })
}
