//! The trie of one anchor's bodies, as a tree of its real nodes.

use std::sync::Arc;

use automata::StateId;
use hamilton::{CubeWalker, TreeCursor};

use super::heads::divide;
use super::right_end::RightEnd;
use crate::blocks::{Block, Blocks, Carry, Key, Place, SLACKS, Tree, Variation};
use crate::stack::Stack;
use crate::tables::plan::Anchor;
use crate::tables::{Edge, Moves, Position};

/// A position in the trie.
#[derive(Clone)]
pub(super) struct Body<P> {
    pub(super) path: Stack<Edge>,
    pub(super) end: P,
    /// The sum of the path's costs.
    pub(super) cost: usize,
    pub(super) right: RightEnd,
    /// Set when the position is a block below the path, which counts as its only child, a leaf.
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

impl<P: Position> Body<P> {
    pub(super) fn new(anchor: &Anchor, moves: &P::Table) -> Self {
        Self {
            path: Stack::default(),
            end: P::at(anchor.state, moves),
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

    /// How many of the path's last nodes are [off the pad and the lassos](Self::is_off_pad_and_lassos), if any is.
    pub(super) fn free_depth(&self) -> usize {
        let last_left = self.left_lassos.last().map_or(0, |&lasso| self.left_at[lasso]);
        self.path.len() - self.on_pad.max(last_left)
    }

    /// The order of the lassos at the root, as a block carries it. `None` if there are too many.
    pub(super) fn lasso_order(&self) -> Option<u32> {
        let pack = |order: u32, &lasso: &usize| order << 4 | lasso as u32;
        (self.on_lassos.len() <= 8).then(|| self.on_lassos.iter().rev().fold(0, pack))
    }

    pub(super) fn set_lasso_order(&mut self, order: u32) {
        self.on_lassos
            .iter_mut()
            .zip(0..)
            .for_each(|(lasso, place)| *lasso = (order >> (4 * place) & 15) as usize);
    }

    /// The first and the last number of pads of the position's words, with `room` as in a [`Trie`].
    #[inline(always)]
    pub(super) fn paddings(
        &self,
        pad: &[char],
        (room, spread): (usize, usize),
        is_descending: &mut bool,
    ) -> (usize, usize) {
        if let Some(block) = &self.block {
            return (block.first.pads, block.first.pads);
        }
        let slack = room - self.cost;
        let fewest = divide((slack + pad.len()).saturating_sub(spread + 1), pad).0;
        let most = divide(slack, pad).0;
        assert!(fewest <= most, "Lemma 2: a real node that fits has a word in the stratum");
        let order = if *is_descending { (most, fewest) } else { (fewest, most) };
        *is_descending ^= fewest < most;
        order
    }

    /// Sets `tail` to what follows the path in the position's first word.
    #[inline(always)]
    pub(super) fn write_tail(&self, moves: &P::Table, tail: &mut Vec<char>) {
        tail.clear();
        match &self.block {
            Some(block) => tail.extend_from_slice(&block.first.ending),
            None => self.end.tail(moves).for_each(|letter| tail.push(letter)),
        }
    }

    /// The word `head · pads · path · tail`, as the block of the node at `place` holds it.
    pub(super) fn variation(&self, place: Place, head: &[char], pads: usize, tail: &[char]) -> Variation {
        let (prefix, depth) = match place {
            Place::After(depth) => (0, depth),
            Place::Before(depth) => (head.len() - depth, 0),
        };
        let ending = self.letters(depth, self.path.len()).chain(tail.iter().copied()).collect();
        Variation { prefix: head[..prefix].to_vec(), pads, ending }
    }

    /// The path's letters from `start` up to `end`.
    pub(super) fn letters(&self, start: usize, end: usize) -> impl Iterator<Item = char> {
        (start..end).map(|depth| self.path[depth].letter)
    }

    /// Follows `edge`. No path will be tried that costs more than `room`, unless it lies on a lasso.
    #[inline(always)]
    pub(super) fn push(&mut self, edge: Edge, room: usize, anchor: &Anchor, moves: &P::Table) {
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
        // A path on a lasso stays for later strata, which have more room.
        let slack = if self.on_lassos.is_empty() { room - self.cost } else { usize::MAX };
        self.cost += self.end.push(edge, slack, moves);
        self.is_real = self.ends_in_real_edge(edge, anchor, moves);
        self.is_odd ^= self.is_real;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, anchor: &Anchor, moves: &P::Table) -> Option<Edge> {
        let edge = self.path.pop()?;
        let depth = self.path.len();
        self.on_pad = self.on_pad.min(depth);
        while let Some(lasso) = self.left_lassos.pop_if(|lasso| self.left_at[*lasso] == depth) {
            self.left_at[lasso] = usize::MAX;
            self.on_lassos.push(lasso);
        }
        self.right.pop(edge.letter);
        self.cost -= self.end.pop(edge, moves);
        self.is_odd ^= self.is_real;
        self.is_real = self.path.last().is_none_or(|last| self.ends_in_real_edge(last, anchor, moves));
        Some(edge)
    }

    /// A detour is real unless it is the pad's last, after which the tail would complete the pad.
    #[inline]
    fn ends_in_real_edge(&self, last: Edge, anchor: &Anchor, moves: &P::Table) -> bool {
        self.end.ends_in_detour(last, moves)
            && !(self.on_pad == self.path.len() && self.on_pad == anchor.last_detour)
    }
}

impl Body<StateId> {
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
}

/// How far the walk has looked, since whoever follows it last reset this.
#[derive(Clone, Copy, Default)]
pub(super) struct Trace {
    /// The least depth that it has been at.
    pub(super) depth: usize,
    /// The greatest cost of a path that it has tried.
    pub(super) cost: usize,
}

/// A [`Body`] with all that it needs to move within one stratum, under one head.
pub(super) struct Trie<'a, P: Position = StateId> {
    pub(super) body: &'a mut Body<P>,
    pub(super) anchor: &'a Anchor,
    pub(super) moves: &'a P::Table,
    pub(super) blocks: &'a mut Blocks,
    /// The most that a path may cost.
    pub(super) room: usize,
    /// The stratum's width, less one.
    pub(super) spread: usize,
    pub(super) is_descending: bool,
    pub(super) steps: &'a mut u64,
    /// Set when the walk tries to leave the root.
    pub(super) is_finished: bool,
    pub(super) trace: Trace,
}

impl<'a, P: Position> Trie<'a, P> {
    pub(super) fn new(
        body: &'a mut Body<P>,
        (anchor, moves): (&'a Anchor, &'a P::Table),
        (room, spread): (usize, usize),
        is_descending: bool,
        (blocks, steps): (&'a mut Blocks, &'a mut u64),
    ) -> Self {
        let (is_finished, trace) = (false, Trace::default());
        Self { body, anchor, moves, blocks, room, spread, is_descending, steps, is_finished, trace }
    }

    /// Moves to the next stop of the cube order. After the last, it returns `false` and is on the root.
    #[inline]
    pub(super) fn advance(&mut self) -> bool {
        CubeWalker::stopped_at(self.body.is_odd ^ self.body.block.is_some()).advance(self)
    }

    /// Finds the next real node from the edge `next` on, passing down and up through nodes that are not
    /// real. Without one, it stops on the nearest real node above. `is_first` tells that `next` is its node's first.
    #[inline(always)]
    fn seek(&mut self, mut next: Option<Edge>, mut is_first: bool) -> bool {
        let (anchor, moves) = (self.anchor, self.moves);
        loop {
            *self.steps += 1;
            let depth = self.body.path.len();
            let fitting = next.filter(|&edge| {
                let cost = self.body.cost + self.body.end.cost(edge, moves);
                self.trace.cost = self.trace.cost.max(cost);
                cost <= self.room
            });
            let Some(edge) = fitting else {
                self.blocks.leave(Place::After(depth), self.carry());
                if self.body.is_real {
                    return false;
                }
                (next, is_first) = (self.pop().and_then(|edge| self.body.end.next_edge(edge, moves)), false);
                continue;
            };
            if self.body.on_pad == depth {
                if anchor.pad[depth..] == [edge.letter] {
                    next = self.body.end.next_edge(edge, moves);
                    continue;
                }
            } else if is_first
                && (self.room - self.body.cost < SLACKS || anchor.pad.is_empty())
                && self.body.on_lassos.is_empty()
                && let Some(block) = self.enter()
            {
                if block.has_words {
                    self.body.block = Some(block);
                    return true;
                }
                next = None;
                continue;
            }
            self.body.push(edge, self.room, anchor, moves);
            if self.body.is_real {
                return true;
            }
            (next, is_first) = (self.body.end.first_edge(moves), true);
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Edge> {
        let edge = self.body.pop(self.anchor, self.moves);
        self.trace.depth = self.trace.depth.min(self.body.path.len());
        edge
    }

    #[inline]
    fn carry(&self) -> Carry {
        Carry { is_descending: self.is_descending, lassos: 0 }
    }

    /// The block of the body's node, if it has one.
    #[inline(never)]
    fn enter(&mut self) -> Option<Arc<Block>> {
        let Body { path, end, cost, is_odd, .. } = &*self.body;
        let state = end.block_state(path.last(), self.moves)?;
        let (slack, pad) = (self.room - cost, self.anchor.pad.len());
        let tree = Tree::Bodies {
            pad: pad.min(SLACKS) as u8,
            spread: self.spread.min(SLACKS) as u8,
            is_odd: *is_odd,
        };
        // With no pad, every path fits.
        let key = Key { tree, state, slack: if pad == 0 { 0 } else { slack as u8 }, carry: self.carry() };
        self.blocks.enter(key, path.len(), end.tail_len(self.moves) + slack)
    }
}

impl<P: Position> TreeCursor for Trie<'_, P> {
    #[inline(always)]
    fn first_child(&mut self) -> bool {
        self.body.block.is_none() && self.seek(self.body.end.first_edge(self.moves), true)
    }

    #[inline(always)]
    fn next_sibling(&mut self) -> bool {
        let next = if self.body.block.take().is_some() {
            None
        } else if let Some(edge) = self.pop() {
            self.body.end.next_edge(edge, self.moves)
        } else {
            self.is_finished = true;
            return false;
        };
        self.seek(next, false)
    }

    /// The search for a sibling has already climbed to the parent.
    #[inline]
    fn parent(&mut self) -> bool {
        !self.is_finished
    }
}
