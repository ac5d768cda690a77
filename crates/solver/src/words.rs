//! The words to order: distinct, sorted and within the limits.

use std::collections::BTreeSet;

use automata::{BigUint, Dfa, Lengths};
use enumerator::{Enumerator, Method, Metric};

use crate::deadline::{Deadline, Stop};
use crate::{Error, MAX_LETTERS, MAX_WORDS, Options};

pub(crate) fn of_dfa(dfa: &Dfa, options: &Options, deadline: Deadline) -> Result<Vec<String>, Stop> {
    let Options { lengths, budget, .. } = *options;
    let count = dfa.count(lengths, &budget)?.finite().ok_or(Error::Infinite)?;
    if count > BigUint::from(MAX_WORDS) {
        return Err(Error::TooManyWords(count).into());
    }
    if count == BigUint::ZERO {
        return Ok(Vec::new());
    }
    // A single word can be too long even to spell.
    let overlong = Lengths { min: lengths.min.max(MAX_LETTERS + 1), ..lengths };
    if dfa.count(overlong, &budget)?.finite() != Some(BigUint::ZERO) {
        return Err(Error::TooManyLetters.into());
    }

    let lengths = lengths.capped(Some(MAX_LETTERS));
    let listing = enumerator::Options::new().method(Method::Shortlex).lengths(lengths).budget(budget);
    let (mut words, mut letters) = (Vec::new(), 0);
    for word in Enumerator::new(dfa, &listing)?.words() {
        deadline.check()?;
        let word = word?;
        add_letters(&mut letters, &word)?;
        words.push(word);
    }
    Ok(words)
}

pub(crate) fn of_list(
    list: &[impl AsRef<str>],
    lengths: Lengths,
    deadline: Deadline,
) -> Result<Vec<String>, Stop> {
    let mut words = BTreeSet::new();
    for word in list.iter().map(AsRef::as_ref) {
        deadline.check()?;
        if lengths.contains(word.chars().count()) {
            words.insert(word);
        }
    }
    if words.len() > MAX_WORDS {
        return Err(Error::TooManyWords(words.len().into()).into());
    }
    let mut letters = 0;
    words.iter().try_for_each(|word| add_letters(&mut letters, word))?;
    Ok(words.into_iter().map(str::to_owned).collect())
}

/// Sorts from the end that `metric` leaves alone, because the search is faster when close words are adjacent.
pub(crate) fn sorted(mut words: Vec<String>, metric: Metric) -> Vec<String> {
    match metric {
        Metric::Left => words.sort_by_cached_key(|word| word.chars().rev().collect::<String>()),
        _ => words.sort_unstable(),
    }
    words
}

fn add_letters(letters: &mut usize, word: &str) -> Result<(), Error> {
    *letters += word.chars().count();
    if *letters > MAX_LETTERS { Err(Error::TooManyLetters) } else { Ok(()) }
}
