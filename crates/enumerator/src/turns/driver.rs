//! An engine as the rest of the crate sees it: a source of scripts, some of which come in blocks.

use automata::{BigUint, Meter};

use super::{AnyScheduler, Bounds, Request, Work};
use crate::blocks::{Blocks, Playback, TextSize};
use crate::{Error, Script};

/// Runs a scheduler, plays the blocks that it starts, and stops at the limit or at the first error.
#[derive(Clone)]
pub(crate) struct Driver {
    scheduler: Box<dyn AnyScheduler>,
    work: Work,
    pub(crate) bounds: Bounds,
    /// How many more words may be given. With no limit, it starts at more than can ever be.
    allowed: u64,
    /// The steps that the meter has counted.
    ticked: u64,
    has_started: bool,
    failure: Option<Error>,
}

impl Driver {
    pub(crate) fn new(scheduler: impl AnyScheduler + 'static, meter: Meter, bounds: Bounds) -> Self {
        let (scheduler, work) = (Box::new(scheduler), Work::new(meter));
        Self { scheduler, work, bounds, allowed: u64::MAX, ticked: 0, has_started: false, failure: None }
    }

    /// Lets the walks use blocks, unless `request` asks for the plain walk.
    pub(crate) fn with_blocks(mut self, request: &Request) -> Self {
        if !request.is_plain {
            self.work.blocks = Blocks::new(request.budget.max_memory());
        }
        self
    }

    /// Makes the blocks leave room for their text.
    pub(crate) fn expect_text(&mut self, size: TextSize) {
        self.work.blocks.text = size;
    }

    /// The part of the last script.
    #[inline]
    pub(crate) fn part(&self) -> usize {
        self.work.script.part
    }

    /// Stops after `words` words at the latest, if that is given.
    pub(crate) fn limited(self, words: Option<impl Into<BigUint>>) -> Self {
        let words = words.and_then(|words| u64::try_from(words.into()).ok());
        Self { allowed: words.map_or(self.allowed, |words| words.min(self.allowed)), ..self }
    }

    #[inline]
    pub(crate) fn steps(&self) -> u64 {
        self.work.steps
    }

    /// Rebuilding words needs every script from the first.
    pub(crate) fn check_unstarted(&self) -> Result<(), Error> {
        if self.has_started { Err(Error::AlreadyStarted) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn next_script(&mut self) -> Result<Option<Script<'_>>, Error> {
        self.next(false)
    }

    /// A script that may take a fixed number of further steps, which make those after it quicker.
    #[inline]
    pub(crate) fn next_in_bulk(&mut self) -> Result<Option<Script<'_>>, Error> {
        self.next(true)
    }

    #[inline]
    fn next(&mut self, is_bulk: bool) -> Result<Option<Script<'_>>, Error> {
        if self.allowed == 0 {
            return Ok(None);
        }
        self.work.steps += 1;
        if self.work.playback.remaining() > 0 {
            self.allowed -= 1;
            return Ok(Some(self.work.playback.next(self.work.script.part)));
        }
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        self.work.script.clear();
        self.work.is_bulk = is_bulk;
        // A block that has just been played counts by its scripts.
        let elapsed = self.work.steps - std::mem::replace(&mut self.ticked, self.work.steps);
        let ticked = self.work.meter.tick(elapsed as usize).map_err(Error::from);
        match ticked.and_then(|()| self.scheduler.write_next(&mut self.work)) {
            Ok(has_written) => {
                (self.allowed, self.has_started) = (self.allowed - 1, true);
                Ok(has_written.then(|| self.work.script.as_script()))
            }
            Err(error) => Err(self.failure.insert(error).clone()),
        }
    }

    /// Lets `take` play the scripts at hand, up to the limit that it is given.
    #[inline]
    pub(crate) fn play<T>(&mut self, take: impl FnOnce(&mut Playback, usize) -> T) -> T {
        let before = self.work.playback.remaining();
        let result = take(&mut self.work.playback, self.allowed.min(before as u64) as usize);
        let played = (before - self.work.playback.remaining()) as u64;
        self.allowed -= played;
        self.work.steps += played;
        result
    }
}
