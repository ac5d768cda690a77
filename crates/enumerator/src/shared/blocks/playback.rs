//! A block being played under one head.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::block::Change;
use super::{Block, SLACKS};
use crate::{Script, Sink};

#[derive(Clone, Debug, Default)]
pub(crate) struct Playback {
    block: Arc<Block>,
    /// How many of the block's changes are done.
    played: usize,
    /// The head, then the pad over and over, as far as a block can pad.
    left: Vec<char>,
    head_len: usize,
    pad_len: usize,
    /// The head less the end that it shares with a run of pads: what a change of padding must retype.
    stem: usize,
}

impl Playback {
    /// Starts after the block's first word.
    pub(crate) fn start(&mut self, block: Arc<Block>, head: &[char], pad: &[char]) {
        self.left.clear();
        self.left.extend(head.iter().chain(pad.iter().cycle().take(SLACKS)));
        let shared = head.iter().rev().zip(pad.iter().rev().cycle()).take_while(|(a, b)| a == b).count();
        (self.head_len, self.pad_len, self.stem) = (head.len(), pad.len(), head.len() - shared);
        (self.block, self.played) = (block, 0);
    }

    #[inline]
    pub(crate) fn remaining(&self) -> usize {
        self.block.changes.len() - self.played
    }

    /// The block, if no more than its first word has been given.
    #[inline]
    pub(crate) fn untouched(&self) -> Option<&Arc<Block>> {
        (self.played == 0 && self.remaining() > 0).then_some(&self.block)
    }

    /// The head, and the pad as far as the block can use it.
    pub(crate) fn head_and_pad(&self) -> (&[char], &[char]) {
        let (head, pads) = self.left.split_at(self.head_len);
        (head, &pads[..self.pad_len.min(SLACKS)])
    }

    /// Counts the rest of the block as played.
    pub(crate) fn finish(&mut self) {
        self.played = self.block.changes.len();
    }

    #[inline]
    pub(crate) fn next(&mut self, part: usize) -> Option<Script<'_>> {
        let change = *self.block.changes.get(self.played)?;
        self.played += 1;
        Some(self.script(change, part))
    }

    /// Plays up to `limit` scripts into `sink`.
    #[inline]
    pub(crate) fn drive(&mut self, part: usize, limit: usize, sink: &mut impl Sink) -> ControlFlow<()> {
        let mut changes = self.block.changes[self.played..][..limit].iter();
        let flow = changes.try_for_each(|&change| self.script(change, part).feed(sink));
        self.played += limit - changes.len();
        flow
    }

    #[inline(always)]
    fn script(&self, change: Change, part: usize) -> Script<'_> {
        let retyped = self.stem + usize::from(change.more_pads.unsigned_abs()) * self.pad_len;
        let (pop_left, pushes) = match change.more_pads {
            0 => (0, 0),
            1.. => (self.stem, retyped),
            _ => (retyped, self.stem),
        };
        let (pop_right, push_right) = (change.pop_right.into(), self.block.pushed(change));
        Script { part, pop_left, pop_right, push_left: &self.left[..pushes], push_right }
    }
}
