//! A fold whose values and product are Python's.

use std::sync::Arc;
use std::time::{Duration, Instant};

use language::{Fold, Words};
use pyo3::exceptions::{PyRuntimeError, PyStopIteration};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::batches::Batches;
use crate::work;

/// A batch ends after this many values, or this time, so that a slow product is not worked far ahead.
const BATCH: (usize, Duration) = (256, Duration::from_millis(2));

/// `lift`, `combine` and `identity`.
#[derive(FromPyObject)]
pub(crate) struct Monoid(Py<PyAny>, Py<PyAny>, Py<PyAny>);

/// An exception is a value too, and any product with it is that exception.
type Value = Result<Arc<Py<PyAny>>, Arc<PyErr>>;

fn call(call: impl FnOnce(Python<'_>) -> PyResult<Py<PyAny>>) -> Value {
    Python::attach(call).map(Arc::new).map_err(Arc::new)
}

impl Fold for Monoid {
    type Value = Value;

    fn identity(&self) -> Value {
        call(|py| Ok(self.2.clone_ref(py)))
    }

    fn lift(&self, letter: char) -> Value {
        call(|py| self.0.call1(py, (letter,)))
    }

    fn combine(&self, left: &Value, right: &Value) -> Value {
        let (left, right) = (left.as_deref().map_err(Arc::clone)?, right.as_deref().map_err(Arc::clone)?);
        call(|py| self.1.call1(py, (left, right)))
    }
}

pub(crate) fn batches(words: Words, monoid: Monoid) -> Batches {
    let (mut values, mut raised) = (words.fold(monoid), None);
    Batches::new(move |py| {
        let (batch, start) = (PyList::empty(py), Instant::now());
        while raised.is_none() && (batch.is_empty() || (batch.len() < BATCH.0 && start.elapsed() < BATCH.1)) {
            match work::run_attached(|| values.next().transpose()) {
                Ok(Some(Ok(value))) => batch.append(&*value)?,
                Ok(Some(Err(error))) => raised = Some(error.clone_ref(py)),
                Ok(None) => break,
                Err(error) => raised = Some(error),
            }
        }
        // An exception comes after the values before it.
        match raised.take_if(|_| batch.is_empty()) {
            Some(error) if error.is_instance_of::<PyStopIteration>(py) => {
                Err(PyRuntimeError::new_err("a function of the fold raised StopIteration"))
            }
            raised => raised.map_or(Ok(batch), Err),
        }
    })
}
