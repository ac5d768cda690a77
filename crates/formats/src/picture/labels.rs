//! Letters as a picture shows them, before any format escapes them.

use automata::LetterRange;
use itertools::Itertools;

/// An arrow's label shows this many ranges, and a loop's this many letters.
const MOST_SHOWN: usize = 12;

pub(super) fn of_ranges(ranges: &[LetterRange]) -> String {
    let mut shown = ranges.iter().take(MOST_SHOWN).map(|range| match range.count() {
        1 => visible(range.first()),
        2 => format!("{} {}", visible(range.first()), visible(range.last())),
        _ => format!("{}–{}", visible(range.first()), visible(range.last())),
    });
    shown.join(" ") + if ranges.len() > MOST_SHOWN { " …" } else { "" }
}

pub(super) fn of_word(word: &str) -> String {
    let cut = if word.chars().nth(MOST_SHOWN).is_some() { "…" } else { "" };
    word.chars().take(MOST_SHOWN).map(visible).join("") + cut
}

fn visible(letter: char) -> String {
    match letter {
        ' ' => "␣".to_owned(),
        '"' | '\'' | '\\' => letter.to_string(),
        _ => letter.escape_debug().to_string(),
    }
}
