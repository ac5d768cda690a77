//! Words by their index in shortlex order, and back.

use std::sync::{Mutex, MutexGuard};

use automata::Lengths;
use pyo3::prelude::*;

use crate::dfa::Dfa;
use crate::numbers::Natural;
use crate::work::{self, Limits};

#[pyclass(module = "wordwalk._native", frozen)]
pub(crate) struct Ranking(Mutex<automata::Ranking>);

#[pymethods]
impl Ranking {
    #[new]
    fn new(py: Python<'_>, dfa: &Dfa, limits: Limits) -> PyResult<Self> {
        work::run(py, || Ok(Self(automata::Ranking::new(&dfa.0, Lengths::ALL, &limits.budget())?.into())))
    }

    fn rank(&self, py: Python<'_>, word: &str) -> PyResult<Option<Natural>> {
        work::run(py, || Ok(self.lock().rank(word)?.map(Natural)))
    }

    fn unrank(&self, py: Python<'_>, rank: Natural) -> PyResult<Option<String>> {
        work::run(py, || Ok(self.lock().unrank(&rank.0)?))
    }
}

impl Ranking {
    /// Only without the GIL, which the lock's holder may be waiting for.
    fn lock(&self) -> MutexGuard<'_, automata::Ranking> {
        self.0.lock().expect("ranking does not panic")
    }
}
