//! Distances between two words.

use language::enumerator::{self, Metric};
use pyo3::prelude::*;

use crate::batches::{ScriptFields, fields};
use crate::keywords::named;
use crate::work;

/// Words of up to this many bytes together take a few milliseconds at most.
const SHORT: usize = 10_000;

#[pyfunction]
pub(crate) fn distance(py: Python<'_>, u: String, v: String, metric: &str) -> PyResult<usize> {
    let metric: Metric = named(metric)?;
    measure(py, u.len() + v.len(), move || metric.distance(&u, &v))
}

#[pyfunction]
pub(crate) fn shortest_script(py: Python<'_>, u: String, v: String) -> PyResult<ScriptFields> {
    measure(py, u.len() + v.len(), move || fields(enumerator::shortest_script(&u, &v).as_script()))
}

fn measure<T: Send + 'static>(
    py: Python<'_>,
    bytes: usize,
    work: impl Send + FnOnce() -> T + 'static,
) -> PyResult<T> {
    if bytes <= SHORT { Ok(work()) } else { work::run_aside(py, work) }
}
