//! Words made to fit a text, for Hypothesis.

use language::{Language, Lengths, sampler};
use pyo3::prelude::*;

use crate::work::{self, Spare};

#[pyclass(module = "wordwalk._native", frozen)]
pub(crate) struct Fitter {
    language: Language,
    tables: Spare<sampler::Fitter>,
    #[pyo3(get)]
    shortest: usize,
    #[pyo3(get)]
    longest: Option<usize>,
}

impl Fitter {
    /// `None` if no word has such a length.
    pub(crate) fn new(py: Python<'_>, language: &Language, lengths: Lengths) -> PyResult<Option<Self>> {
        Ok(work::run(py, || language.fitter(lengths))?.map(|fitter| Self {
            language: language.clone(),
            shortest: fitter.lengths().min,
            longest: fitter.lengths().max,
            tables: Spare::new(Some(fitter)),
        }))
    }
}

#[pymethods]
impl Fitter {
    fn fit(&self, py: Python<'_>, text: &str) -> PyResult<String> {
        let lengths = Lengths { min: self.shortest, max: self.longest };
        let start = || Ok(self.language.fitter(lengths)?.expect("a word of these lengths was found before"));
        self.tables.run(py, start, |fitter| Ok(fitter.fit(text)?))
    }
}
