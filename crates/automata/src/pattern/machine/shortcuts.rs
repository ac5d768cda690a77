//! Where threads wait after a letter, so that the instructions in between are followed only once.
//!
//! A thread without a guard goes to the same places whichever letter of its class it reads. If it records the
//! letter, it has a shortcut for each.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::blocks::slot;
use super::store::ThreadId;
use crate::{Meter, OverBudget};

#[derive(Clone, Copy, Default)]
pub(super) enum Shortcut {
    /// The thread has not read such a letter yet.
    #[default]
    Unknown,
    /// The way on is long, or it leads to a guard.
    None,
    /// A letter of the class leads to a stretch of [`Shortcuts::ends`].
    To { class: u32, ends: (u32, u32) },
}

#[derive(Default)]
pub(super) struct Shortcuts {
    by_thread: Vec<Shortcut>,
    by_letter: FxHashMap<(ThreadId, char), Shortcut>,
    ends: Vec<ThreadId>,
}

impl Shortcuts {
    /// The shortcut of a thread, given the letter if it records it.
    #[inline]
    pub(super) fn get(&self, thread: ThreadId, recorded: Option<char>) -> Shortcut {
        let known = match recorded {
            Some(letter) => self.by_letter.get(&(thread, letter)),
            None => self.by_thread.get(thread as usize),
        };
        known.copied().unwrap_or_default()
    }

    /// Adds the ends of a shortcut to `waiting`.
    #[inline]
    pub(super) fn take(&self, (start, end): (u32, u32), waiting: &mut Vec<ThreadId>) {
        // Most have one or two ends, for which a call to `memcpy` is too slow.
        self.ends[start as usize..end as usize].iter().for_each(|&thread| waiting.push(thread));
    }

    /// Notes where a thread waits after a letter of `class`, or that it has no shortcut.
    pub(super) fn set(
        &mut self,
        (thread, recorded): (ThreadId, Option<char>),
        class: u32,
        ends: Option<&mut [ThreadId]>,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        meter.hold::<((ThreadId, char), Shortcut)>(2)?;
        let mut shortcut = Shortcut::None;
        if let Some(ends) = ends.filter(|ends| self.ends.len() + ends.len() <= u32::MAX as usize) {
            meter.hold::<ThreadId>(ends.len())?;
            ends.sort_unstable();
            let start = self.ends.len() as u32;
            self.ends.extend(ends.iter().dedup());
            shortcut = Shortcut::To { class, ends: (start, self.ends.len() as u32) };
        }
        match recorded {
            Some(letter) => drop(self.by_letter.insert((thread, letter), shortcut)),
            None => *slot(&mut self.by_thread, thread) = shortcut,
        }
        Ok(())
    }
}
