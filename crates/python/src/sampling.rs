//! Random words, and words made to fit a text.

use std::iter::Take;

use pyo3::prelude::*;
use sampler::{Options, Sampler, Spread};

use crate::dfa::Dfa;
use crate::memory;
use crate::names::choose;
use crate::numbers::{LengthPair, Natural, Size};
use crate::work::{self, Limits, Spare};

const SPREADS: [(&str, Spread); 3] =
    [("words", Spread::Words), ("lengths", Spread::Lengths), ("branches", Spread::Branches)];
/// Words become Python's strings, under the GIL, in batches of about this many bytes.
const BATCH_BYTES: usize = 1 << 18;

#[pyclass(module = "wordwalk._native")]
pub(crate) struct SampleBatches(Take<Sampler>);

#[pymethods]
impl SampleBatches {
    #[new]
    #[pyo3(signature = (dfa, count, limits, *, lengths, spread, seed, unique, skip, shard))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        py: Python<'_>,
        dfa: &Dfa,
        count: Size,
        limits: Limits,
        lengths: LengthPair,
        spread: &str,
        seed: Option<Size<u64>>,
        unique: bool,
        skip: Option<Natural>,
        shard: Option<(Size<u64>, Size<u64>)>,
    ) -> PyResult<Self> {
        let mut options = Options::new().spread(choose("spread", spread, &SPREADS)?).unique(unique);
        options = seed.into_iter().fold(options, |options, seed| options.seed(seed.0));
        options = skip.into_iter().fold(options, |options, skip| options.skip(skip.0));
        options = shard.into_iter().fold(options, |options, (index, count)| options.shard(index.0, count.0));
        options = options.lengths(lengths).budget(limits.budget());
        work::run(py, || Ok(Self(Sampler::new(&dfa.0, &options)?.take(count.0))))
    }

    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Vec<String>>> {
        memory::check_headroom()?;
        work::run(py, || {
            let (mut batch, mut bytes) = (Vec::new(), 0);
            while bytes < BATCH_BYTES
                && let Some(word) = self.0.next().transpose()?
            {
                bytes += size_of::<String>() + word.len();
                batch.push(word);
            }
            Ok(Some(batch).filter(|batch| !batch.is_empty()))
        })
    }
}

#[pyclass(module = "wordwalk._native", frozen)]
pub(crate) struct Fitter {
    dfa: Py<Dfa>,
    lengths: LengthPair,
    limits: Limits,
    tables: Spare<sampler::Fitter>,
    #[pyo3(get)]
    shortest: usize,
    #[pyo3(get)]
    longest: Option<usize>,
}

#[pymethods]
impl Fitter {
    /// `None` if no word has such a length.
    #[staticmethod]
    fn of(py: Python<'_>, dfa: Py<Dfa>, lengths: LengthPair, limits: Limits) -> PyResult<Option<Self>> {
        let fitter = work::run(py, || match sampler::Fitter::new(&dfa.get().0, lengths, &limits.budget()) {
            Err(sampler::Error::Empty) => Ok(None),
            fitter => Ok(Some(fitter?)),
        })?;
        Ok(fitter.map(|fitter| Self {
            dfa,
            lengths,
            limits,
            shortest: fitter.lengths().min,
            longest: fitter.lengths().max,
            tables: Spare::new(Some(fitter)),
        }))
    }

    fn fit(&self, py: Python<'_>, text: &str) -> PyResult<String> {
        let start = || Ok(sampler::Fitter::new(&self.dfa.get().0, self.lengths, &self.limits.budget())?);
        self.tables.run(py, start, |fitter| Ok(fitter.fit(text)?))
    }
}
