//! The recorded words of one block.

use super::changes::{Changes, Difference};
use super::key::Carry;

/// Consecutive words that differ only in their [`Variation`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub(crate) has_words: bool,
    pub(crate) first: Variation,
    pub(crate) last: Variation,
    /// One for each word but the first.
    pub(crate) changes: Changes,
    /// What the walk carries on from the last word.
    pub(crate) carry: Carry,
}

/// What tells a word from the others of its block.
#[derive(Clone, Debug, Default)]
pub(crate) struct Variation {
    /// It has the same length in all the words.
    pub(crate) prefix: Vec<char>,
    pub(crate) pads: usize,
    pub(crate) ending: Vec<char>,
}

impl Block {
    /// Whether its words differ at their left end.
    #[inline]
    pub(crate) fn edits_left(&self) -> bool {
        self.changes.most_pads() > 0 || !self.first.prefix.is_empty()
    }

    pub(super) fn bytes(&self) -> usize {
        let letters =
            |word: &Variation| (word.prefix.capacity() + word.ending.capacity()) * size_of::<char>();
        size_of::<Self>() + self.changes.bytes() + letters(&self.first) + letters(&self.last)
    }

    /// Appends a word. Only the first has to be spelled.
    pub(super) fn push(&mut self, difference: Difference<'_>, spell: impl FnOnce() -> Variation) {
        if !std::mem::replace(&mut self.has_words, true) {
            self.first = spell();
            self.last = self.first.clone();
            return;
        }
        self.changes.push(difference);
        let last = &mut self.last;
        last.prefix[..difference.prefix.len()].copy_from_slice(difference.prefix);
        last.pads = last.pads.strict_add_signed(difference.more_pads);
        last.ending.truncate(last.ending.len() - difference.pop_right);
        last.ending.extend_from_slice(difference.push_right);
    }

    /// Appends the rest of `inner`, whose first word is the last of this block. See [`Changes::append`].
    pub(super) fn append(&mut self, inner: &Self, letters_at: Option<u32>) -> u32 {
        let last = &mut self.last;
        last.prefix[..inner.last.prefix.len()].copy_from_slice(&inner.last.prefix);
        last.pads = inner.last.pads;
        last.ending.truncate(last.ending.len() - inner.first.ending.len());
        last.ending.extend_from_slice(&inner.last.ending);
        self.changes.append(&inner.changes, letters_at)
    }
}
