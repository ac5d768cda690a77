//! Scripts that repeat along a cycle, as on the way down and up the `b` of `a*b*`.
//!
//! In a thin language few subtrees are alike, so blocks do little. But while there is slack to spare, the walk from
//! a node depends only on its state and on the path just above. Where those come again, so do the scripts.

use automata::StateId;
use smallvec::SmallVec;

use super::trie::{Trace, Trie};
use crate::blocks::{Changes, SLACKS};
use crate::tables::{Edge, Position};

/// The most edges in one period on the way up.
const PERIOD: usize = 32;
/// The most scripts, and the most edges, that are repeated at once.
const MOST: usize = 512;

/// A stop that later ones are compared with.
struct Mark {
    state: StateId,
    /// Whether the node is odd, and whether padding descends.
    parities: (bool, bool),
    depth: usize,
    cost: usize,
    /// The number of changes up to it.
    changes: usize,
    /// The last edges of its path.
    edges: SmallVec<[Edge; PERIOD]>,
}

#[derive(Default)]
pub(super) struct RepeatFinder {
    mark: Option<Mark>,
    /// For how many changes the mark is kept.
    patience: usize,
}

impl RepeatFinder {
    /// Tells of a stop whose words are all given. If the scripts since an earlier one repeat, it appends them some
    /// more times, moves the trie to match, and returns the pads that the word gains.
    #[inline(always)]
    pub(super) fn follow<P: Position>(
        &mut self,
        trie: &mut Trie<'_, P>,
        changes: &mut Changes,
    ) -> Option<isize> {
        let state = trie.body.end.as_state()?;
        let may_repeat = trie.room - trie.body.cost > SLACKS && trie.body.is_off_pad_and_lassos();
        if may_repeat { self.compare(state, trie, changes) } else { None }
    }

    #[inline(never)]
    fn compare<P: Position>(
        &mut self,
        state: StateId,
        trie: &mut Trie<'_, P>,
        changes: &mut Changes,
    ) -> Option<isize> {
        let parities = (trie.body.is_odd, trie.is_descending);
        if let Some(mark) = &self.mark {
            if (mark.state, mark.parities) == (state, parities)
                && let Some(more_pads) = repeat(mark, trie, changes)
            {
                (self.mark, self.patience) = (None, 0);
                return Some(more_pads);
            }
            // A mark off the cycle is never met again, so it is replaced, at ever longer intervals.
            if changes.len() - mark.changes <= self.patience {
                return None;
            }
            self.patience = 2 * self.patience + 1;
        }
        let (depth, cost, top) = (trie.body.path.len(), trie.body.cost, trie.body.path.top());
        let edges = SmallVec::from_slice(&top[top.len().saturating_sub(PERIOD)..]);
        self.mark = Some(Mark { state, parities, depth, cost, changes: changes.len(), edges });
        trie.trace = Trace { depth, cost };
        None
    }
}

/// Repeats the walk from `mark` to the trie's position, which is like it, for as long as it would be the same.
///
/// Even nodes come before their children, so between them the walk goes down the cycle. Between odd ones it goes up.
fn repeat<P: Position>(mark: &Mark, trie: &mut Trie<'_, P>, changes: &mut Changes) -> Option<isize> {
    let (depth, is_up, pad) = (trie.body.path.len(), trie.body.is_odd, trie.anchor.pad.len());
    let (edges, cost) = (depth.abs_diff(mark.depth), trie.body.cost.abs_diff(mark.cost));
    // Every path that was tried must fit with slack to spare: less would start a block, or cut the padding short.
    let spare = trie.room.checked_sub(trie.trace.cost + SLACKS.max(trie.spread))?;
    let is_along_path = trie.trace.depth == depth.min(mark.depth) && (depth < mark.depth) == is_up;
    if !is_along_path || cost == 0 || !cost.is_multiple_of(pad) || trie.blocks.is_recording() {
        return None;
    }
    let (body, scripts) = (&mut *trie.body, changes.len() - mark.changes);
    let (top, most) = (body.path.top(), MOST / edges.max(scripts));
    let last = &top[top.len().checked_sub(edges)?..];
    let times = if is_up {
        // The path must end in the edges just climbed, over and over. The edge above those makes its node real.
        let pairs = top.iter().rev().zip(top.iter().rev().skip(edges)).take(most * edges);
        let periodic = edges + pairs.take_while(|(lower, upper)| lower == upper).count();
        let times =
            if mark.edges.ends_with(last) { (periodic.min(body.free_depth()) - 1) / edges } else { 0 };
        body.path.truncate(depth - times * edges);
        body.cost -= times * cost;
        times
    } else {
        let times = body.path.repeat_top(edges, most.min(spare / cost));
        body.cost += times * cost;
        times
    };
    changes.repeat(mark.changes, times);
    trie.blocks.note_words(times * scripts);
    let pads = (times * cost / pad) as isize;
    (times > 0).then_some(if is_up { pads } else { -pads })
}
