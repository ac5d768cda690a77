//! Threads, their loads and their sets, each stored once and known by a number.

use std::sync::Arc;

use smallvec::SmallVec;

use super::classes::Classes;
use super::program::{ANY_LETTER, END, FAIL, Instruction, MATCHED, Place, Program, TextId};
use crate::raw::Interner;
use crate::{Meter, OverBudget};

/// A thread without a load has its place as its number.
pub(super) type ThreadId = u32;
pub(super) type SetId = u32;

/// The set without threads, which never matches.
pub(super) const NEVER: SetId = 0;
/// The set that has matched, whatever follows.
pub(super) const ALWAYS: SetId = 1;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Load {
    /// The guard that must not match. Any number of them make one set.
    pub(super) forbidden: SetId,
    /// The guards that must all match, as a number in [`Store::lists`].
    pub(super) required: u32,
    /// A number in [`Store::captures`].
    pub(super) captures: u32,
    /// What a back-reference has yet to read.
    pub(super) echo: TextId,
    /// For a probe, the end of its atomic group. Else [`FAIL`].
    pub(super) probe: Place,
    /// How many of the rounds around the thread have read nothing yet.
    pub(super) empty_rounds: u32,
}

impl Load {
    pub(super) const NONE: Self =
        Self { forbidden: NEVER, required: 0, captures: 0, echo: 0, probe: FAIL, empty_rounds: 0 };

    pub(super) fn guards_only(self) -> Self {
        Self { forbidden: self.forbidden, required: self.required, ..Self::NONE }
    }
}

/// The text of a group, or what has been recorded of its next one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Capture {
    pub(super) slot: u8,
    pub(super) is_open: bool,
    pub(super) text: TextId,
}

/// What a set's threads and their guards add up to.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    /// Whether the set matches if the word ends here.
    pub(super) accepts: bool,
    /// As in [`Program::asked`].
    pub(super) asked: u64,
}

pub(super) struct Store {
    pub(super) program: Arc<Program>,
    pub(super) classes: Classes,
    loaded: Interner<(Place, Load)>,
    sets: Interner<ThreadId>,
    summaries: Vec<Summary>,
    /// Sorted lists of sets.
    pub(super) lists: Interner<SetId>,
    /// Sorted.
    pub(super) captures: Interner<Capture>,
    pub(super) texts: Interner<char>,
    /// The bytes that have been charged: in all, and for threads.
    paid: (usize, usize),
}

impl Store {
    pub(super) fn new(program: Arc<Program>) -> Self {
        let mut store = Self {
            texts: program.texts.clone(),
            classes: Classes::new(program.clone()),
            program,
            loaded: Interner::new(),
            sets: Interner::new(),
            summaries: Vec::new(),
            lists: Interner::with_empty(),
            captures: Interner::with_empty(),
            paid: (0, 0),
        };
        assert_eq!([store.set(&[]), store.set(&[MATCHED])], [NEVER, ALWAYS]);
        store
    }

    /// Charges for what has been stored since the last call.
    #[inline]
    pub(super) fn pay(&mut self, meter: &mut Meter) -> Result<(), OverBudget> {
        let threads = self.loaded.bytes() + self.lists.bytes() + self.captures.bytes() + self.texts.bytes();
        let bytes = threads + self.classes.bytes() + self.sets.bytes() + size_of_val(&self.summaries[..]);
        let (paid, paid_for_threads) = std::mem::replace(&mut self.paid, (bytes, threads));
        // A new load misses the processor's cache in each of its tables, which takes about a step for each byte.
        meter.spend(threads - paid_for_threads)?;
        meter.hold::<u8>(bytes - paid)
    }

    #[inline]
    pub(super) fn is_loaded(&self, thread: ThreadId) -> bool {
        thread as usize >= self.program.instructions.len()
    }

    #[inline]
    pub(super) fn thread(&self, thread: ThreadId) -> (Place, Load) {
        match (thread as usize).checked_sub(self.program.instructions.len()) {
            Some(index) => self.loaded.get(index)[0],
            None => (thread, Load::NONE),
        }
    }

    #[inline]
    pub(super) fn thread_id(&mut self, place: Place, load: Load) -> ThreadId {
        if load == Load::NONE {
            place
        } else {
            self.program.instructions.len() as u32 + self.loaded.id(&[(place, load)])
        }
    }

    /// The class that a waiting thread reads, unless it waits for the end.
    #[inline]
    pub(super) fn class_read_by(&mut self, place: Place, load: Load) -> Option<u32> {
        match self.program.instructions[place as usize] {
            Instruction::Letter { class, .. } => Some(class),
            Instruction::Matched => Some(ANY_LETTER),
            Instruction::Echo { folding, .. } => {
                Some(self.classes.echo(self.texts.of(load.echo)[0], folding))
            }
            _ => None,
        }
    }

    /// Whether a thread with this load records the letters that it reads.
    #[inline]
    pub(super) fn is_recording(&self, load: Load) -> bool {
        load.captures != 0 && self.captures.of(load.captures).iter().any(|capture| capture.is_open)
    }

    #[inline]
    pub(super) fn threads(&self, set: SetId) -> &[ThreadId] {
        self.sets.of(set)
    }

    #[inline]
    pub(super) fn summary(&self, set: SetId) -> Summary {
        self.summaries[set as usize]
    }

    /// The set of these threads, which are sorted and distinct.
    pub(super) fn set(&mut self, threads: &[ThreadId]) -> SetId {
        let has_matched =
            threads.iter().take_while(|&&thread| thread <= MATCHED).any(|&thread| thread == MATCHED);
        let threads = if has_matched { &[MATCHED] } else { threads };
        let (set, is_new) = self.sets.intern(threads);
        if is_new {
            self.summaries.push(self.summarize(threads));
        }
        set as SetId
    }

    /// A guard is stored before the threads that carry it, so its summary is known.
    fn summarize(&self, threads: &[ThreadId]) -> Summary {
        let mut summary = Summary { accepts: false, asked: 0 };
        for &thread in threads {
            let (place, load) = self.thread(thread);
            let mut accepts = matches!(place, END | MATCHED);
            summary.asked |= self.program.asked[place as usize];
            if self.is_loaded(thread) {
                let required = self.lists.of(load.required).iter().map(|&set| (set, true));
                for (guard, is_wanted) in required.chain([(load.forbidden, false)]) {
                    accepts &= self.summary(guard).accepts == is_wanted;
                    summary.asked |= self.summary(guard).asked;
                }
            }
            summary.accepts |= accepts;
        }
        summary
    }

    /// The load with one more guard, unless that guard has already failed.
    pub(super) fn guarded(&mut self, load: Load, guard: SetId, is_negated: bool) -> Option<Load> {
        match (guard, is_negated) {
            (ALWAYS, true) | (NEVER, false) => None,
            (ALWAYS, false) | (NEVER, true) => Some(load),
            (_, true) if load.forbidden == NEVER => Some(Load { forbidden: guard, ..load }),
            (_, true) => {
                let threads = merged(self.threads(load.forbidden), self.threads(guard));
                Some(Load { forbidden: self.set(&threads), ..load })
            }
            (_, false) => {
                let guards = merged(self.lists.of(load.required), &[guard]);
                Some(Load { required: self.lists.id(&guards), ..load })
            }
        }
    }

    pub(super) fn capture(&self, load: Load, slot: u8, is_open: bool) -> Option<TextId> {
        let mut captures = self.captures.of(load.captures).iter();
        captures
            .find(|capture| (capture.slot, capture.is_open) == (slot, is_open))
            .map(|capture| capture.text)
    }

    pub(super) fn with_capture(&mut self, load: Load, slot: u8, is_open: bool, text: Option<TextId>) -> Load {
        let others = self
            .captures
            .of(load.captures)
            .iter()
            .filter(|other| (other.slot, other.is_open) != (slot, is_open));
        let mut captures: SmallVec<[Capture; 4]> =
            others.copied().chain(text.map(|text| Capture { slot, is_open, text })).collect();
        captures.sort_unstable();
        Load { captures: self.captures.id(&captures), ..load }
    }

    pub(super) fn keeping(&mut self, load: Load, keep: impl Fn(&Capture) -> bool) -> Load {
        if load.captures == 0 {
            return load;
        }
        let captures: SmallVec<[Capture; 4]> =
            self.captures.of(load.captures).iter().copied().filter(keep).collect();
        Load { captures: self.captures.id(&captures), ..load }
    }

    /// The load with `letter` added to each group that is being recorded.
    pub(super) fn recording(&mut self, load: Load, letter: char) -> Load {
        if load.captures == 0 {
            return load;
        }
        let mut captures: SmallVec<[Capture; 4]> = self.captures.of(load.captures).into();
        for capture in captures.iter_mut().filter(|capture| capture.is_open) {
            let text: SmallVec<[char; 16]> =
                self.texts.of(capture.text).iter().copied().chain([letter]).collect();
            capture.text = self.texts.id(&text);
        }
        Load { captures: self.captures.id(&captures), ..load }
    }
}

fn merged(one: &[u32], other: &[u32]) -> SmallVec<[u32; 16]> {
    itertools::Itertools::dedup(itertools::merge(one, other)).copied().collect()
}
