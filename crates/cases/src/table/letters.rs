//! The letters that a table's texts are made of.

use automata::{LetterRange, LetterSet, Pattern};
use itertools::Itertools;

/// Letters beyond ASCII on which dialects and flags differ: in case, as digits, as blanks, as line ends, in width.
const TELLING: [char; 8] = ['é', 'É', '٠', '€', '\u{A0}', '\u{2028}', '\u{17F}', '😀'];
/// A class with more ranges beyond ASCII was named, as `\w` is, and not written out.
const MOST_WRITTEN_RANGES: usize = 48;
/// A range of up to this many letters may have been written letter by letter.
const MOST_LISTED: u32 = 16;
/// The most letters beyond ASCII that are taken from inside and beside the ranges of classes.
const MOST_EXTRA: usize = 1024;

/// A letter, as its rank in [`Letters`].
pub(super) type Letter = usize;

/// All of ASCII, and beyond it the letters that are typed or at which some class starts or ends, the most readable first.
pub(super) struct Letters {
    pub(super) set: LetterSet,
    ranked: Vec<char>,
    /// The same letters in the order of their codes.
    by_code: Vec<(char, Letter)>,
    /// How many of them are printable ASCII.
    pub(super) plain: usize,
}

impl Letters {
    /// The letters for these patterns, within the alphabet of the first.
    pub(super) fn of(patterns: &[&Pattern]) -> Self {
        let (alphabet, wide) =
            (patterns[0].in_full().letters().clone(), LetterSet::from_iter(['\u{80}'..=char::MAX]));
        let classes = patterns.iter().flat_map(|pattern| pattern.classes()).chain([&alphabet]);
        let classes = classes.map(|class| class.intersection(&wide)).collect_vec();
        let firsts = classes.iter().filter_map(|class| class.letters().next());
        let written =
            classes.iter().map(LetterSet::ranges).filter(|ranges| ranges.len() <= MOST_WRITTEN_RANGES);
        let typed =
            patterns.iter().flat_map(|pattern| pattern.text().chars()).filter(|letter| !letter.is_ascii());
        let extra = written.flatten().flat_map(|&range| edges(range)).chain(typed).unique().take(MOST_EXTRA);
        let set: LetterSet = ('\0'..='\x7F').chain(TELLING).chain(firsts).chain(extra).collect();
        let set = set.intersection(&alphabet);
        let ranked = set.letters().sorted_by_key(|&letter| awkwardness(letter)).collect_vec();
        let by_code = ranked.iter().copied().zip(0..).sorted_unstable().collect();
        Self { set, plain: ranked.partition_point(|letter| (' '..='~').contains(letter)), ranked, by_code }
    }

    pub(super) fn count(&self) -> usize {
        self.ranked.len()
    }

    pub(super) fn char(&self, letter: Letter) -> char {
        self.ranked[letter]
    }

    pub(super) fn within(&self, range: LetterRange) -> impl Iterator<Item = Letter> {
        let rest = &self.by_code[self.by_code.partition_point(|&(code, _)| code < range.first())..];
        rest.iter().take_while(move |&&(code, _)| code <= range.last()).map(|&(_, letter)| letter)
    }

    pub(super) fn are_plain(&self, text: &[Letter]) -> bool {
        text.iter().all(|&letter| letter < self.plain)
    }
}

/// The letters of a short range or the ends of a long one, and their neighbours.
fn edges(range: LetterRange) -> impl Iterator<Item = char> {
    let outside = [('\0'..range.first()).next_back(), (range.last()..=char::MAX).nth(1)];
    let inside = range.letters().take(if range.count() <= MOST_LISTED { usize::MAX } else { 1 });
    inside.chain([range.last()]).chain(outside.into_iter().flatten())
}

fn awkwardness(letter: char) -> u8 {
    match letter {
        'a'..='z' => 0,
        '0'..='9' => 1,
        'A'..='Z' => 2,
        '!'..='~' => 3,
        ' ' => 4,
        'é' | 'É' | '٠' | '€' => 5,
        '\t' | '\n' => 6,
        _ if letter.is_alphanumeric() => 7,
        '\0' => 10,
        _ if letter.is_control() => 9,
        _ => 8,
    }
}
