//! Stopping early.

use std::time::{Duration, Instant};

use automata::Budget;

use crate::Error;

/// Why work stopped with no result.
#[derive(Debug)]
pub(crate) enum Stop {
    TimedOut,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// When to give up. The default is never.
///
/// A timeout still gives an answer, with the bounds found so far. The budget's deadline and canceller give an error.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Deadline {
    timeout: Option<Instant>,
    budget: Budget,
}

impl Deadline {
    /// A timeout too long for the clock is no timeout.
    pub(crate) fn after(timeout: Option<Duration>, budget: Budget) -> Self {
        Self { timeout: timeout.and_then(|timeout| Instant::now().checked_add(timeout)), budget }
    }

    pub(crate) fn check(&self) -> Result<(), Stop> {
        self.budget.meter("the search for an ordering").check_interrupt()?;
        if self.timeout.is_some_and(|end| Instant::now() >= end) { Err(Stop::TimedOut) } else { Ok(()) }
    }
}
