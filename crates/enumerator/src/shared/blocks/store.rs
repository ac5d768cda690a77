//! The blocks recorded so far, and the choice of what to record.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::block::{Block, MAX_WORDS, SLACKS};
use super::sizes::SubtreeSizes;
use crate::ScriptBuf;
use crate::shared::Request;
use crate::shared::graph::{Edge, Moves};

/// The most letters in which the words of a block can differ.
const MAX_ENDING: usize = 64;
/// The most bytes that an engine's blocks take.
const MAX_BYTES: usize = 6 << 20;

/// All else that decides a subtree's scripts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Setting {
    /// The pad's length, or 0 where there is no pad and all the slack must be used up.
    pad: u8,
    /// The stratum's width, less one.
    spread: u8,
    is_odd: bool,
    pub(crate) is_descending: bool,
}

impl Setting {
    /// For a walk of the words of one length.
    pub(crate) const EXACT: Self = Self { pad: 0, spread: 0, is_odd: false, is_descending: false };

    #[inline]
    pub(crate) fn padded(pad: usize, spread: usize, is_odd: bool, is_descending: bool) -> Self {
        Self { pad: pad.min(SLACKS) as u8, spread: spread.min(SLACKS) as u8, is_odd, is_descending }
    }
}

type Key = (Edge, u8, Setting);

/// The blocks of one table of moves.
#[derive(Clone)]
pub(crate) struct Blocks {
    sizes: SubtreeSizes,
    known: FxHashMap<Key, Arc<Block>>,
    recording: Option<Recording>,
    /// The bytes left for more blocks.
    room: usize,
}

#[derive(Clone)]
struct Recording {
    key: Key,
    /// The depth of the node whose edges the block covers.
    depth: usize,
    /// At least the words below the edges covered so far.
    planned: usize,
    block: Block,
}

impl Blocks {
    pub(crate) fn new(moves: &Moves, request: &Request) -> Self {
        let room = if request.is_plain { 0 } else { MAX_BYTES.min(request.budget.max_memory() / 8) };
        let sizes = SubtreeSizes::new(moves, room / 2);
        Self { room: room - sizes.bytes(), sizes, known: FxHashMap::default(), recording: None }
    }

    /// Tells that the walk, at `depth`, is about to take `edge`, after which it will have `slack`.
    ///
    /// If this returns a block, the walk must play that instead, and go on from its next edge.
    #[inline]
    pub(crate) fn offer(
        &mut self,
        moves: &Moves,
        depth: usize,
        edge: Edge,
        slack: usize,
        setting: Setting,
    ) -> Option<Arc<Block>> {
        match &self.recording {
            Some(recording) if depth > recording.depth => None,
            None if slack >= SLACKS || self.sizes.is_empty() => None,
            _ => self.consider(moves, depth, edge, slack, setting),
        }
    }

    fn consider(
        &mut self,
        moves: &Moves,
        depth: usize,
        edge: Edge,
        slack: usize,
        setting: Setting,
    ) -> Option<Arc<Block>> {
        let size = self.size_if_worth_it(moves, edge, slack, setting);
        if let Some(recording) = &mut self.recording {
            if let Some(size) = size.filter(|size| recording.planned + size <= MAX_WORDS) {
                recording.planned += size;
                return None;
            }
            self.finish(Some(edge));
        }
        let (planned, key) = (size?, (edge, slack as u8, setting));
        let block = self.known.get(&key).cloned();
        if block.is_none() && self.room > 0 {
            self.recording = Some(Recording { key, depth, planned, block: Block::default() });
        }
        block
    }

    /// At least the words below `edge`, if they should be part of a block.
    ///
    /// Each edge of a run is stored anew, however alike the subtrees. So a node is best taken whole, and is
    /// cut into runs only where the blocks below it would be too small to pay.
    fn size_if_worth_it(&self, moves: &Moves, edge: Edge, slack: usize, setting: Setting) -> Option<usize> {
        let step = moves.of(edge);
        let words = |state, slack| match setting.pad {
            0 => self.sizes.exactly(state, slack),
            pad => self.sizes.up_to(state, slack).saturating_mul(usize::from(setting.spread / pad + 1)),
        };
        let (size, whole) =
            (words(step.target, slack), words(step.source, slack.saturating_add(step.cost as usize)));
        let pays = whole <= MAX_WORDS || (size <= MAX_WORDS / 8 && whole <= 4 * MAX_WORDS) || size <= 8;
        (pays && size <= MAX_WORDS && moves.distance(step.target)? + slack < MAX_ENDING).then_some(size)
    }

    /// Tells that the walk has no more edges to take at `depth`.
    #[inline]
    pub(crate) fn leave(&mut self, depth: usize) {
        if self.recording.as_ref().is_some_and(|recording| recording.depth == depth) {
            self.finish(None);
        }
    }

    /// Tells of a word that the walk gave, with its `pads`, and the direction of padding that it leaves.
    /// `ending` spells the word from a depth on.
    #[inline]
    pub(crate) fn record<I: Iterator<Item = char>>(
        &mut self,
        script: &ScriptBuf,
        pads: usize,
        is_descending: bool,
        ending: impl FnOnce(usize) -> I,
    ) {
        if let Some(Recording { block, depth, .. }) = &mut self.recording {
            block.append(script, pads, is_descending, || ending(*depth));
        }
    }

    fn finish(&mut self, next_edge: Option<Edge>) {
        if let Some(Recording { key, mut block, .. }) = self.recording.take() {
            block.next_edge = next_edge;
            self.room = self.room.saturating_sub(block.bytes());
            self.known.insert(key, Arc::new(block));
        }
    }
}
