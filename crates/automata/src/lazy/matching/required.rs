//! A stretch that every word has, so that a search can skip the lines without it.

use crate::{Dfa, StateId};

/// The stretch is looked for in so many letters at each end of the shortest word.
const WINDOW: usize = 24;
/// Larger DFAs are not searched.
const MOST_TRANSITIONS: usize = 20_000;

/// The longest stretch near the ends of the shortest word that every word has. It may be empty.
pub(super) fn required_stretch(dfa: &Dfa) -> String {
    let shortest = dfa.shortest_word().filter(|_| dfa.transition_count() <= MOST_TRANSITIONS);
    let letters: Vec<char> = shortest.iter().flat_map(|word| word.chars()).collect();
    let mut best: &[char] = &[];
    let windows = letters
        .chunks(WINDOW)
        .take(1)
        .chain(letters.rchunks(WINDOW).take(usize::from(letters.len() > WINDOW)));
    for window in windows {
        for start in 0..window.len() {
            while let Some(longer) =
                window.get(start..=start + best.len()).filter(|longer| is_required(dfa, longer))
            {
                best = longer;
            }
        }
    }
    best.iter().collect()
}

/// Searches for a word without `stretch`, keeping with each state how much of the stretch it has just read.
fn is_required(dfa: &Dfa, stretch: &[char]) -> bool {
    let advance = |read: usize, letter: char| {
        let fits = |kept: &usize| stretch[*kept] == letter && stretch[..read].ends_with(&stretch[..*kept]);
        (0..=read).rfind(fits).map_or(0, |kept| kept + 1)
    };
    let mut distinct = stretch.to_vec();
    distinct.sort_unstable();
    distinct.dedup();
    let mut is_seen = vec![false; dfa.state_count() * stretch.len()];
    let mut pending = vec![(StateId::START, 0)];
    while let Some((state, read)) = pending.pop() {
        if read == stretch.len()
            || std::mem::replace(&mut is_seen[state.index() * stretch.len() + read], true)
        {
            continue;
        }
        if dfa.is_final(state) {
            return false;
        }
        for step in dfa.transitions(state) {
            let known = distinct.iter().filter(|&&letter| step.letters.contains(letter));
            let has_others = known.clone().count() < step.letters.count() as usize;
            let reads = known.map(|&letter| advance(read, letter)).chain(has_others.then_some(0));
            pending.extend(reads.map(|read| (step.target, read)));
        }
    }
    true
}
