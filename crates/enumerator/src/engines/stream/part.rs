//! One part, stratum by stratum: its short words, then a round of its tree of anchors.

use automata::{Meter, OverBudget, StateId};

use super::batch::Batch;
use super::cursor::{Cursor, ENTRY, Task};
use super::heads::{Heads, LeftEnd};
use super::trie::Trie;
use crate::blocks::{Carry, Difference};
use crate::tables::plan::{Anchor, Plan};
use crate::tables::{Edge, Position, Strata, Stratum};
use crate::turns::{Turn, Work};
use crate::walks::bridge::{self, FoldedWord};
use crate::walks::{Shortlex, ShortlexWalk};

/// Who gave the last word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LastWriter {
    Nobody,
    Shortlex,
    Cursor(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Stage {
    /// Waiting for its turn to start a stratum.
    Paused,
    ShortWords,
    /// This cursor is walking.
    Round(usize),
    Finished,
}

#[derive(Clone)]
pub(super) struct StrataWalk<P = StateId, W = ShortlexWalk> {
    pub(super) index: usize,
    pub(super) strata: Strata,
    pub(super) stratum: Stratum,
    pub(super) stage: Stage,
    /// Lists what the cursors do not: the loopless words, or the first strata of a part with many heads.
    pub(super) short_words: Option<W>,
    pub(super) cursors: Vec<Cursor<P>>,
    pub(super) heads: Heads,
    last_writer: LastWriter,
    left: LeftEnd,
    /// Nodes with several words give them by rising and falling padding in turn, to keep scripts short.
    pub(super) is_descending: bool,
    tail: Vec<char>,
    folded: [FoldedWord; 2],
}

impl<P: Position, W: Shortlex> StrataWalk<P, W> {
    pub(super) fn new(
        plan: &Plan<P>,
        index: usize,
        strata: Strata,
        short_words: Option<W>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        meter.hold::<Self>(1)?;
        meter.hold::<Cursor<P>>(plan.parts[index].anchors.len())?;
        Ok(Self {
            index,
            strata,
            stratum: Stratum::default(),
            stage: Stage::Finished,
            short_words,
            cursors: plan.parts[index]
                .anchors
                .iter()
                .map(|anchor| Cursor::new(anchor, &plan.moves))
                .collect(),
            heads: Heads::new(),
            last_writer: LastWriter::Nobody,
            left: LeftEnd::default(),
            is_descending: false,
            tail: Vec::new(),
            folded: Default::default(),
        })
    }

    #[inline]
    pub(super) fn advance(&mut self, plan: &Plan<P>, work: &mut Work) -> Result<Turn, OverBudget> {
        loop {
            work.steps += 1;
            match self.stage {
                Stage::Round(cursor) => {
                    let move_on = |walk: &mut Self, work: &mut Work| walk.move_on(cursor, plan, work);
                    if let Some((pads, last)) = self.run(cursor, plan, work, move_on)? {
                        self.give(cursor, pads, last, plan, work)?;
                        return Ok(Turn::Script);
                    }
                }
                Stage::ShortWords => {
                    if self.give_short_word(plan, work)? {
                        return Ok(Turn::Script);
                    }
                    self.start_round(plan);
                }
                Stage::Paused => self.start_stratum(plan, work)?,
                Stage::Finished => {
                    self.stage = Stage::Paused;
                    return Ok(self.strata.peek().map_or(Turn::Done, |next| Turn::Pause(next.hi)));
                }
            }
        }
    }

    pub(super) fn start_stratum(&mut self, plan: &Plan<P>, work: &mut Work) -> Result<(), OverBudget> {
        let stratum = self.strata.next().expect("a walk pauses only before a stratum");
        let growth = stratum.hi - self.stratum.hi;
        // A letter is on each cursor's path, in the first script and in its reader's word. Each may reserve double.
        let letters = growth.saturating_mul(2);
        work.meter.hold::<Edge>(letters.saturating_mul(self.cursors.len()))?;
        work.meter.hold::<(char, char)>(letters)?;
        (self.stratum, self.stage) = (stratum, Stage::ShortWords);
        if self.last_writer == LastWriter::Nobody {
            // The way down to a minimum length is long, and only the first script may wait for it.
            for (cursor, anchor) in self.cursors.iter_mut().zip(&plan.parts[self.index].anchors) {
                cursor.deepen(anchor, &plan.moves, stratum.hi, work)?;
                cursor.body.right = Default::default();
            }
        }
        Ok(())
    }

    pub(super) fn start_round(&mut self, plan: &Plan<P>) {
        self.cursors[0].task = Task::Begin;
        let is_done = plan.parts[self.index].is_shortlex(self.stratum);
        self.stage = if is_done { Stage::Finished } else { Stage::Round(0) };
    }

    fn give_short_word(&mut self, plan: &Plan<P>, work: &mut Work) -> Result<bool, OverBudget> {
        let is_due = plan.parts[self.index].has_short_words(self.stratum);
        let Some(words) = self.short_words.as_mut().filter(|_| is_due) else { return Ok(false) };
        if !words.write_next(self.stratum.hi, work)? {
            return Ok(false);
        }
        if let LastWriter::Cursor(_) = self.last_writer {
            self.folded[1].spell(words.word());
            self.fold_last_word(plan);
            bridge::write(&self.folded[0], &self.folded[1], &plan.periods, work)?;
        }
        self.last_writer = LastWriter::Shortlex;
        Ok(true)
    }

    /// Carries out the task of a cursor, with `move_on` to reach its next node. If words are due, it gives their
    /// first and last number of pads.
    ///
    /// The entry is given before its children's rounds and any other node after them, so that a return
    /// from a child is always followed by a word nearby.
    #[inline]
    pub(super) fn run(
        &mut self,
        index: usize,
        plan: &Plan<P>,
        work: &mut Work,
        move_on: impl FnOnce(&mut Self, &mut Work) -> Result<(), OverBudget>,
    ) -> Result<Option<(usize, usize)>, OverBudget> {
        let anchor = &plan.parts[self.index].anchors[index];
        let has_words = anchor.shortest() <= self.stratum.hi;
        let way_back = anchor.parent.map_or(Stage::Finished, Stage::Round);
        let cursor = &mut self.cursors[index];
        match cursor.task {
            Task::Begin => {
                cursor.deepen(anchor, &plan.moves, self.stratum.hi, work)?;
                (cursor.is_starting, cursor.near, cursor.task) = (true, ENTRY, Task::Children(0));
                if !has_words {
                    return Ok(None);
                }
            }
            Task::Advance => {
                move_on(self, work)?;
                let cursor = &mut self.cursors[index];
                if !cursor.body.on_lassos.is_empty() && self.heads.is_first() {
                    if cursor.is_at(ENTRY) {
                        (cursor.near, self.stage) = (ENTRY, way_back);
                    }
                    cursor.task = Task::Children(0);
                    return Ok(None);
                }
            }
            Task::Children(place) => {
                if let Some(&lasso) = cursor.body.on_lassos.get(place) {
                    cursor.task = Task::Children(place + 1);
                    if let Some(child) = anchor.lassos[lasso].child.filter(|_| cursor.is_at(lasso)) {
                        cursor.near = lasso;
                        (self.cursors[child].task, self.stage) = (Task::Begin, Stage::Round(child));
                    }
                    return Ok(None);
                } else if !has_words {
                    self.stage = way_back;
                    return Ok(None);
                } else if std::mem::take(&mut cursor.is_starting) {
                    cursor.task = Task::Advance;
                    return Ok(None);
                }
            }
            Task::Emit(pads, last) => return Ok(Some((pads, last))),
        }
        let limits = self.limits(anchor);
        Ok(Some(self.cursors[index].body.paddings(&anchor.pad, limits, &mut self.is_descending)))
    }

    /// The room and the spread of an anchor's [`Trie`] under the current head.
    #[inline]
    fn limits(&self, anchor: &Anchor) -> (usize, usize) {
        let Stratum { lo, hi } = self.stratum;
        (hi - anchor.distance - self.heads.current(anchor).len(), hi - lo)
    }

    /// Moves a cursor to its next node, under the next head once the trie is done.
    #[inline]
    fn move_on(&mut self, index: usize, plan: &Plan<P>, work: &mut Work) -> Result<(), OverBudget> {
        if self.cursors[index].has_moved.take().unwrap_or_else(|| self.trie(index, plan, work).advance()) {
            return Ok(());
        }
        let (anchor, body) = (&plan.parts[self.index].anchors[index], &mut self.cursors[index].body);
        let (Stratum { lo, hi }, is_descending) = (self.stratum, self.is_descending);
        let context = body.lasso_order().map(|lassos| (hi - lo, Carry { is_descending, lassos }));
        body.block = self.heads.advance(anchor, &plan.heads, hi - anchor.distance, context, work)?;
        if let Some(order) = body.block.as_ref().map(|block| block.carry.lassos) {
            body.set_lasso_order(order);
        }
        Ok(())
    }

    /// A cursor's trie under the current head.
    #[inline]
    pub(super) fn trie<'a>(&'a mut self, index: usize, plan: &'a Plan<P>, work: &'a mut Work) -> Trie<'a, P> {
        let anchor = &plan.parts[self.index].anchors[index];
        let (limits, body) = (self.limits(anchor), &mut self.cursors[index].body);
        Trie::new(
            body,
            (anchor, &plan.moves),
            limits,
            self.is_descending,
            (&mut work.blocks, &mut work.steps),
        )
    }

    /// Writes the script of the cursor's node with `pads` pads, and a batch after it. Sets the cursor's next task.
    #[inline]
    fn give(
        &mut self,
        index: usize,
        pads: usize,
        last: usize,
        plan: &Plan<P>,
        work: &mut Work,
    ) -> Result<(), OverBudget> {
        let anchor = &plan.parts[self.index].anchors[index];
        self.cursors[index].body.end.check_room(&work.meter)?;
        self.write_script(index, pads, plan, work)?;

        let (limits, head) = (self.limits(anchor), self.heads.current(anchor));
        let Cursor { body, junction_nodes, is_starting, has_moved, .. } = &mut self.cursors[index];
        let Work { playback, blocks, steps, is_bulk, .. } = work;
        let may_go_on = *is_bulk && !*is_starting && blocks.is_on() && Batch::suits(plan, self.stratum);
        let mut batch = Batch {
            trie: Trie::new(body, (anchor, &plan.moves), limits, self.is_descending, (blocks, steps)),
            // Only under the first head does a cursor stop at junctions.
            junction_nodes: if self.heads.is_first() { junction_nodes } else { &[] },
            head,
            tail: &mut self.tail,
            pads: (pads, last),
            changes: playback.new_batch(),
            has_moved,
        };
        let block = batch.run(may_go_on);
        let (pads, last) = batch.pads;
        self.is_descending = batch.trie.is_descending;
        self.cursors[index].pass_words(1, pads, last);
        self.left.settle(head, pads);
        if let Some(block) = &block {
            self.left.head.iter_mut().zip(&block.last.prefix).for_each(|(letter, &new)| *letter = new);
        }
        playback.start(block, head, &anchor.pad);
        Ok(())
    }

    /// Writes the script that leads to the cursor's node with `pads` pads.
    #[inline]
    fn write_script(
        &mut self,
        index: usize,
        pads: usize,
        plan: &Plan<P>,
        work: &mut Work,
    ) -> Result<(), OverBudget> {
        let anchor = &plan.parts[self.index].anchors[index];
        self.cursors[index].body.write_tail(&plan.moves, &mut self.tail);
        work.steps += self.tail.len() as u64;
        if self.last_writer == LastWriter::Cursor(index) {
            self.left.write(self.heads.current(anchor), &anchor.pad, pads, &mut work.script);
            let (pops, pushes) = self.cursors[index].body.right.edits(&self.tail);
            work.script.pop_right = pops;
            std::mem::swap(&mut work.script.push_right, pushes);
        } else {
            self.hand_over(index, pads, plan, work)?;
        }
        // A word that follows a hand-over is the first of any block that it is in, so it needs no difference.
        let (head, script) = (self.heads.current(anchor), &work.script);
        let difference = Difference {
            prefix: self.left.new_prefix(head),
            more_pads: pads as isize - self.left.pads as isize,
            pop_right: script.pop_right,
            push_right: &script.push_right,
        };
        work.blocks
            .note_word(difference, |place| self.cursors[index].body.variation(place, head, pads, &self.tail));
        Ok(())
    }

    /// Writes the script to the cursor's word, when the last word was not this cursor's.
    fn hand_over(
        &mut self,
        index: usize,
        pads: usize,
        plan: &Plan<P>,
        work: &mut Work,
    ) -> Result<(), OverBudget> {
        self.fold_last_word(plan);
        let (anchor, cursor) = (&plan.parts[self.index].anchors[index], &self.cursors[index]);
        self.left.settle(self.heads.current(anchor), pads);
        cursor.fold(
            anchor,
            &self.left,
            cursor.body.path.len(),
            self.tail.iter().copied(),
            &mut self.folded[1],
        );
        bridge::write(&self.folded[0], &self.folded[1], &plan.periods, work)?;
        self.last_writer = LastWriter::Cursor(index);
        Ok(())
    }

    fn fold_last_word(&mut self, plan: &Plan<P>) {
        match (self.last_writer, &self.short_words) {
            (LastWriter::Cursor(index), _) => {
                let (anchor, cursor) = (&plan.parts[self.index].anchors[index], &self.cursors[index]);
                let right = &cursor.body.right;
                let kept = cursor.body.path.len() - right.new_letters();
                cursor.fold(anchor, &self.left, kept, right.old_letters(), &mut self.folded[0]);
            }
            (LastWriter::Shortlex, Some(words)) => self.folded[0].spell(words.word()),
            (LastWriter::Shortlex, None) => unreachable!("only a shortlex walk gives short words"),
            (LastWriter::Nobody, _) => self.folded[0].spell(&[]),
        }
    }
}
