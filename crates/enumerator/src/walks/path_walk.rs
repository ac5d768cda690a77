//! A resumable depth-first walk of the paths whose length is in a window.

use std::sync::Arc;

use automata::{OverBudget, StateId};
use rustc_hash::FxHashSet;

use crate::blocks::{Block, Carry, Key, SLACKS, Tree};
use crate::tables::{Edge, Paths};
use crate::turns::Work;

/// Finds the paths from a root to the goals, in the order of the moves, each before its extensions.
///
/// It remembers dead ends, so it must be given the same [`Paths`] each time.
#[derive(Clone, Debug)]
pub(crate) struct PathWalk {
    root: StateId,
    min: usize,
    max: usize,
    path: Vec<Edge>,
    /// The edge to try next from the end of the path.
    next: Option<Edge>,
    /// Whether the empty path is still to be reported.
    is_root_due: bool,
    /// How many states of the path, from the root on, have had a path found through them.
    productive: usize,
    /// The shortest that the path has been since the caller last asked.
    unchanged: usize,
    dead_ends: FxHashSet<DeadEnd>,
}

/// A state with no path whose length is between these two.
type DeadEnd = (StateId, usize, usize);

pub(crate) enum Found {
    /// The path reaches a goal.
    Path,
    /// The block stands for all the extensions of this path.
    Block(Arc<Block>),
}

/// What a walk needs to know to use blocks.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub(crate) tree: Tree,
    pub(crate) carry: Carry,
    /// The most letters, besides those of the paths, in which the words can differ.
    pub(crate) letters: usize,
}

impl PathWalk {
    /// A walk that finds nothing until it is started.
    pub(crate) fn new() -> Self {
        let path = Vec::new();
        Self {
            root: StateId::START,
            min: 0,
            max: 0,
            path,
            next: None,
            is_root_due: false,
            productive: 1,
            unchanged: 0,
            dead_ends: FxHashSet::default(),
        }
    }

    /// Starts on the paths of `min..=max` letters from `root`.
    pub(crate) fn start(&mut self, paths: &Paths, root: StateId, min: usize, max: usize) {
        self.path.clear();
        let may_fit = self.may_fit(paths, root, min, max);
        (self.root, self.min, self.max, self.unchanged) = (root, min, max, 0);
        self.next = paths.moves.first_edge(root).filter(|_| may_fit && max > 0);
        self.is_root_due = min == 0 && paths.moves.distance(root) == Some(0);
        self.productive = usize::from(!may_fit);
    }

    /// `false` means that no path from `state` has a length in `min..=max`.
    #[inline]
    fn may_fit(&self, paths: &Paths, state: StateId, min: usize, max: usize) -> bool {
        paths.next_length(state, min).is_some_and(|length| length <= max)
            && (self.dead_ends.is_empty() || !self.dead_ends.contains(&(state, min, max)))
    }

    /// Skips to `path`, which must be among the paths of a walk just started.
    pub(crate) fn skip_to(&mut self, path: impl IntoIterator<Item = Edge>) {
        self.path.extend(path);
        if let Some(last) = self.path.pop() {
            (self.next, self.is_root_due) = (Some(last), false);
        }
    }

    /// The path's letters from `start` on.
    #[inline]
    pub(crate) fn letters(&self, start: usize) -> impl DoubleEndedIterator<Item = char> {
        self.path[start..].iter().map(|edge| edge.letter)
    }

    pub(crate) fn len(&self) -> usize {
        self.path.len()
    }

    /// How many letters of the path have stayed as they are since the last call.
    #[inline]
    pub(crate) fn take_unchanged(&mut self) -> usize {
        std::mem::replace(&mut self.unchanged, self.path.len())
    }

    /// Moves on to the next path. With a `setting`, the window must be a single length.
    #[inline]
    pub(crate) fn advance(
        &mut self,
        paths: &Paths,
        setting: Option<Setting>,
        work: &mut Work,
    ) -> Result<Option<Found>, OverBudget> {
        if std::mem::take(&mut self.is_root_due) {
            self.productive = 1;
            return Ok(Some(Found::Path));
        }
        loop {
            work.steps += 1;
            work.meter.tick(1)?;
            let depth = self.path.len();
            let Some(edge) = self.next else {
                if let Some(Setting { tree, carry, .. }) = setting {
                    work.blocks.leave(tree.place(depth), carry);
                }
                let last = self.path.pop();
                if self.productive <= depth {
                    let state = last.map_or(self.root, |edge| paths.moves.of(edge).target);
                    if self.dead_ends.insert((state, self.min.saturating_sub(depth), self.max - depth)) {
                        // While the set grows, it holds its old table and one of twice the size.
                        work.meter.hold::<DeadEnd>(3)?;
                    }
                }
                let Some(last) = last else { return Ok(None) };
                (self.productive, self.unchanged) =
                    (self.productive.min(depth), self.unchanged.min(depth - 1));
                self.next = paths.moves.next_edge(last);
                continue;
            };
            let target = paths.moves.of(edge).target;
            let (min, max) = (self.min.saturating_sub(depth + 1), self.max - depth - 1);
            if !self.may_fit(paths, target, min, max) {
                self.next = paths.moves.next_move(edge);
                continue;
            }
            let distance = paths.moves.tail_len(target);
            self.path.push(edge);
            self.next = paths.moves.first_edge(target).filter(|_| max > 0);
            if min == 0 && distance == 0 {
                self.productive = depth + 2;
                return Ok(Some(Found::Path));
            }
            if let Some(Setting { tree, carry, letters }) = setting
                && max - distance < SLACKS
                && !paths.moves.is_inside_chain(edge)
                && let key = (Key { tree, state: target, slack: (max - distance) as u8, carry })
                && let Some(block) = work.blocks.enter(key, depth + 1, max + letters)
            {
                self.next = None;
                if block.has_words {
                    self.productive = depth + 2;
                    return Ok(Some(Found::Block(block)));
                }
            }
        }
    }
}
