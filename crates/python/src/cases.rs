//! Covers and misses.

use ::cases::Cases;
use automata::{Compiler, LetterSet};
use pyo3::prelude::*;

use crate::dfa::Dfa;
use crate::errors::Failure;
use crate::numbers::{LengthPair, Size};
use crate::work::{self, Limits};

#[pyfunction]
pub(crate) fn cover(py: Python<'_>, dfa: &Dfa, lengths: LengthPair, limits: Limits) -> PyResult<Vec<String>> {
    work::run(py, || Ok(Cases::new(&dfa.0).lengths(lengths).budget(limits.budget()).cover()?))
}

/// The full DFA, which a miss must fail, and the alphabet that it must keep to.
#[derive(FromPyObject)]
pub(crate) struct Judge<'py>(Bound<'py, Dfa>, Option<String>);

impl Judge<'_> {
    /// The letters that the alphabet allows.
    fn letters(&self) -> Result<LetterSet, Failure> {
        let compiler = self.1.iter().try_fold(Compiler::new(), |compiler, class| compiler.alphabet(class))?;
        Ok(compiler.allowed_letters().clone())
    }
}

/// Each miss with its fault and its source.
#[pyfunction]
pub(crate) fn misses(
    py: Python<'_>,
    dfa: &Dfa,
    judge: Judge<'_>,
    lengths: LengthPair,
    limit: Option<Size>,
    limits: Limits,
) -> PyResult<Vec<(String, String, String)>> {
    let letters = judge.letters()?;
    let cases = Cases::new(&dfa.0)
        .judged_by(&judge.0.get().0)
        .over(&letters)
        .lengths(lengths)
        .budget(limits.budget());
    let misses = work::run(py, || Ok(limit.map_or(cases, |limit| cases.most_misses(limit.0)).misses()?))?;
    Ok(misses.into_iter().map(|miss| (miss.word, miss.fault.to_string(), miss.source)).collect())
}

#[pyfunction]
pub(crate) fn miss_near(
    dfa: &Dfa,
    judge: Judge<'_>,
    lengths: LengthPair,
    word: &str,
    choice: usize,
) -> PyResult<Option<String>> {
    let letters = judge.letters()?;
    let cases = Cases::new(&dfa.0).judged_by(&judge.0.get().0).over(&letters).lengths(lengths);
    Ok(cases.miss_near(word, choice).map(|miss| miss.word))
}
