//! Which letters of a class are worth a test.

use automata::{LetterRange, LetterSet};
use itertools::Itertools;

/// The ranges that people write, which a DFA joins with their neighbours, as in `[./0-9]`.
const COMMON_RANGES: [(char, char); 3] = [('a', 'z'), ('0', '9'), ('A', 'Z')];
/// A range of up to this many letters may well have been written letter by letter.
const LISTED: u32 = 4;
/// A range of more letters than this was hardly joined from smaller ones.
const JOINED: u32 = 48;
/// One letter of each familiar class.
const FAMILIAR: [char; 7] = ['a', '0', 'A', '-', ' ', '_', 'é'];

/// The letters that lead from one state to another.
#[derive(Debug)]
pub(crate) struct Class {
    /// The letter to use where any would do.
    pub(crate) readable: char,
    /// The letters that a cover must use, the most readable first.
    pub(crate) ends: Vec<char>,
    /// The letters just outside its ranges, the most readable first.
    pub(crate) neighbours: Vec<char>,
    /// Letters of familiar classes that are neither in it nor next to it.
    pub(crate) strangers: Vec<char>,
}

impl Class {
    pub(crate) fn new(letters: &LetterSet) -> Self {
        let by_readability = |letters: &mut dyn Iterator<Item = char>| {
            letters.sorted_by_key(|&letter| (awkwardness(letter), letter)).dedup().collect_vec()
        };
        let ends = by_readability(&mut letters.ranges().iter().flat_map(|&range| ends(range)));
        let neighbours = by_readability(&mut letters.ranges().iter().flat_map(|range| {
            [('\0'..range.first()).next_back(), (range.last()..=char::MAX).nth(1)].into_iter().flatten()
        }));
        let (inside, outside): (Vec<char>, Vec<char>) =
            FAMILIAR.iter().partition(|&&letter| letters.contains(letter));
        let firsts = letters.ranges().iter().flat_map(|range| range.letters().take(128));
        let readable = inside.into_iter().chain(firsts).min_by_key(|&letter| awkwardness(letter));
        Self {
            readable: readable.expect("a class has a letter"),
            strangers: outside.into_iter().filter(|letter| !neighbours.contains(letter)).collect(),
            ends,
            neighbours,
        }
    }
}

fn ends(range: LetterRange) -> Vec<char> {
    let inner = COMMON_RANGES.iter().filter(|&&(first, last)| range.contains(first) && range.contains(last));
    match range.count() {
        count if count <= LISTED => range.letters().collect(),
        count if count <= JOINED => {
            inner.flat_map(|&(first, last)| [first, last]).chain([range.first(), range.last()]).collect()
        }
        _ => vec![range.first(), range.last()],
    }
}

/// Whether `letter` would break a text apart in a file of lines or in a C string.
pub(crate) fn is_separator(letter: char) -> bool {
    matches!(letter, '\n' | '\r' | '\0')
}

fn awkwardness(letter: char) -> u8 {
    match letter {
        'a'..='z' => 0,
        '0'..='9' => 1,
        'A'..='Z' => 2,
        '!'..='~' => 3,
        _ if letter.is_alphanumeric() => 4,
        _ if is_separator(letter) => 7,
        _ if letter.is_control() => 6,
        _ => 5,
    }
}
