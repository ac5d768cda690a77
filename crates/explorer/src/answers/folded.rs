//! A word of the walk, cut down to what the page shows of it.

/// A word is sent whole up to twice this length.
const END_LETTERS: usize = 5000;

#[derive(serde::Serialize)]
pub(super) struct Folded {
    length: usize,
    /// The whole word, unless there is a tail.
    head: String,
    tail: String,
}

impl Folded {
    pub(super) fn new(length: usize, mut letters: impl Iterator<Item = char>) -> Self {
        if length <= 2 * END_LETTERS {
            return Self { length, head: letters.collect(), tail: String::new() };
        }
        let head = letters.by_ref().take(END_LETTERS).collect();
        Self { length, head, tail: letters.skip(length - 2 * END_LETTERS).collect() }
    }
}
