//! Long work, which lets other Python threads run and stops on Ctrl-C.
//!
//! Python runs a signal's handler only when it is asked to. So the budget of all work has a hook, which takes the
//! GIL now and then and asks. If the handler raises, the work stops and its exception is passed on.

use std::cell::{Cell, RefCell};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use automata::Budget;
use pyo3::prelude::*;

use crate::errors::Failure;
use crate::memory;
use crate::numbers::Size;

const POLL: Duration = Duration::from_millis(30);

thread_local! {
    static LAST_POLL: Cell<Instant> = Cell::new(Instant::now());
    /// What a signal's handler has raised during this thread's work.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// The limits that a user may set.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    max_states: Option<Size>,
    max_memory: Option<Size>,
}

impl FromPyObject<'_, '_> for Limits {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        object.extract().map(|(max_states, max_memory)| Self { max_states, max_memory })
    }
}

impl Limits {
    pub(crate) fn budget(self) -> Budget {
        let mut budget = Budget::default().with_interrupt(is_interrupted);
        budget = self.max_states.into_iter().fold(budget, |budget, states| budget.with_max_states(states.0));
        self.max_memory.into_iter().fold(budget, |budget, Size(bytes)| {
            let steps = budget.with_max_memory(bytes).max_steps();
            budget.with_max_memory(memory::granted(bytes)).with_max_steps(steps)
        })
    }
}

fn is_interrupted() -> bool {
    if LAST_POLL.get().elapsed() >= POLL {
        if let Some(Err(raised)) = Python::try_attach(|py| py.check_signals()) {
            RAISED.set(Some(raised));
        }
        LAST_POLL.set(Instant::now());
    }
    RAISED.with_borrow(Option::is_some)
}

/// Runs work whose budgets come from [`Limits::budget`].
pub(crate) fn run<T: Send>(py: Python<'_>, work: impl Send + FnOnce() -> Result<T, Failure>) -> PyResult<T> {
    // A loop in C, as in `list(words)`, never looks for signals itself.
    py.check_signals()?;
    LAST_POLL.set(Instant::now());
    let outcome = py.detach(work);
    RAISED.take().map_or_else(|| outcome.map_err(|failure| failure.0), Err)
}

/// Tables that speed up later work, and can be made again.
///
/// They are taken out for the work, and locked only under the GIL. So a thread never waits for another, and a fork,
/// which needs the GIL, never copies a lock that is held.
pub(crate) struct Spare<T>(Mutex<Option<T>>);

impl<T: Send> Spare<T> {
    pub(crate) fn new(tables: Option<T>) -> Self {
        Self(tables.into())
    }

    /// Like [`run`], with the tables, which `make` gives anew if another thread has them.
    pub(crate) fn run<R: Send>(
        &self,
        py: Python<'_>,
        make: impl Send + FnOnce() -> Result<T, Failure>,
        work: impl Send + FnOnce(&mut T) -> Result<R, Failure>,
    ) -> PyResult<R> {
        let swap = |tables| std::mem::replace(&mut *self.0.lock().expect("a swap does not panic"), tables);
        let taken = swap(None);
        let (result, tables) = run(py, || {
            let mut tables = taken.map_or_else(make, Ok)?;
            Ok((work(&mut tables)?, tables))
        })?;
        swap(Some(tables));
        Ok(result)
    }
}

/// Runs work that has no budget on a thread of its own. After Ctrl-C that thread is left to finish unheard.
pub(crate) fn run_aside<T: Send + 'static>(
    py: Python<'_>,
    work: impl Send + FnOnce() -> T + 'static,
) -> PyResult<T> {
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().spawn(move || drop(sender.send(work())))?;
    run(py, move || {
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => {
                    Budget::default().with_interrupt(is_interrupted).meter("waiting").check_interrupt()?
                }
                Err(RecvTimeoutError::Disconnected) => panic!("the thread that did the work has panicked"),
            }
        }
    })
}
