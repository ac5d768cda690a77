//! Stopping early. This is the only reader of the clock.

use std::time::{Duration, Instant};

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
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Deadline(Option<Instant>);

impl Deadline {
    /// A timeout too long for the clock is no timeout.
    pub(crate) fn after(timeout: Option<Duration>) -> Self {
        Self(timeout.and_then(|timeout| Instant::now().checked_add(timeout)))
    }

    pub(crate) fn check(self) -> Result<(), Stop> {
        if self.0.is_some_and(|end| Instant::now() >= end) { Err(Stop::TimedOut) } else { Ok(()) }
    }
}
