//! A minimal DFA, and the questions that it answers alone.

use std::hash::{DefaultHasher, Hash, Hasher};

use automata::{Budget, OverBudget};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::errors::Failure;
use crate::numbers::{LengthPair, Natural};
use crate::tables;
use crate::work::{self, Limits};

type Operation = fn(&automata::Dfa, &automata::Dfa, &Budget) -> Result<automata::Dfa, OverBudget>;

/// A minimal DFA, so that equal languages have equal tables.
#[pyclass(module = "wordwalk._native", frozen, eq)]
#[derive(PartialEq)]
pub(crate) struct Dfa(pub(crate) automata::Dfa);

#[pymethods]
impl Dfa {
    #[staticmethod]
    fn from_words(py: Python<'_>, words: Vec<String>, limits: Limits) -> PyResult<Self> {
        work::run(py, || {
            Ok(Self(automata::Dfa::from_words(words.iter().map(String::as_str), &limits.budget())?))
        })
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, tables: &[u8]) -> PyResult<Self> {
        work::run(py, || {
            tables::read(tables).map(Self).ok_or_else(|| Failure::value("the pickled language is damaged"))
        })
    }

    fn to_bytes(&self) -> Vec<u8> {
        tables::write(&self.0)
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        hasher.finish()
    }

    fn states(&self) -> usize {
        self.0.state_count()
    }

    fn is_finite(&self) -> bool {
        self.0.is_finite()
    }

    /// No word has a lone surrogate.
    fn accepts(&self, text: &Bound<'_, PyString>) -> bool {
        text.to_str().is_ok_and(|text| self.0.accepts(text))
    }

    fn mismatch(&self, text: &str) -> Option<String> {
        self.0.mismatch(text).as_ref().map(ToString::to_string)
    }

    fn shortest_word(&self) -> Option<String> {
        self.0.shortest_word()
    }

    fn count(&self, py: Python<'_>, lengths: LengthPair, limits: Limits) -> PyResult<Option<Natural>> {
        work::run(py, || Ok(self.0.count(lengths.into(), &limits.budget())?.finite().map(Natural)))
    }

    fn union(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<Self> {
        self.combine(py, automata::Dfa::union, other, limits)
    }

    fn intersection(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<Self> {
        self.combine(py, automata::Dfa::intersection, other, limits)
    }

    fn difference(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<Self> {
        self.combine(py, automata::Dfa::difference, other, limits)
    }

    /// The relation, and the first word of only this, of only the other and of both.
    fn compare(
        &self,
        py: Python<'_>,
        other: &Self,
        limits: Limits,
    ) -> PyResult<(String, [Option<String>; 3])> {
        let found = work::run(py, || Ok(self.0.compare(&other.0, &limits.budget())?))?;
        Ok((found.relation().to_string(), [found.only_left, found.only_right, found.both]))
    }
}

impl Dfa {
    fn combine(&self, py: Python<'_>, operation: Operation, other: &Self, limits: Limits) -> PyResult<Self> {
        work::run(py, || Ok(Self(operation(&self.0, &other.0, &limits.budget())?)))
    }
}
