//! Bounded delay: each script handed out pays for a quantum of the next stratum's work.

use super::growth::Growth;
use super::label::Dag;
use super::pipeline::Pipeline;
use super::script_queue::ScriptQueue;
use super::sizes::{Size, Sizes};
use crate::Error;
use crate::tables::{Strata, Stratum};
use crate::turns::{Turn, Work};

/// Memory is checked against the budget once in this many steps.
const STEPS_PER_CHECK: usize = 1024;

#[derive(Clone)]
pub(super) struct PacedWalk<G> {
    pipeline: Pipeline<G>,
    strata: Strata,
    sizes: Sizes,
    /// The scripts of the stratum before the pipeline's.
    ready: ScriptQueue,
    /// The pipeline's stratum, with its size.
    preparing: Option<(Stratum, Size)>,
    /// The steps that it has taken, and those among them that grew the DAG.
    steps_spent: usize,
    steps_growing: usize,
    /// The most steps that a word has cost in any stratum so far.
    steps_per_word: usize,
    quantum: usize,
    is_paused: bool,
    /// Kept back until the scripts before it have been handed out.
    failure: Option<Error>,
}

impl<G: Growth> PacedWalk<G> {
    pub(super) fn new(pipeline: Pipeline<G>, strata: Strata) -> Self {
        Self {
            sizes: Sizes::new(pipeline.dfa()),
            pipeline,
            strata,
            ready: ScriptQueue::default(),
            preparing: None,
            steps_spent: 0,
            steps_growing: 0,
            steps_per_word: 1,
            quantum: 1,
            is_paused: false,
            failure: None,
        }
    }

    /// Spends up to `steps` steps on the pipeline.
    #[inline]
    fn prepare(&mut self, steps: usize, work: &mut Work) -> Result<(), Error> {
        for _ in 0..steps {
            if self.pipeline.is_ready() {
                break;
            }
            self.steps_growing += usize::from(self.pipeline.is_growing());
            self.pipeline.step()?;
            work.steps += 1;
            work.meter.tick(1)?;
            self.steps_spent += 1;
            if self.steps_spent.is_multiple_of(STEPS_PER_CHECK) {
                self.pipeline.account(&mut work.meter)?;
            }
        }
        Ok(())
    }

    /// Starts on the next stratum, with a quantum that should finish it by the time `ready` runs out.
    ///
    /// The quantum allows a word twice the most that one has cost so far. That cost is bounded, so it can
    /// more than double only a bounded number of times, and only then does a script wait for more.
    fn begin_next(&mut self, work: &mut Work) -> Result<(), Error> {
        let Some(stratum) = self.strata.next() else { return Ok(()) };
        work.meter.check_room::<u8>(Dag::NODE_BYTES.saturating_mul(stratum.lo))?;
        let size = self.sizes.of(stratum, self.pipeline.dfa(), work.meter.clone())?;
        self.pipeline.begin(stratum, size.words, self.strata.peek().is_none(), &mut work.meter)?;
        (self.preparing, self.steps_spent, self.steps_growing) = (Some((stratum, size)), 0, 0);
        if self.ready.len() > 0 {
            let needed = size.words.saturating_mul(2 * self.steps_per_word).div_ceil(self.ready.len());
            self.quantum = self.quantum.max(needed.checked_next_power_of_two().unwrap_or(needed));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn advance(&mut self, work: &mut Work) -> Result<Turn, Error> {
        while !self.ready.pop(&mut work.script) {
            if let Some(failure) = self.failure.take() {
                return Err(failure);
            }
            let Some(upcoming) = self.preparing.map(|(stratum, _)| stratum).or(self.strata.peek()) else {
                return Ok(Turn::Done);
            };
            self.is_paused ^= true;
            if self.is_paused {
                return Ok(Turn::Pause(upcoming.hi));
            }
            if self.preparing.is_none() {
                self.begin_next(work)?;
            }
            self.prepare(usize::MAX, work)?;
            let Size { words, skipped } = self.preparing.take().expect("a stratum has been begun").1;
            let growing = self.steps_growing.div_ceil(words.saturating_add(skipped).max(1));
            let ordering = (self.steps_spent - self.steps_growing).div_ceil(words.max(1));
            self.steps_per_word = self.steps_per_word.max(growing + ordering);
            std::mem::swap(&mut self.ready, &mut self.pipeline.scripts);
            self.failure = self.begin_next(work).err();
        }
        if self.failure.is_none() {
            self.failure = self.prepare(self.quantum, work).err();
        }
        Ok(Turn::Script)
    }
}
