//! Long text in messages.

const MOST_LETTERS: usize = 40;

/// The start of `text`, for quoting in a message, and the mark that follows it: "…" if it was cut, or nothing.
#[doc(hidden)]
pub fn excerpt(text: &str) -> (&str, &'static str) {
    text.char_indices().nth(MOST_LETTERS).map_or((text, ""), |(end, _)| (&text[..end], "…"))
}

/// A word in quotes, cut short if it is long.
#[doc(hidden)]
pub fn quoted(word: &str) -> String {
    match excerpt(word) {
        (whole, "") => format!("{whole:?}"),
        (start, mark) => format!("{start:?}{mark} ({} letters)", word.chars().count()),
    }
}
