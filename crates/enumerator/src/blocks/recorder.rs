//! The choice of what to record, and the recording.
//!
//! Nothing is planned ahead. The walk reports each node that it enters and leaves, and each word, which shows
//! the *effort* that the node took. A node is recorded once a block would have saved the effort of making it. So
//! small subtrees come first, larger ones only if they keep coming back, and recording at most doubles the work.

use std::sync::Arc;

use super::block::{Block, Variation};
use super::cache::{Cache, Known};
use super::changes::{Changes, Difference};
use super::key::{Carry, Key, Place};

/// The most bytes that a run's blocks take, with their text.
const MAX_BYTES: usize = 6 << 20;
/// The most letters in which the words of a block can differ.
const MAX_LETTERS: usize = 1 << 14;

/// The number of nodes between two checks that recording saves work.
const TRIAL_NODES: u32 = 1 << 13;
/// The number of nodes that are not looked up after a check has failed.
const RESTING_NODES: u32 = 16 * TRIAL_NODES;

// Efforts, in units of about ten nanoseconds.
const VISIT_NODE: u64 = 3;
const WALK_TO_WORD: u64 = 3;
const START_BLOCK: u64 = 20;
const RECORD_BLOCK: u64 = 48;
const RECORD_WORD: u64 = 2;
/// The number of letters that take one unit to type or to record.
const LETTERS_PER_UNIT: u64 = 8;
/// The bytes of a block that slow its replay by one unit, as they fall out of the processor's cache.
const BYTES_PER_UNIT: u64 = 16 << 10;

/// The bytes that the reader of the scripts keeps for a block: for each word, and each letter in which it can differ.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TextSize {
    pub(crate) per_word: usize,
    pub(crate) per_letter: usize,
}

/// In a large automaton little may repeat, and looking the nodes up would only slow the walk.
#[derive(Clone, Copy, Default)]
struct Trial {
    nodes: u32,
    played_words: u64,
    /// The nodes to pass before the trial starts.
    rest: u32,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    words: u64,
    effort: u64,
}

/// A node that the walk is in.
#[derive(Clone)]
struct Visit {
    place: Place,
    key: Key,
    /// The most letters in which its words can differ.
    letters: usize,
    before: Totals,
}

#[derive(Clone)]
struct Recording {
    place: Place,
    block: Block,
    /// The smaller block last appended, and where its letters went. Neighbours often have the same.
    inner: Option<(Arc<Block>, u32)>,
}

/// The blocks of one run. The default makes none.
#[derive(Clone, Default)]
pub(crate) struct Blocks {
    cache: Cache,
    pub(crate) text: TextSize,
    totals: Totals,
    trial: Trial,
    visits: Vec<Visit>,
    /// Only one node is recorded at a time. Those below it wait for another visit.
    recording: Option<Recording>,
}

impl Blocks {
    /// Blocks that take a small share of `max_memory`.
    pub(crate) fn new(max_memory: usize) -> Self {
        Self { cache: Cache::new(MAX_BYTES.min(max_memory / 8)), ..Self::default() }
    }

    #[inline]
    pub(crate) fn is_on(&self) -> bool {
        self.cache.capacity() > 0
    }

    #[inline]
    pub(crate) fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    /// Starts a visit to a node with this `key`, whose words differ in at most this many `letters`.
    ///
    /// If this returns a block, the walk must give that instead.
    #[inline]
    pub(crate) fn enter(&mut self, key: Key, depth: usize, letters: usize) -> Option<Arc<Block>> {
        if self.trial.rest > 0 {
            self.trial.rest -= 1;
            return None;
        }
        if letters <= MAX_LETTERS && self.is_on() { self.look_up(key, depth, letters) } else { None }
    }

    fn look_up(&mut self, key: Key, depth: usize, letters: usize) -> Option<Arc<Block>> {
        self.trial.nodes += 1;
        if self.trial.nodes == TRIAL_NODES {
            let is_useless =
                self.cache.has_overflowed() && self.trial.played_words < u64::from(TRIAL_NODES / 2);
            self.trial = Trial { rest: if is_useless { RESTING_NODES } else { 0 }, ..Trial::default() };
        }
        let (place, before) = (key.tree.place(depth), self.totals);
        self.totals.effort += VISIT_NODE;
        match self.cache.get(&key) {
            Some(Known::Recorded(block)) => return Some(Arc::clone(block)),
            Some(&mut Known::Due(words)) if self.recording.is_none() => {
                let block =
                    Block { changes: Changes::with_capacity(words.saturating_sub(1)), ..Block::default() };
                self.recording = Some(Recording { place, block, inner: None });
            }
            _ => {}
        }
        self.visits.push(Visit { place, key, letters, before });
        None
    }

    /// Ends the visit to the node at `place`, if one was started.
    #[inline]
    pub(crate) fn leave(&mut self, place: Place, carry: Carry) {
        if self.visits.last().is_some_and(|visit| visit.place == place) {
            self.end_visit(carry);
        }
    }

    fn end_visit(&mut self, carry: Carry) {
        let Visit { place, key, letters, before } = self.visits.pop().expect("a visit is open");
        let (words, effort) = (self.totals.words - before.words, self.totals.effort - before.effort);
        let text = words.saturating_mul((self.text.per_word + self.text.per_letter * letters) as u64);
        if let Some(Recording { block, .. }) = self.recording.take_if(|recording| recording.place == place) {
            let bytes = block.bytes() + text as usize;
            return self.cache.set(key, Known::Recorded(Arc::new(Block { carry, ..block })), bytes);
        }
        let bytes = words.saturating_mul(Changes::BYTES_EACH as u64).saturating_add(text);
        let saved = effort.saturating_sub(VISIT_NODE + effort_to_play(words) + bytes / BYTES_PER_UNIT);
        if saved == 0 || bytes > self.largest() as u64 {
            return;
        }
        let price = RECORD_BLOCK + words * RECORD_WORD + text / LETTERS_PER_UNIT / 4;
        let judged = |saved| if saved < price { Known::Saving(saved) } else { Known::Due(words as usize) };
        match self.cache.get(&key) {
            Some(known @ &mut Known::Saving(earlier)) => *known = judged(earlier + saved),
            Some(_) => {}
            None => self.cache.set(key, judged(saved), 0),
        }
    }

    /// The most bytes that one block may take.
    fn largest(&self) -> usize {
        self.cache.capacity() / 2
    }

    /// Counts a word, and adds it to the block that is being recorded. `spell` gives the word as that block holds it.
    #[inline(always)]
    pub(crate) fn note_word(&mut self, difference: Difference<'_>, spell: impl FnOnce(Place) -> Variation) {
        self.totals.words += 1;
        self.totals.effort += WALK_TO_WORD + difference.push_right.len() as u64 / LETTERS_PER_UNIT;
        if let Some(Recording { block, place, .. }) = &mut self.recording {
            block.push(difference, || spell(*place));
            self.check_size();
        }
    }

    /// Counts more words. No block may be being recorded.
    pub(crate) fn note_words(&mut self, words: usize) {
        assert!(!self.is_recording());
        self.totals.words += words as u64;
        self.totals.effort += words as u64;
    }

    /// Like [`Self::note_word`], for all the words of `played` but its first.
    #[inline]
    pub(crate) fn note_block(&mut self, played: &Arc<Block>) {
        let words = played.changes.len() as u64;
        self.totals.words += words;
        self.trial.played_words += words + 1;
        self.totals.effort += effort_to_play(words + 1) - WALK_TO_WORD;
        if let Some(Recording { block, inner, .. }) = &mut self.recording {
            let shared = inner.take().filter(|(last, _)| Arc::ptr_eq(last, played));
            *inner = Some((Arc::clone(played), block.append(played, shared.map(|(_, start)| start))));
            self.check_size();
        }
    }

    /// Gives up a recording whose letters have outgrown the limit.
    fn check_size(&mut self) {
        let largest = self.largest();
        if let Some(Recording { place, .. }) = self.recording.take_if(|it| it.block.bytes() > largest) {
            let visit = self.visits.iter().rfind(|visit| visit.place == place);
            self.cache.set(visit.expect("a recording has its visit").key, Known::TooLarge, 0);
        }
    }
}

/// The effort of giving a block. That of a small one is given word by word.
#[inline]
fn effort_to_play(words: u64) -> u64 {
    START_BLOCK.min(WALK_TO_WORD + words)
}
