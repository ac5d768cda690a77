//! One anchor's place in its round.

use automata::OverBudget;

use super::heads::LeftEnd;
use super::trie::Body;
use crate::tables::Position;
use crate::tables::plan::{Anchor, JunctionNode};
use crate::turns::Work;
use crate::walks::bridge::FoldedWord;

/// The index of an anchor's entry among its lassos.
pub(super) const ENTRY: usize = 0;

/// What a cursor does next.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Move the entry down to the new stratum.
    Begin,
    /// Give the node's words, from this number of pads to that one.
    Emit(usize, usize),
    /// Run the children that hang at this node, looking at the lassos from this place on.
    Children(usize),
    /// Move to the next node.
    Advance,
}

#[derive(Clone)]
pub(super) struct Cursor<P> {
    pub(super) body: Body<P>,
    pub(super) task: Task,
    /// Whether it has yet to leave the entry in this round.
    pub(super) is_starting: bool,
    /// The lasso by which the walk last came or went.
    pub(super) near: usize,
    /// Set if a batch has already made the next move, to whether that found a node.
    pub(super) has_moved: Option<bool>,
    pub(super) junction_nodes: Vec<JunctionNode>,
}

impl<P: Position> Cursor<P> {
    pub(super) fn new(anchor: &Anchor, moves: &P::Table) -> Self {
        let junction_nodes = vec![JunctionNode::default(); anchor.lassos.len()];
        Self {
            body: Body::new(anchor, moves),
            task: Task::Begin,
            is_starting: true,
            near: ENTRY,
            has_moved: None,
            junction_nodes,
        }
    }

    /// Moves the junction nodes down to the stratum that ends at `hi`, and the body to the new entry.
    pub(super) fn deepen(
        &mut self,
        anchor: &Anchor,
        moves: &P::Table,
        hi: usize,
        work: &mut Work,
    ) -> Result<(), OverBudget> {
        let Some(room) = hi.checked_sub(anchor.shortest()) else {
            work.steps += 1;
            return Ok(());
        };
        for (node, lasso) in self.junction_nodes.iter_mut().zip(&anchor.lassos) {
            work.steps += node.deepen(lasso, room, &mut work.meter)? as u64;
        }
        for depth in self.body.path.len()..self.junction_nodes[ENTRY].depth {
            let edge = anchor.lassos[ENTRY].edge(depth).expect("a lasso goes on to its junction node");
            self.body.push(edge, room, anchor, moves);
            self.body.end.check_room(&work.meter)?;
            work.meter.tick(1)?;
        }
        Ok(())
    }

    /// Sets the task that follows so many of the node's `words`, which run from `pads` pads to `last`.
    #[inline]
    pub(super) fn pass_words(&mut self, words: usize, pads: usize, last: usize) {
        self.task = if words <= pads.abs_diff(last) {
            Task::Emit(if pads < last { pads + words } else { pads - words }, last)
        } else if self.is_starting {
            Task::Children(0)
        } else {
            Task::Advance
        };
    }

    /// Whether the body is the junction node of `lasso`.
    #[inline]
    pub(super) fn is_at(&self, lasso: usize) -> bool {
        let depth = self.body.path.len();
        self.junction_nodes[lasso].depth == depth && self.body.matched(lasso) == depth
    }

    /// Sets `folded` to the word that has `left`, then the body's first `kept` letters, then `ending`.
    pub(super) fn fold(
        &self,
        anchor: &Anchor,
        left: &LeftEnd,
        kept: usize,
        ending: impl Iterator<Item = char>,
        folded: &mut FoldedWord,
    ) {
        let lasso = &anchor.lassos[self.near];
        let matched = self.body.matched(self.near).min(kept);
        let lead = lasso.lead.len().min(matched);
        let padding = left.pads * anchor.pad.len();
        let (spelled, length) = if lasso.is_root() { (0, padding) } else { (padding, matched - lead) };
        let pads = anchor.pad.iter().cycle().take(spelled);
        let before = left.head.iter().chain(pads).copied().chain(self.body.letters(0, lead));
        folded.set(before, lasso.run, length, self.body.letters(matched, kept).chain(ending));
    }
}
