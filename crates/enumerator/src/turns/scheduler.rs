//! Parts taking turns by length, so that an infinite one starves no other.
//!
//! Every engine is a [`Scheduler`] over its own kind of [`PartWalk`].

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Work;
use crate::Error;

/// What a part's walk did with its turn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Turn {
    /// It wrote a script.
    Script,
    /// It lets other parts run. Its next word has about this length.
    Pause(usize),
    /// It has no more words.
    Done,
}

/// The enumeration of one part.
pub(crate) trait PartWalk: Clone + Send + Sync + 'static {
    /// What all the parts use: tables behind an `Arc`, and caches.
    type Shared: Clone + Send + Sync;

    fn advance(&mut self, shared: &mut Self::Shared, work: &mut Work) -> Result<Turn, Error>;
}

/// A [`Scheduler`] of any engine.
pub(crate) trait AnyScheduler: Send + Sync {
    /// Writes the next script, or returns `false` after the last.
    fn write_next(&mut self, work: &mut Work) -> Result<bool, Error>;

    fn boxed_clone(&self) -> Box<dyn AnyScheduler>;
}

impl Clone for Box<dyn AnyScheduler> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}

#[derive(Clone)]
pub(crate) struct Scheduler<W: PartWalk> {
    /// A walk is dropped when it is done.
    walks: Vec<Option<W>>,
    first_part: usize,
    shared: W::Shared,
    current: Option<usize>,
    /// The paused walks, each after the length that it gave.
    waiting: BinaryHeap<Reverse<(usize, usize)>>,
}

impl<W: PartWalk> Scheduler<W> {
    /// `walks` are the parts from `first_part` on. If there are several, each one's first turn should be a pause.
    pub(crate) fn new(walks: Vec<W>, first_part: usize, shared: W::Shared) -> Self {
        let waiting = (0..walks.len()).map(|walk| Reverse((0, walk))).collect();
        Self { walks: walks.into_iter().map(Some).collect(), first_part, shared, current: None, waiting }
    }
}

impl<W: PartWalk> AnyScheduler for Scheduler<W> {
    fn write_next(&mut self, work: &mut Work) -> Result<bool, Error> {
        while let Some(index) =
            self.current.take().or_else(|| self.waiting.pop().map(|Reverse((_, walk))| walk))
        {
            let walk = self.walks[index].as_mut().expect("a walk that is done does not wait");
            work.script.part = self.first_part + index;
            match walk.advance(&mut self.shared, work)? {
                Turn::Script => {
                    self.current = Some(index);
                    return Ok(true);
                }
                Turn::Pause(length) => self.waiting.push(Reverse((length, index))),
                Turn::Done => self.walks[index] = None,
            }
            work.steps += 1;
            work.meter.tick(1)?;
        }
        Ok(false)
    }

    fn boxed_clone(&self) -> Box<dyn AnyScheduler> {
        Box::new(self.clone())
    }
}
