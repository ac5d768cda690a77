//! The recorded words of one block.

use crate::ScriptBuf;
use crate::shared::graph::Edge;

/// The most words in a block.
pub(crate) const MAX_WORDS: usize = 8192;
/// A block has less slack than this, and so fewer letters of padding.
pub(crate) const SLACKS: usize = 16;

/// Consecutive words that differ only in their number of pads and in their endings.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub(crate) first: Variation,
    pub(crate) last: Variation,
    /// One for each word but the first.
    pub(crate) changes: Vec<Change>,
    letters: Vec<char>,
    /// The edge with which the walk goes on.
    pub(crate) next_edge: Option<Edge>,
    /// The direction of padding that the last word leaves.
    pub(crate) is_descending: bool,
}

/// What tells a word from the others of its block.
#[derive(Clone, Debug, Default)]
pub(crate) struct Variation {
    pub(crate) pads: usize,
    /// It starts with the letter of one of the block's edges, so it is never empty.
    pub(crate) ending: Vec<char>,
}

/// A script, in a form that holds for any head.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Change {
    pub(crate) more_pads: i8,
    pub(crate) pop_right: u8,
    push_len: u8,
    push_start: u32,
}

impl Block {
    pub(crate) fn is_empty(&self) -> bool {
        self.first.ending.is_empty()
    }

    #[inline]
    pub(crate) fn pushed(&self, change: Change) -> &[char] {
        &self.letters[change.push_start as usize..][..change.push_len.into()]
    }

    /// Roughly what it takes with its bytes for output, its key and its allocations.
    pub(super) fn bytes(&self) -> usize {
        let ending = self.first.ending.len().max(self.last.ending.len());
        512 + self.changes.len() * (2 * size_of::<Change>() + 2 * ending.max(8))
            + 2 * size_of_val(&*self.letters)
    }

    pub(super) fn append<I: Iterator<Item = char>>(
        &mut self,
        script: &ScriptBuf,
        pads: usize,
        is_descending: bool,
        ending: impl FnOnce() -> I,
    ) {
        self.is_descending = is_descending;
        if self.is_empty() {
            self.first = Variation { pads, ending: ending().collect() };
            self.last = self.first.clone();
            return;
        }
        let change = Change {
            more_pads: pads as i8 - self.last.pads as i8,
            pop_right: script.pop_right as u8,
            push_len: script.push_right.len() as u8,
            push_start: self.letters.len() as u32,
        };
        self.letters.extend_from_slice(&script.push_right);
        self.changes.push(change);
        self.last.apply(change, &script.push_right);
    }
}

impl Variation {
    pub(crate) fn apply(&mut self, change: Change, pushed: &[char]) {
        self.pads = self.pads.wrapping_add_signed(change.more_pads.into());
        self.ending.truncate(self.ending.len() - usize::from(change.pop_right));
        self.ending.extend_from_slice(pushed);
    }
}
