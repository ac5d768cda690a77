//! The trie of one anchor's bodies, as a tree of its real nodes.

use std::sync::Arc;

use automata::StateId;
use hamilton::{CubeWalker, TreeCursor};

use super::right_end::RightEnd;
use crate::shared::blocks::{Block, Blocks, Setting};
use crate::shared::graph::{Edge, Moves};
use crate::shared::plan::Anchor;
use crate::shared::stack::Stack;

/// A position in the trie.
#[derive(Clone)]
pub(super) struct Body {
    pub(super) path: Stack<Edge>,
    pub(super) state: StateId,
    /// The sum of the path's costs.
    pub(super) cost: usize,
    pub(super) right: RightEnd,
    /// Set when the position is a block below the path, which counts as one leaf.
    pub(super) block: Option<Arc<Block>>,
    is_real: bool,
    /// Whether the path has an odd number of real edges.
    pub(super) is_odd: bool,
    /// How much of the pad the path starts with.
    on_pad: usize,
    /// The lassos that the whole path lies on. Away from junctions it is empty, so they cost nothing there.
    /// Their order decides that of the children at a node: see [`lasso_order`](super::lasso_order).
    pub(super) on_lassos: Vec<usize>,
    /// The other lassos, in the order in which the path left them.
    left_lassos: Vec<usize>,
    /// For each lasso, the depth at which the path left it, or `usize::MAX`.
    left_at: Vec<usize>,
}

impl Body {
    pub(super) fn new(anchor: &Anchor) -> Self {
        Self {
            path: Stack::default(),
            state: anchor.state,
            cost: 0,
            right: RightEnd::default(),
            block: None,
            is_real: true,
            is_odd: false,
            on_pad: 0,
            on_lassos: (0..anchor.lassos.len()).collect(),
            left_lassos: Vec::new(),
            left_at: vec![usize::MAX; anchor.lassos.len()],
        }
    }

    /// How much of a lasso the path starts with.
    pub(super) fn matched(&self, lasso: usize) -> usize {
        self.left_at[lasso].min(self.path.len())
    }

    /// Whether the path has left the pad and every lasso, so that what lies below depends only on state and slack.
    pub(super) fn is_off_pad_and_lassos(&self) -> bool {
        self.on_pad < self.path.len() && self.on_lassos.is_empty()
    }

    /// How many letters follow the path's last in its move, before one that is on the pad or a lasso.
    pub(super) fn letters_alike(&self, anchor: &Anchor, moves: &Moves) -> usize {
        let Some(edge) = self.path.last() else { return 0 };
        let depth = self.path.len() - 1;
        let just_left = self.left_lassos.iter().rev().take_while(|&&lasso| self.left_at[lasso] == depth);
        let on_lassos =
            just_left.filter_map(|&lasso| anchor.lassos[lasso].edge(depth)).map(|edge| edge.letter);
        let on_pad = anchor.pad.get(depth).copied().filter(|_| self.on_pad == depth);
        let alike = (edge.letter..=moves.of(edge).letters.last()).count() - 1;
        let later = on_lassos.chain(on_pad).filter(|&letter| letter > edge.letter);
        later.map(|letter| (edge.letter..letter).count() - 1).fold(alike, usize::min)
    }

    /// The path's letters from `start` up to `end`.
    pub(super) fn letters(&self, start: usize, end: usize) -> impl Iterator<Item = char> {
        (start..end).map(|depth| self.path[depth].letter)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, edge: Edge, anchor: &Anchor, moves: &Moves) {
        let depth = self.path.len();
        if self.on_pad == depth && anchor.pad.get(depth) == Some(&edge.letter) {
            self.on_pad += 1;
        }
        if !self.on_lassos.is_empty() {
            let has_left = |&mut lasso: &mut usize| anchor.lassos[lasso].edge(depth) != Some(edge);
            for lasso in self.on_lassos.extract_if(.., has_left) {
                self.left_at[lasso] = depth;
                self.left_lassos.push(lasso);
            }
        }
        self.path.push(edge);
        self.right.push(edge.letter);
        let step = moves.of(edge);
        (self.state, self.cost) = (step.target, self.cost + step.cost as usize);
        self.is_real = self.ends_in_real_edge(edge, anchor, moves);
        self.is_odd ^= self.is_real;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, anchor: &Anchor, moves: &Moves) -> Option<Edge> {
        let edge = self.path.pop()?;
        let depth = self.path.len();
        self.on_pad = self.on_pad.min(depth);
        while let Some(lasso) = self.left_lassos.pop_if(|lasso| self.left_at[*lasso] == depth) {
            self.left_at[lasso] = usize::MAX;
            self.on_lassos.push(lasso);
        }
        self.right.pop(edge.letter);
        let step = moves.of(edge);
        (self.state, self.cost) = (step.source, self.cost - step.cost as usize);
        self.is_odd ^= self.is_real;
        self.is_real = self.path.last().is_none_or(|last| self.ends_in_real_edge(last, anchor, moves));
        Some(edge)
    }

    /// A detour is real unless it is the pad's last, after which the tail would complete the pad.
    #[inline]
    fn ends_in_real_edge(&self, last: Edge, anchor: &Anchor, moves: &Moves) -> bool {
        moves.is_detour(last) && !(self.on_pad == self.path.len() && self.on_pad == anchor.last_detour)
    }
}

/// A [`Body`] with all that it needs to move within one stratum, under one head.
pub(super) struct Trie<'a> {
    pub(super) body: &'a mut Body,
    pub(super) anchor: &'a Anchor,
    pub(super) moves: &'a Moves,
    pub(super) blocks: &'a mut Blocks,
    /// The most that a path may cost.
    pub(super) room: usize,
    /// The stratum's width, less one.
    pub(super) spread: usize,
    pub(super) is_descending: bool,
    pub(super) steps: &'a mut u64,
    /// Set when the walk tries to leave the root.
    pub(super) is_finished: bool,
}

impl Trie<'_> {
    /// Moves to the next stop of the cube order. After the last, it returns `false` and is on the root.
    #[inline]
    pub(super) fn advance(&mut self) -> bool {
        CubeWalker::stopped_at(self.body.is_odd ^ self.body.block.is_some()).advance(self)
    }

    /// Finds the next real node from the edge `next` on, passing down and up through nodes that are not
    /// real. Without one, it stops on the nearest real node above.
    #[inline]
    fn seek(&mut self, mut next: Option<Edge>) -> bool {
        let Self { body, anchor, moves, .. } = self;
        loop {
            *self.steps += 1;
            let depth = body.path.len();
            let fits =
                |edge: Edge| Some((edge, (self.room - body.cost).checked_sub(moves.of(edge).cost as usize)?));
            let Some((edge, slack)) = next.and_then(fits) else {
                self.blocks.leave(depth);
                if body.is_real {
                    return false;
                }
                next = body.pop(anchor, moves).and_then(|edge| moves.next_edge(edge));
                continue;
            };
            if body.on_pad == depth {
                if anchor.pad[depth..] == [edge.letter] {
                    next = moves.next_edge(edge);
                    continue;
                }
            } else if body.on_lassos.is_empty() {
                // To a block, no pad is like one that never fits.
                let pad = if anchor.pad.is_empty() { usize::MAX } else { anchor.pad.len() };
                let setting = Setting::padded(pad, self.spread, body.is_odd, self.is_descending);
                if let Some(block) = self.blocks.offer(moves, depth, edge, slack, setting) {
                    if block.is_empty() {
                        next = block.next_edge;
                        continue;
                    }
                    body.block = Some(block);
                    return true;
                }
            }
            body.push(edge, anchor, moves);
            if body.is_real {
                return true;
            }
            next = moves.first_edge(body.state);
        }
    }
}

impl TreeCursor for Trie<'_> {
    #[inline]
    fn first_child(&mut self) -> bool {
        self.body.block.is_none() && self.seek(self.moves.first_edge(self.body.state))
    }

    #[inline]
    fn next_sibling(&mut self) -> bool {
        if let Some(block) = self.body.block.take() {
            return self.seek(block.next_edge);
        }
        let edge = self.body.pop(self.anchor, self.moves);
        self.is_finished = edge.is_none();
        edge.is_some_and(|edge| self.seek(self.moves.next_edge(edge)))
    }

    /// The search for a sibling has already climbed to the parent.
    #[inline]
    fn parent(&mut self) -> bool {
        !self.is_finished
    }
}
