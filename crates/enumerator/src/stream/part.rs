//! One part, stratum by stratum: its short words, then a round of its tree of anchors.

use std::cmp::Ordering;
use std::sync::Arc;

use automata::OverBudget;

use super::bridge::{self, Sketch};
use super::cursor::{Cursor, ENTRY, Task};
use super::heads::{Heads, LeftEnd, divide};
use super::trie::{Body, Trie};
use super::{Plan, Shared};
use crate::rota::{Turn, Work};
use crate::shortlex::Shortlex;
use crate::strata::{Strata, Stratum};

/// What a cursor may hold for each letter of length: its edge, in a stack that reserves up to double.
type CursorCost = [u8; 16];
/// What the part's first script, and its reader, may hold for each letter.
type ScriptCost = [u8; 16];

/// Who gave the last word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Speaker {
    Nobody,
    Shortlex,
    Cursor(usize),
}

#[derive(Clone, Copy)]
enum Stage {
    /// Waiting for its turn to start a stratum.
    Paused,
    ShortWords,
    /// This cursor is walking.
    Round(usize),
    Finished,
}

pub(super) struct Part {
    index: usize,
    strata: Strata,
    stratum: Stratum,
    stage: Stage,
    /// Lists what the cursors do not: the loopless words, or the first strata of a part with many heads.
    short_words: Option<Shortlex>,
    cursors: Vec<Cursor>,
    heads: Heads,
    speaker: Speaker,
    left: LeftEnd,
    /// Nodes with several words give them by rising and falling padding in turn, to keep scripts short.
    is_descending: bool,
    tail: Vec<char>,
    sketches: [Sketch; 2],
}

impl Part {
    pub(super) fn new(plan: &Plan, index: usize, strata: Strata, short_words: Option<Shortlex>) -> Self {
        Self {
            index,
            strata,
            stratum: Stratum::default(),
            stage: Stage::Finished,
            short_words,
            cursors: plan.parts[index].anchors.iter().map(Cursor::new).collect(),
            heads: Heads::new(),
            speaker: Speaker::Nobody,
            left: LeftEnd::default(),
            is_descending: false,
            tail: Vec::new(),
            sketches: Default::default(),
        }
    }

    #[inline]
    pub(super) fn advance(&mut self, shared: &mut Shared, work: &mut Work) -> Result<Turn, OverBudget> {
        loop {
            work.steps += 1;
            match self.stage {
                Stage::Round(cursor) => {
                    if self.run(cursor, shared, work)? {
                        return Ok(Turn::Script);
                    }
                }
                Stage::ShortWords => {
                    if self.give_short_word(&shared.plan, work)? {
                        return Ok(Turn::Script);
                    }
                    self.cursors[0].task = Task::Begin;
                    let is_done = shared.plan.parts[self.index].is_shortlex(self.stratum);
                    self.stage = if is_done { Stage::Finished } else { Stage::Round(0) };
                }
                Stage::Paused => self.start_stratum(&shared.plan, work)?,
                Stage::Finished => {
                    self.stage = Stage::Paused;
                    return Ok(self.strata.peek().map_or(Turn::Done, |next| Turn::Pause(next.hi)));
                }
            }
        }
    }

    fn start_stratum(&mut self, plan: &Plan, work: &mut Work) -> Result<(), OverBudget> {
        let stratum = self.strata.next().unwrap_or_default();
        let growth = stratum.hi - self.stratum.hi;
        work.meter.hold::<CursorCost>(growth.saturating_mul(self.cursors.len()))?;
        work.meter.hold::<ScriptCost>(growth)?;
        (self.stratum, self.stage) = (stratum, Stage::ShortWords);
        if self.speaker == Speaker::Nobody {
            // The way down to a minimum length is long, and only the first script may wait for it.
            for (cursor, anchor) in self.cursors.iter_mut().zip(&plan.parts[self.index].anchors) {
                work.steps += cursor.deepen(anchor, &plan.moves, stratum.hi);
                cursor.body.right = Default::default();
            }
        }
        Ok(())
    }

    fn give_short_word(&mut self, plan: &Plan, work: &mut Work) -> Result<bool, OverBudget> {
        let part = &plan.parts[self.index];
        let is_due = part.shortlex_until.is_none() || part.is_shortlex(self.stratum);
        let Some(words) = self.short_words.as_mut().filter(|_| is_due) else { return Ok(false) };
        if !words.write_next(self.stratum.hi, work)? {
            return Ok(false);
        }
        if let Speaker::Cursor(_) = self.speaker {
            self.sketches[1].spell(words.word());
            self.sketch_last_word(plan);
            work.steps +=
                bridge::write(&self.sketches[0], &self.sketches[1], &plan.periods, &mut work.script);
        }
        self.speaker = Speaker::Shortlex;
        Ok(true)
    }

    /// Carries out the task of a cursor, and tells whether that wrote a script.
    ///
    /// The entry is given before its children's rounds and any other node after them, so that a return
    /// from a child is always followed by a word nearby.
    #[inline]
    fn run(&mut self, index: usize, shared: &mut Shared, work: &mut Work) -> Result<bool, OverBudget> {
        let anchor = &shared.plan.parts[self.index].anchors[index];
        let has_words = anchor.shortest() <= self.stratum.hi;
        let way_back = anchor.parent.map_or(Stage::Finished, Stage::Round);
        let cursor = &mut self.cursors[index];
        match cursor.task {
            Task::Begin => {
                work.steps += cursor.deepen(anchor, &shared.plan.moves, self.stratum.hi);
                (cursor.is_starting, cursor.near, cursor.task) = (true, ENTRY, Task::Children(0));
                if !has_words {
                    return Ok(false);
                }
            }
            Task::Advance => {
                self.move_on(index, shared, work)?;
                let cursor = &mut self.cursors[index];
                if !cursor.body.on_lassos.is_empty() && self.heads.is_first() {
                    if cursor.is_at(ENTRY) {
                        (cursor.near, self.stage) = (ENTRY, way_back);
                    }
                    cursor.task = Task::Children(0);
                    return Ok(false);
                }
            }
            Task::Children(place) => {
                if let Some(&lasso) = cursor.body.on_lassos.get(place) {
                    cursor.task = Task::Children(place + 1);
                    if let Some(child) = anchor.lassos[lasso].child.filter(|_| cursor.is_at(lasso)) {
                        cursor.near = lasso;
                        (self.cursors[child].task, self.stage) = (Task::Begin, Stage::Round(child));
                    }
                    return Ok(false);
                } else if !has_words {
                    self.stage = way_back;
                    return Ok(false);
                } else if std::mem::take(&mut cursor.is_starting) {
                    cursor.task = Task::Advance;
                    return Ok(false);
                }
            }
            Task::Emit(pads, last) => {
                self.give(index, pads, last, shared, work);
                return Ok(true);
            }
        }
        let (pads, last) = self.paddings(index, &shared.plan);
        self.give(index, pads, last, shared, work);
        Ok(true)
    }

    /// Moves a cursor to its next node, under the next head once the trie is done.
    #[inline]
    fn move_on(&mut self, index: usize, shared: &mut Shared, work: &mut Work) -> Result<(), OverBudget> {
        let Shared { plan, blocks } = shared;
        let anchor = &plan.parts[self.index].anchors[index];
        let longest_head = self.stratum.hi - anchor.distance;
        let mut trie = Trie {
            body: &mut self.cursors[index].body,
            anchor,
            moves: &plan.moves,
            blocks,
            room: longest_head - self.heads.current(anchor).len(),
            spread: self.stratum.hi - self.stratum.lo,
            is_descending: self.is_descending,
            steps: &mut work.steps,
            is_finished: false,
        };
        if !trie.advance() {
            self.heads.advance(anchor, &mut plan.heads, longest_head, work)?;
        }
        Ok(())
    }

    /// The first and the last number of pads that put the cursor's node in the stratum.
    #[inline]
    fn paddings(&mut self, index: usize, plan: &Plan) -> (usize, usize) {
        let (anchor, body) = (&plan.parts[self.index].anchors[index], &self.cursors[index].body);
        if let Some(block) = &body.block {
            return (block.first.pads, block.first.pads);
        }
        let unpadded = self.heads.current(anchor).len() + anchor.distance + body.cost;
        let fewest = divide(self.stratum.lo.saturating_sub(unpadded) + anchor.pad.len() - 1, &anchor.pad).0;
        let most = divide(self.stratum.hi - unpadded, &anchor.pad).0;
        let order = if self.is_descending { (most, fewest) } else { (fewest, most) };
        self.is_descending ^= fewest < most;
        order
    }

    /// Writes the script of the cursor's node with `pads` pads, and sets its next task.
    #[inline]
    fn give(&mut self, index: usize, pads: usize, last: usize, shared: &mut Shared, work: &mut Work) {
        let Shared { plan, blocks } = shared;
        let anchor = &plan.parts[self.index].anchors[index];
        self.tail.clear();
        match &self.cursors[index].body {
            Body { block: Some(block), .. } => self.tail.extend_from_slice(&block.first.ending),
            body => self.tail.extend(plan.moves.tail(body.state)),
        }
        work.steps += self.tail.len() as u64;
        if self.speaker == Speaker::Cursor(index) {
            self.left.write(self.heads.current(anchor), &anchor.pad, pads, &mut work.script);
            self.cursors[index].body.right.write(&self.tail, &mut work.script);
        } else {
            self.hand_over(index, pads, plan, work);
        }

        let (cursor, head) = (&mut self.cursors[index], self.heads.current(anchor));
        cursor.task = match pads.cmp(&last) {
            Ordering::Less => Task::Emit(pads + 1, last),
            Ordering::Greater => Task::Emit(pads - 1, last),
            Ordering::Equal if cursor.is_starting => Task::Children(0),
            Ordering::Equal => Task::Advance,
        };
        let body = &mut cursor.body;
        if let Some(block) = &body.block {
            work.playback.start(Arc::clone(block), head, &anchor.pad);
            self.left.settle(head, block.last.pads);
            body.right.settle(&block.last.ending);
            self.is_descending = block.is_descending;
        } else {
            let ending = |depth: usize| body.letters(depth, body.path.len()).chain(self.tail.iter().copied());
            blocks.record(&work.script, pads, self.is_descending, ending);
            self.left.settle(head, pads);
            body.right.settle(&self.tail);
        }
    }

    /// Writes the script from somebody else's word to the cursor's.
    fn hand_over(&mut self, index: usize, pads: usize, plan: &Plan, work: &mut Work) {
        self.sketch_last_word(plan);
        let (anchor, cursor) = (&plan.parts[self.index].anchors[index], &self.cursors[index]);
        self.left.settle(self.heads.current(anchor), pads);
        cursor.sketch(
            anchor,
            &self.left,
            cursor.body.path.len(),
            self.tail.iter().copied(),
            &mut self.sketches[1],
        );
        work.steps += bridge::write(&self.sketches[0], &self.sketches[1], &plan.periods, &mut work.script);
        self.speaker = Speaker::Cursor(index);
    }

    fn sketch_last_word(&mut self, plan: &Plan) {
        match (self.speaker, &self.short_words) {
            (Speaker::Cursor(index), _) => {
                let (anchor, cursor) = (&plan.parts[self.index].anchors[index], &self.cursors[index]);
                let right = &cursor.body.right;
                let kept = cursor.body.path.len() - right.new_letters();
                cursor.sketch(anchor, &self.left, kept, right.old_letters(), &mut self.sketches[0]);
            }
            (Speaker::Shortlex, Some(words)) => self.sketches[0].spell(words.word()),
            _ => self.sketches[0].spell(&[]),
        }
    }
}
