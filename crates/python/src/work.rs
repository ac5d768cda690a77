//! Long work, which lets other Python threads run and stops on Ctrl-C.
//!
//! Python runs a signal's handler only when it is asked to. So the budget of all work has a hook, which takes the
//! GIL now and then and asks. If the handler raises, the work stops and its exception is passed on.

use std::cell::{Cell, RefCell};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use language::{Budget, Error};
use pyo3::prelude::*;

use crate::wording;

const POLL: Duration = Duration::from_millis(30);

thread_local! {
    static LAST_POLL: Cell<Instant> = Cell::new(Instant::now());
    /// What a signal's handler has raised during this thread's work.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// The budget, with the hook that [`run`] needs.
pub(crate) fn interruptible(budget: Budget) -> Budget {
    budget.with_interrupt(is_interrupted)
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

/// Runs work whose budgets are [`interruptible`].
pub(crate) fn run<T: Send>(py: Python<'_>, work: impl Send + FnOnce() -> Result<T, Error>) -> PyResult<T> {
    // A loop in C, as in `list(words)`, never looks for signals itself.
    py.check_signals()?;
    LAST_POLL.set(Instant::now());
    run_attached(|| py.detach(work))
}

/// Like [`run`], for work that keeps the GIL: it is brief, or it calls Python.
pub(crate) fn run_attached<T>(work: impl FnOnce() -> Result<T, Error>) -> PyResult<T> {
    let outcome = work();
    RAISED.take().map_or_else(|| outcome.map_err(wording::exception), Err)
}

/// Tables that speed up later work, and can be made again.
///
/// They are taken out for the work, and locked only under the GIL. So a thread never waits for another, and a fork,
/// which needs the GIL, never copies a lock that is held.
///
/// They are boxed, since Python does not align its objects as far as vector instructions need.
pub(crate) struct Spare<T>(Mutex<Option<Box<T>>>);

impl<T: Send> Spare<T> {
    pub(crate) fn new(tables: Option<T>) -> Self {
        Self(tables.map(Box::new).into())
    }

    /// Like [`run`], with the tables, which `make` gives anew if another thread has them.
    pub(crate) fn run<R: Send>(
        &self,
        py: Python<'_>,
        make: impl Send + FnOnce() -> Result<T, Error>,
        work: impl Send + FnOnce(&mut T) -> Result<R, Error>,
    ) -> PyResult<R> {
        let swap = |tables| std::mem::replace(&mut *self.0.lock().expect("a swap does not panic"), tables);
        let taken = swap(None);
        let (result, tables) = run(py, || {
            let mut tables = taken.map_or_else(|| make().map(Box::new), Ok)?;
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
                    interruptible(Budget::default()).meter("waiting").check_interrupt()?
                }
                Err(RecvTimeoutError::Disconnected) => panic!("the thread that did the work has panicked"),
            }
        }
    })
}
