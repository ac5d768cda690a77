//! Moves sets of threads over one letter, and on to where they wait for the next.
//!
//! A thread may need another set first: its guard after the letter, a look's body, a tracker. That is a *goal*.
//! The thread is put back, and the goal is worked out on a stack, so nothing recurses.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::blocks::slot;
use super::covering::Covering;
use super::program::{FAIL, Instruction, MATCHED, Place, TRACKED};
use super::shortcuts::{Shortcut, Shortcuts};
use super::store::{Load, NEVER, SetId, Store, ThreadId};
use crate::{Meter, OverBudget};

/// The most instructions that a shortcut skips. In `a?b?c?…` each thread leads to all later ones, and it is cheaper
/// to follow them together.
const LONGEST_SHORTCUT: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Goal {
    /// The set after the current letter.
    Step(SetId),
    /// The set that a new thread spreads to.
    Start(ThreadId),
}

/// A goal in progress. It owns the ends of the stepper's stacks.
#[derive(Clone, Copy)]
struct Frame {
    goal: Goal,
    /// How many threads of a [`Goal::Step`] have read the letter.
    stepped: usize,
    pending_from: usize,
    waiting_from: usize,
    number: u64,
}

pub(super) struct Stepper {
    pub(super) store: Store,
    /// The goal that gives each tracker's set at the current place of the word.
    pub(super) trackers: Vec<Goal>,
    letter: char,
    shortcuts: Shortcuts,
    solved: FxHashMap<Goal, SetId>,
    frames: Vec<Frame>,
    frame_count: u64,
    /// Threads that have yet to be followed.
    pending: Vec<ThreadId>,
    /// Threads that wait for a letter or for the end.
    waiting: Vec<ThreadId>,
    /// For each thread, the number of the last frame that followed it.
    followed_by: Vec<u64>,
    covering: Covering,
    /// A tracker's set as its running threads, and as a guard that says whether a match ends here.
    tracker_parts: FxHashMap<SetId, (SetId, SetId)>,
}

impl Stepper {
    /// A stepper at the start of the word.
    pub(super) fn new(store: Store) -> Self {
        let (shortcuts, solved, frames, pending, waiting, followed_by, covering, tracker_parts) =
            Default::default();
        Self {
            trackers: store.program.trackers.iter().map(|&start| Goal::Start(start)).collect(),
            store,
            letter: '\0',
            shortcuts,
            solved,
            frames,
            frame_count: 0,
            pending,
            waiting,
            followed_by,
            covering,
            tracker_parts,
        }
    }

    /// Sets the letter for [`Goal::Step`].
    pub(super) fn set_letter(&mut self, letter: char) {
        self.letter = letter;
        self.solved.clear();
    }

    pub(super) fn solve(&mut self, goal: Goal, meter: &mut Meter) -> Result<SetId, OverBudget> {
        if let Ok(set) = self.known(goal) {
            return Ok(set);
        }
        self.open(goal);
        loop {
            if let Some(needed) = self.advance(meter)? {
                self.open(needed);
                continue;
            }
            let (goal, set) = self.close(meter)?;
            if self.frames.is_empty() {
                return Ok(set);
            }
            self.solved.insert(goal, set);
        }
    }

    /// See [`Self::tracker_parts`].
    pub(super) fn part_tracker(&mut self, set: SetId) -> (SetId, SetId) {
        let store = &mut self.store;
        *self.tracker_parts.entry(set).or_insert_with(|| {
            let (mut ended, running): (Vec<ThreadId>, Vec<ThreadId>) =
                store.threads(set).iter().partition(|&&thread| store.thread(thread).0 == TRACKED);
            for thread in &mut ended {
                *thread = store.thread_id(MATCHED, store.thread(*thread).1);
            }
            ended.sort_unstable();
            (store.set(&running), store.set(&ended))
        })
    }

    #[inline]
    fn known(&self, goal: Goal) -> Result<SetId, Goal> {
        if goal == Goal::Step(NEVER) { Ok(NEVER) } else { self.solved.get(&goal).copied().ok_or(goal) }
    }

    fn open(&mut self, goal: Goal) {
        self.frame_count += 1;
        let (pending_from, waiting_from) = (self.pending.len(), self.waiting.len());
        self.frames.push(Frame { goal, stepped: 0, pending_from, waiting_from, number: self.frame_count });
        if let Goal::Start(thread) = goal {
            self.pending.push(thread);
        }
    }

    /// Works on the top frame until it is done, or needs another goal.
    fn advance(&mut self, meter: &mut Meter) -> Result<Option<Goal>, OverBudget> {
        let top = self.frames.len() - 1;
        let frame = self.frames[top];
        if let Goal::Step(set) = frame.goal {
            let count = self.store.threads(set).len();
            meter.spend(1 + count - frame.stepped)?;
            let mut stepped = frame.stepped;
            while let Some(index) = self.take_shortcuts(set, stepped) {
                if let Some(needed) = self.step_thread(self.store.threads(set)[index], meter)? {
                    self.frames[top].stepped = index;
                    return Ok(Some(needed));
                }
                stepped = index + 1;
            }
            self.frames[top].stepped = count;
        }
        let mut followed = 0;
        while self.pending.len() > frame.pending_from {
            let thread = self.pending.pop().expect("a thread is pending");
            followed += 1;
            if *slot(&mut self.followed_by, thread) != frame.number {
                if let Err(needed) = self.follow(thread) {
                    self.pending.push(thread);
                    return meter.spend(4 * followed).map(|()| Some(needed));
                }
                self.followed_by[thread as usize] = frame.number;
                self.pay_for(thread, meter)?;
            }
        }
        meter.spend(4 * followed).map(|()| None)
    }

    /// There are only so many plain threads, but those with a load can multiply within one set.
    #[inline(always)]
    fn pay_for(&mut self, thread: ThreadId, meter: &mut Meter) -> Result<(), OverBudget> {
        if self.store.is_loaded(thread) {
            meter.spend(16 + self.store.threads(self.store.thread(thread).1.forbidden).len())?;
            self.store.pay(meter)?;
        }
        Ok(())
    }

    fn close(&mut self, meter: &mut Meter) -> Result<(Goal, SetId), OverBudget> {
        let Frame { goal, waiting_from, .. } = self.frames.pop().expect("a goal is in progress");
        meter.spend(16 + 2 * (self.waiting.len() - waiting_from))?;
        if self.waiting.len() > waiting_from + 1 && self.store.program.ranks.len() > 1 {
            meter.spend(self.covering.drop_covered(&mut self.waiting, waiting_from, &mut self.store))?;
        }
        let waiting = &mut self.waiting[waiting_from..];
        // Stable, because the search leaves long sorted runs, which this sort merges.
        waiting.sort();
        let mut kept = 0;
        for index in 0..waiting.len() {
            let is_repeated = kept > 0 && waiting[kept - 1] == waiting[index];
            // A guard adds nothing to a thread that is also there without it.
            let is_covered = self.store.is_loaded(waiting[index]) && {
                let (place, load) = self.store.thread(waiting[index]);
                load == load.guards_only() && waiting[..kept].binary_search(&place).is_ok()
            };
            if !is_repeated && !is_covered {
                waiting[kept] = waiting[index];
                kept += 1;
            }
        }
        let set = self.store.set(&waiting[..kept]);
        self.waiting.truncate(waiting_from);
        self.store.pay(meter).map(|()| (goal, set))
    }

    #[inline]
    fn go(&mut self, place: Place, load: Load) {
        if place != FAIL {
            self.pending.push(self.store.thread_id(place, load));
        }
    }

    /// Moves the set's threads over the letter, from an index on. It stops at one without a shortcut, and gives its
    /// index.
    fn take_shortcuts(&mut self, set: SetId, from: usize) -> Option<usize> {
        for (index, &thread) in (from..).zip(&self.store.threads(set)[from..]) {
            let Shortcut::To { class, ends } = self.shortcuts.get(thread, None) else { return Some(index) };
            if self.store.classes.holds(class, self.letter) {
                self.shortcuts.take(ends, &mut self.waiting);
            }
        }
        None
    }

    /// Moves a thread without a shortcut over the letter, unless it needs a goal first.
    fn step_thread(&mut self, thread: ThreadId, meter: &mut Meter) -> Result<Option<Goal>, OverBudget> {
        let (place, load) = self.store.thread(thread);
        let class = self.store.class_read_by(place, load);
        let Some(class) = class.filter(|&class| self.store.classes.holds(class, self.letter)) else {
            return Ok(None);
        };
        let recorded = self.store.is_recording(load).then_some(self.letter);
        let is_guarded = load.guards_only() != Load::NONE;
        let shortcut = if is_guarded { Shortcut::None } else { self.shortcuts.get(thread, recorded) };
        if let Shortcut::To { ends, .. } = shortcut {
            self.shortcuts.take(ends, &mut self.waiting);
            return Ok(None);
        }
        let (pending_from, waiting_from) = (self.pending.len(), self.waiting.len());
        if let Err(needed) = self.read(place, load) {
            return Ok(Some(needed));
        }
        if let Shortcut::Unknown = shortcut {
            let ends = self.follow_briefly(pending_from, meter)?.then(|| &mut self.waiting[waiting_from..]);
            self.shortcuts.set((thread, recorded), class, ends, meter)?;
        }
        self.pay_for(thread, meter).map(|()| None)
    }

    /// Follows the threads that are pending from an index on, as far as a shortcut may go. Tells whether all wait.
    fn follow_briefly(&mut self, from: usize, meter: &mut Meter) -> Result<bool, OverBudget> {
        for _ in 0..LONGEST_SHORTCUT {
            meter.spend(4)?;
            let Some(&thread) = self.pending[from..].last() else { return Ok(true) };
            if self.store.program.instructions[self.store.thread(thread).0 as usize].may_guard() {
                break;
            }
            self.pending.pop();
            assert!(self.follow(thread).is_ok(), "only a guard needs a goal");
        }
        Ok(false)
    }

    /// Lets a waiting thread read the letter, which is of its class.
    fn read(&mut self, place: Place, load: Load) -> Result<(), Goal> {
        let mut next = match self.store.program.instructions[place as usize] {
            Instruction::Letter { next, .. } | Instruction::Echo { next, .. } => next,
            _ => place,
        };
        if load == Load::NONE {
            self.pending.push(next);
            return Ok(());
        }
        let mut stepped = Some(Load { forbidden: NEVER, required: 0, ..load });
        for index in 0..=self.store.lists.of(load.required).len() {
            let guard = self.store.lists.of(load.required).get(index).copied();
            let Some(so_far) = stepped else { break };
            let after = self.known(Goal::Step(guard.unwrap_or(load.forbidden)))?;
            stepped = self.store.guarded(so_far, after, guard.is_none());
        }
        let Some(mut load) = stepped else { return Ok(()) };
        if load.echo != 0 {
            let rest: SmallVec<[char; 16]> = self.store.texts.of(load.echo)[1..].into();
            load.echo = self.store.texts.id(&rest);
            next = if rest.is_empty() { next } else { place };
        }
        let load = self.store.recording(load, self.letter);
        self.go(next, load);
        Ok(())
    }

    /// Takes a thread one instruction further, without a letter.
    #[inline]
    fn follow(&mut self, thread: ThreadId) -> Result<(), Goal> {
        let (place, load) = self.store.thread(thread);
        match self.store.program.instructions[place as usize] {
            Instruction::Fail => {}
            Instruction::Letter { .. } if !self.store.is_loaded(thread) => self.waiting.push(thread),
            Instruction::Letter { .. } => self.wait(place, load),
            Instruction::End | Instruction::Matched | Instruction::Tracked => {
                self.waiting.push(self.store.thread_id(place, load.guards_only()));
            }
            Instruction::Jump(next) => self.go(next, load),
            // A probe asks if there is any match, so for it no way comes before another.
            Instruction::Split { first, second, commit } if commit == FAIL || commit == load.probe => {
                self.go(second, load);
                self.go(first, load);
            }
            Instruction::Split { first, second, commit } => {
                let probe = self
                    .store
                    .thread_id(first, Load { forbidden: NEVER, required: 0, probe: commit, ..load });
                self.go_guarded(second, load, self.known(Goal::Start(probe))?, true);
                self.go(first, load);
            }
            Instruction::Commit(next) => self.go(if load.probe == place { MATCHED } else { next }, load),
            Instruction::Ahead { body, is_negated, next } => {
                let captures = self.store.keeping(load, |capture| !capture.is_open).captures;
                let body = self.store.thread_id(body, Load { captures, ..Load::NONE });
                self.go_guarded(next, load, self.known(Goal::Start(body))?, is_negated);
            }
            Instruction::Behind { tracker, is_negated, next } => {
                let (_, ends_here) = self.part_tracker(self.known(self.trackers[tracker as usize])?);
                self.go_guarded(next, load, ends_here, is_negated);
            }
            Instruction::Enter(next) => self.go(next, Load { empty_rounds: load.empty_rounds + 1, ..load }),
            Instruction::Leave { next, if_empty } => match load.empty_rounds.checked_sub(1) {
                Some(empty_rounds) => self.go(if_empty, Load { empty_rounds, ..load }),
                None => self.go(next, load),
            },
            about_groups => self.follow_with_groups(about_groups, place, load),
        }
        Ok(())
    }

    fn follow_with_groups(&mut self, instruction: Instruction, place: Place, load: Load) {
        let store = &mut self.store;
        let (next, load) = match instruction {
            Instruction::Open { slot, next } => (next, store.with_capture(load, slot, true, Some(0))),
            Instruction::Close { slot, next } => {
                let text = store.capture(load, slot, true).expect("a group is opened before it is closed");
                let load = store.with_capture(load, slot, true, None);
                (next, store.with_capture(load, slot, false, Some(text)))
            }
            Instruction::Assign { slot, value, next } => (next, store.with_capture(load, slot, false, value)),
            Instruction::Require { slot, value, next } => {
                (if store.capture(load, slot, false) == value { next } else { FAIL }, load)
            }
            Instruction::IfSet { slot, yes, no } => {
                (store.capture(load, slot, false).map_or(no, |_| yes), load)
            }
            Instruction::Echo { .. } if load.echo != 0 => return self.wait(place, load),
            Instruction::Echo { slot, next, .. } => {
                match store.capture(load, slot, false).expect("the group is set") {
                    0 => (next, load),
                    echo => return self.wait(place, Load { echo, ..load }),
                }
            }
            other => unreachable!("{other:?} is not about groups"),
        };
        self.go(next, load);
    }

    fn go_guarded(&mut self, place: Place, load: Load, guard: SetId, is_negated: bool) {
        if let Some(load) = self.store.guarded(load, guard, is_negated) {
            self.go(place, load);
        }
    }

    /// Lets a thread wait for a letter, without what will not matter after it.
    fn wait(&mut self, place: Place, load: Load) {
        let live = self.store.program.live.get(place as usize).copied();
        let is_live = |slot: u8| live.is_some_and(|live| live >> slot & 1 == 1);
        let load = self.store.keeping(load, |capture| capture.is_open || is_live(capture.slot));
        self.waiting.push(self.store.thread_id(place, Load { empty_rounds: 0, ..load }));
    }
}
