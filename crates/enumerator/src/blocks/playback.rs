//! The scripts that follow the one that a walk has just written: a *batch* that it wrote ahead, and then a block.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::block::Block;
use super::changes::{Changes, Difference};
use crate::{Script, ScriptBuf, Sink};

#[derive(Clone, Debug, Default)]
pub(crate) struct Playback {
    batch: Changes,
    block: Arc<Block>,
    /// How many changes are done, of the batch's and then the block's.
    played: usize,
    total: usize,
    left: Left,
}

/// The left end of the word. It is empty if no script edits it.
#[derive(Clone, Debug, Default)]
struct Left {
    /// The head, then as many pads as one script pushes.
    letters: Vec<char>,
    head_len: usize,
    pad_len: usize,
    /// The head less the end that it shares with a run of pads: what a change of padding must retype.
    stem: usize,
    /// Scratch space for the letters before a change of head.
    old: Vec<char>,
}

impl Playback {
    /// An empty batch, to be filled before [`Self::start`].
    #[inline]
    pub(crate) fn new_batch(&mut self) -> &mut Changes {
        self.batch.clear();
        &mut self.batch
    }

    /// Plays the batch, and then the rest of `block`, whose first word is the last before that.
    #[inline]
    pub(crate) fn start(&mut self, block: Option<Arc<Block>>, head: &[char], pad: &[char]) {
        let (mut most_pads, mut edits_left) = (self.batch.most_pads(), self.batch.most_pads() > 0);
        (self.played, self.total) = (0, self.batch.len());
        if let Some(block) = block {
            (most_pads, edits_left) =
                (most_pads.max(block.changes.most_pads()), edits_left || block.edits_left());
            self.total += block.changes.len();
            self.block = block;
        }
        self.left.letters.clear();
        (self.left.head_len, self.left.pad_len) = (0, 0);
        if edits_left {
            self.left.set(head, pad, most_pads);
        }
    }

    #[inline]
    pub(crate) fn remaining(&self) -> usize {
        self.total - self.played
    }

    /// If the next script is the block's, the block and how many of its changes are done.
    #[inline]
    pub(crate) fn in_block(&self) -> Option<(&Arc<Block>, usize)> {
        Some((&self.block, self.played.checked_sub(self.batch.len()).filter(|_| self.remaining() > 0)?))
    }

    /// The head and the pad, as far as the scripts depend on them.
    #[inline]
    pub(crate) fn head_and_pad(&self) -> (&[char], &[char]) {
        let (head, pads) = self.left.letters.split_at(self.left.head_len);
        (head, &pads[..self.left.pad_len])
    }

    /// Skips this many of the block's scripts. The rest of the block must then be skipped too.
    #[inline]
    pub(crate) fn pass(&mut self, scripts: usize) {
        self.played += scripts;
    }

    /// Writes a script from the block's first word to its last.
    pub(crate) fn write_across(&self, script: &mut ScriptBuf) {
        let (Block { first, last, .. }, (head, pad)) = (&*self.block, self.head_and_pad());
        script.clear();
        script.pop_right = first.ending.len();
        script.push_right.extend_from_slice(&last.ending);
        if self.block.edits_left() {
            script.pop_left = head.len() + first.pads.saturating_sub(last.pads) * pad.len();
            script.push_left.extend(last.prefix.iter().chain(&head[last.prefix.len()..]));
            (first.pads..last.pads).for_each(|_| script.push_left.extend_from_slice(pad));
        }
    }

    /// The next script, of which one must remain.
    #[inline(always)]
    pub(crate) fn next(&mut self, part: usize) -> Script<'_> {
        let difference = match self.played.checked_sub(self.batch.len()) {
            None => self.batch.get(self.played),
            Some(index) => self.block.changes.get(index),
        };
        self.played += 1;
        self.left.script(difference, part)
    }

    /// Plays up to `limit` scripts into `sink`.
    #[inline]
    pub(crate) fn drive(&mut self, part: usize, limit: usize, sink: &mut impl Sink) -> ControlFlow<()> {
        let end = self.played + limit;
        while self.played < end {
            let (changes, start) = match self.played.checked_sub(self.batch.len()) {
                None => (&self.batch, self.played),
                Some(_) if !self.block.first.prefix.is_empty() => {
                    self.next(part).feed(sink)?;
                    continue;
                }
                Some(index) => (&self.block.changes, index),
            };
            let (count, Left { letters, stem, pad_len, .. }) =
                ((end - self.played).min(changes.len() - start), &self.left);
            let (letters, stem, pad_len) = (&letters[..], *stem, *pad_len);
            let mut edits = changes.right_edits(start..start + count);
            let flow = edits.try_for_each(|(more_pads, pop_right, push_right)| {
                let (pop_left, pushes) = repad(more_pads, stem, pad_len);
                Script { part, pop_left, pop_right, push_left: &letters[..pushes], push_right }.feed(sink)
            });
            self.played += count - edits.len();
            flow?;
        }
        ControlFlow::Continue(())
    }
}

impl Left {
    fn set(&mut self, head: &[char], pad: &[char], pads: usize) {
        self.letters.extend(head.iter().chain(pad.iter().cycle().take(pads * pad.len())));
        (self.head_len, self.pad_len) = (head.len(), if pads > 0 { pad.len() } else { 0 });
        self.find_stem();
    }

    fn find_stem(&mut self) {
        let (head, pads) = self.letters.split_at(self.head_len);
        self.stem = head.len() - common_end(head, pads.iter().rev().cycle());
    }

    #[inline(always)]
    fn script<'a>(&'a mut self, difference: Difference<'a>, part: usize) -> Script<'a> {
        let Difference { prefix, more_pads, pop_right, push_right } = difference;
        let (pop_left, pushes) = match prefix {
            [] => repad(more_pads, self.stem, self.pad_len),
            _ => self.change_head(prefix, more_pads),
        };
        Script { part, pop_left, pop_right, push_left: &self.letters[..pushes], push_right }
    }

    /// Gives the head a new prefix, and returns the pops and pushes at the left end.
    fn change_head(&mut self, prefix: &[char], more_pads: isize) -> (usize, usize) {
        let [old_len, new_len] =
            [-more_pads, more_pads].map(|pads| self.head_len + pads.max(0).unsigned_abs() * self.pad_len);
        if more_pads != 0 {
            self.letters[..old_len].clone_into(&mut self.old);
        }
        self.letters.iter_mut().zip(prefix).for_each(|(letter, &new)| *letter = new);
        if self.pad_len > 0 {
            self.find_stem();
        }
        if more_pads == 0 {
            return (prefix.len(), prefix.len());
        }
        let kept = common_end(&self.old, self.letters[..new_len].iter().rev());
        (old_len - kept, new_len - kept)
    }
}

/// The pops and the pushes at the left end that add this many pads.
#[inline(always)]
fn repad(more_pads: isize, stem: usize, pad_len: usize) -> (usize, usize) {
    let retyped = stem + more_pads.unsigned_abs() * pad_len;
    match more_pads {
        0 => (0, 0),
        1.. => (stem, retyped),
        _ => (retyped, stem),
    }
}

/// How many letters at the end of `word` agree with `backwards`.
fn common_end<'a>(word: &[char], backwards: impl Iterator<Item = &'a char>) -> usize {
    word.iter().rev().zip(backwards).take_while(|(one, other)| one == other).count()
}
