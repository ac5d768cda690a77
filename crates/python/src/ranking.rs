//! Words by their index in shortlex order, and back.

use automata::Lengths;
use pyo3::prelude::*;

use crate::dfa::Dfa;
use crate::errors::Failure;
use crate::numbers::Natural;
use crate::work::{Limits, Spare};

#[pyclass(module = "wordwalk._native", frozen)]
pub(crate) struct Ranking {
    dfa: Py<Dfa>,
    limits: Limits,
    tables: Spare<automata::Ranking>,
}

#[pymethods]
impl Ranking {
    #[new]
    fn new(dfa: Py<Dfa>, limits: Limits) -> Self {
        Self { dfa, limits, tables: Spare::new(None) }
    }

    fn rank(&self, py: Python<'_>, word: &str) -> PyResult<Option<Natural>> {
        self.tables.run(py, || self.start(), |tables| Ok(tables.rank(word)?.map(Natural)))
    }

    fn unrank(&self, py: Python<'_>, rank: Natural) -> PyResult<Option<String>> {
        self.tables.run(py, || self.start(), |tables| Ok(tables.unrank(&rank.0)?))
    }
}

impl Ranking {
    fn start(&self) -> Result<automata::Ranking, Failure> {
        Ok(automata::Ranking::new(&self.dfa.get().0, Lengths::ALL, &self.limits.budget())?)
    }
}
