//! The words that follow a script, written ahead in one tight loop.
//!
//! Within one trie and away from junctions, a script is just a change of padding and some edits at the right end.
//! So a cursor that has given a word goes on for a fixed number of steps, without the rest of the engine. It does
//! so only where scripts are taken in bulk: one that is asked for alone waits for no other.

use std::sync::Arc;

use super::repeats::RepeatFinder;
use super::trie::Trie;
use crate::blocks::{Block, Changes, Difference};
use crate::tables::plan::{JunctionNode, Plan};
use crate::tables::{Position, Stratum};

/// A batch takes no new word after so many steps.
const STEPS: u64 = 192;
/// Nor after repeats have brought it to so many changes.
const ENOUGH_CHANGES: usize = 256;
/// A block with fewer changes than this is copied into the batch, which is quicker than playing it.
const FEW_CHANGES: usize = 12;

pub(super) struct Batch<'a, P: Position> {
    pub(super) trie: Trie<'a, P>,
    /// Where the batch must stop, by lasso.
    pub(super) junction_nodes: &'a [JunctionNode],
    pub(super) head: &'a [char],
    /// What follows the body in the last word.
    pub(super) tail: &'a mut Vec<char>,
    /// The pads of the last word, and of its node's last.
    pub(super) pads: (usize, usize),
    pub(super) changes: &'a mut Changes,
    /// See [`Cursor::has_moved`](super::cursor::Cursor::has_moved).
    pub(super) has_moved: &'a mut Option<bool>,
}

impl<P: Position> Batch<'_, P> {
    /// Whether every script within an anchor fits a change.
    #[inline]
    pub(super) fn suits(plan: &Plan<P>, stratum: Stratum) -> bool {
        plan.most_right_edits() + (stratum.hi - stratum.lo) <= Changes::LARGEST
    }

    /// Settles the word just given and, if it `may_go_on`, writes more. Returns the block that the last one starts.
    #[inline]
    pub(super) fn run(&mut self, may_go_on: bool) -> Option<Arc<Block>> {
        let end = *self.trie.steps + if may_go_on { STEPS } else { 0 };
        let mut repeats = RepeatFinder::default();
        loop {
            let body = &mut *self.trie.body;
            if let Some(block) = &body.block {
                self.trie.blocks.note_block(block);
                body.right.settle(&block.last.ending);
                (self.pads, self.trie.is_descending) =
                    ((block.last.pads, block.last.pads), block.carry.is_descending);
                if block.changes.len() >= FEW_CHANGES || !block.first.prefix.is_empty() {
                    return Some(Arc::clone(block));
                }
                self.changes.append(&block.changes, None);
            } else {
                body.right.settle(self.tail);
                if may_go_on
                    && self.pads.0 == self.pads.1
                    && let Some(more_pads) = repeats.follow(&mut self.trie, self.changes)
                {
                    let pads = self.pads.0.strict_add_signed(more_pads);
                    self.pads = (pads, pads);
                    if self.changes.len() >= ENOUGH_CHANGES {
                        return None;
                    }
                }
            }
            if *self.trie.steps >= end || !self.write_next() {
                return None;
            }
        }
    }

    /// Writes the change to the next word, unless that needs the rest of the engine.
    #[inline(always)]
    fn write_next(&mut self) -> bool {
        let (trie, (before, last)) = (&mut self.trie, self.pads);
        if before == last {
            let has_stopped = trie.advance();
            let Trie { body, anchor, moves, room, spread, is_descending, .. } = trie;
            let is_junction = |&lasso: &usize| {
                self.junction_nodes.get(lasso).is_some_and(|node| node.depth == body.path.len())
            };
            if !has_stopped || body.on_lassos.iter().any(is_junction) {
                *self.has_moved = Some(has_stopped);
                return false;
            }
            self.pads = body.paddings(&anchor.pad, (*room, *spread), is_descending);
            body.write_tail(moves, self.tail);
        } else {
            self.pads.0 = if before < last { before + 1 } else { before - 1 };
        }
        *trie.steps += 1 + self.tail.len() as u64;
        let (pads, (pop_right, push_right)) = (self.pads.0, trie.body.right.edits(self.tail));
        let more_pads = pads as isize - before as isize;
        self.changes.push(Difference { prefix: &[], more_pads, pop_right, push_right });
        let difference = self.changes.get(self.changes.len() - 1);
        trie.blocks.note_word(difference, |place| trie.body.variation(place, self.head, pads, self.tail));
        true
    }
}
