//! Small pieces of sentences.

use std::fmt::Display;

/// `1 part`, `2 parts`.
pub(crate) fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    let ending = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// A word in quotes, cut short if it is long.
pub(crate) fn quoted(word: &str) -> String {
    match automata::excerpt(word) {
        (whole, "") => format!("{whole:?}"),
        (start, mark) => format!("{start:?}{mark} ({} letters)", word.chars().count()),
    }
}
