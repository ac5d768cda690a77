//! The left end of the word: which head, and how many pads.

use std::sync::Arc;

use automata::OverBudget;

use crate::ScriptBuf;
use crate::blocks::{Block, Carry, Tree};
use crate::tables::plan::Anchor;
use crate::tables::{Edge, Paths};
use crate::turns::Work;
use crate::walks::{Found, PathWalk, Setting};

/// Goes through one anchor's heads, shortest first.
///
/// A part needs just one, since a cursor hands over to another only while it is on its first head.
#[derive(Clone)]
pub(super) struct Heads {
    walk: PathWalk,
    /// The length of the current head, unless that is the first.
    later: Option<usize>,
    letters: Vec<char>,
}

impl Heads {
    pub(super) fn new() -> Self {
        Self { walk: PathWalk::new(), later: None, letters: Vec::new() }
    }

    #[inline]
    pub(super) fn is_first(&self) -> bool {
        self.later.is_none()
    }

    #[inline]
    pub(super) fn current<'a>(&'a self, anchor: &'a Anchor) -> &'a [char] {
        if self.is_first() { &anchor.head } else { &self.letters }
    }

    /// Makes `path`, which spells a head backwards, the next that [`Self::advance`] finds. It must be as long as the
    /// current head.
    pub(super) fn skip_to(&mut self, anchor: &Anchor, paths: &Paths, path: Vec<Edge>) {
        self.walk.start(paths, anchor.state, path.len(), path.len());
        self.walk.skip_to(path);
    }

    /// Moves to the next head of at most `longest` letters, or round to the first.
    ///
    /// Given the stratum's spread and the walk's carry, it may return a block, which stands for that head and more.
    pub(super) fn advance(
        &mut self,
        anchor: &Anchor,
        paths: &Paths,
        longest: usize,
        context: Option<(usize, Carry)>,
        work: &mut Work,
    ) -> Result<Option<Arc<Block>>, OverBudget> {
        // The walk starts on the first head and passes over it, so no block may cover that.
        let context = context.filter(|_| !self.is_first());
        let mut length = self.later.take().unwrap_or_else(|| {
            self.walk.start(paths, anchor.state, anchor.head.len(), anchor.head.len());
            anchor.head.len()
        });
        loop {
            let setting = context.and_then(|(spread, carry)| {
                let room = u16::try_from(longest - length).ok()?;
                let tree = Tree::Heads { anchor: anchor.state, room, spread: spread.min(room.into()) as u16 };
                Some(Setting { tree, carry, letters: anchor.distance + usize::from(room) })
            });
            let block = match self.walk.advance(paths, setting, work)? {
                Some(Found::Path) => None,
                Some(Found::Block(block)) => Some(block),
                None => {
                    let next = paths.next_length(anchor.state, length + 1).filter(|&next| next <= longest);
                    let Some(next) = next else { return Ok(None) };
                    length = next;
                    self.walk.start(paths, anchor.state, length, length);
                    continue;
                }
            };
            self.letters.clear();
            self.letters.extend(block.iter().flat_map(|block| &block.first.prefix));
            self.letters.extend(self.walk.letters(0).rev());
            if self.letters != anchor.head {
                self.later = Some(length);
                return Ok(block);
            }
        }
    }
}

/// The head and the pads of the last word.
#[derive(Clone, Default)]
pub(super) struct LeftEnd {
    pub(super) head: Vec<char>,
    pub(super) pads: usize,
}

impl LeftEnd {
    /// Writes the edits that lead to `head` followed by `pads` pads.
    #[inline]
    pub(super) fn write(&self, head: &[char], pad: &[char], pads: usize, script: &mut ScriptBuf) {
        let letter = |head: &[char], index: usize| {
            head.get(index).copied().unwrap_or_else(|| pad[divide(index - head.len(), pad).1])
        };
        let shared = pads.min(self.pads);
        let mut old = self.head.len() + (self.pads - shared) * pad.len();
        let mut new = head.len() + (pads - shared) * pad.len();
        while old > 0 && new > 0 && letter(&self.head, old - 1) == letter(head, new - 1) {
            (old, new) = (old - 1, new - 1);
        }
        script.pop_left = old;
        (0..new).for_each(|index| script.push_left.push(letter(head, index)));
    }

    /// `head` less the end that it shares with the last word's.
    #[inline]
    pub(super) fn new_prefix<'a>(&self, head: &'a [char]) -> &'a [char] {
        let pairs = head.iter().rev().zip(self.head.iter().rev());
        &head[..head.len() - pairs.take_while(|(new, old)| new == old).count()]
    }

    #[inline]
    pub(super) fn settle(&mut self, head: &[char], pads: usize) {
        if !self.head.iter().eq(head) {
            head.clone_into(&mut self.head);
        }
        self.pads = pads;
    }
}

/// How many pads fit in so many letters, and the letters left over. Most pads are one letter and need no
/// division, which is slow.
#[inline]
pub(super) fn divide(letters: usize, pad: &[char]) -> (usize, usize) {
    match pad.len() {
        1 => (letters, 0),
        0 => (0, letters),
        length => (letters / length, letters % length),
    }
}
