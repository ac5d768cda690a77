//! Random words, and words made to fit a text.

use std::sync::Mutex;

use pyo3::prelude::*;
use sampler::{Options, Sampler, Spread};

use crate::dfa::Dfa;
use crate::names::choose;
use crate::numbers::{LengthPair, Natural, Size};
use crate::work::{self, Limits};

const SPREADS: [(&str, Spread); 3] =
    [("words", Spread::Words), ("lengths", Spread::Lengths), ("branches", Spread::Branches)];
/// Words become Python's strings, under the GIL, in batches of about this many bytes.
const BATCH_BYTES: usize = 1 << 18;

#[pyfunction]
#[pyo3(signature = (dfa, count, limits, *, lengths, spread, seed, unique, skip, shard))]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub(crate) fn sample<'py>(
    py: Python<'py>,
    dfa: &Dfa,
    count: Size,
    limits: Limits,
    lengths: LengthPair,
    spread: &str,
    seed: Option<Size<u64>>,
    unique: bool,
    skip: Option<Natural>,
    shard: Option<(Size<u64>, Size<u64>)>,
) -> PyResult<Bound<'py, pyo3::types::PyList>> {
    let mut options = Options::new().spread(choose("spread", spread, &SPREADS)?).unique(unique);
    options = seed.into_iter().fold(options, |options, seed| options.seed(seed.0));
    options = skip.into_iter().fold(options, |options, skip| options.skip(skip.0));
    options = shard.into_iter().fold(options, |options, (index, count)| options.shard(index.0, count.0));
    options = options.lengths(lengths).budget(limits.budget());
    let mut draws = work::run(py, || Ok(Sampler::new(&dfa.0, &options)?))?.take(count.0);
    let words = pyo3::types::PyList::empty(py);
    loop {
        let batch = work::run(py, || {
            let (mut batch, mut bytes) = (Vec::new(), 0);
            while bytes < BATCH_BYTES
                && let Some(word) = draws.next().transpose()?
            {
                bytes += size_of::<String>() + word.len();
                batch.push(word);
            }
            Ok(batch)
        })?;
        if batch.is_empty() {
            return Ok(words);
        }
        batch.into_iter().try_for_each(|word| words.append(word))?;
    }
}

#[pyclass(module = "wordwalk._native", frozen)]
pub(crate) struct Fitter {
    fitter: Mutex<sampler::Fitter>,
    #[pyo3(get)]
    shortest: usize,
    #[pyo3(get)]
    longest: Option<usize>,
}

#[pymethods]
impl Fitter {
    /// `None` if no word has such a length.
    #[staticmethod]
    fn of(py: Python<'_>, dfa: &Dfa, lengths: LengthPair, limits: Limits) -> PyResult<Option<Self>> {
        let fitter = work::run(py, || match sampler::Fitter::new(&dfa.0, lengths, &limits.budget()) {
            Err(sampler::Error::Empty) => Ok(None),
            fitter => Ok(Some(fitter?)),
        })?;
        Ok(fitter.map(|fitter| Self {
            shortest: fitter.lengths().min,
            longest: fitter.lengths().max,
            fitter: fitter.into(),
        }))
    }

    fn fit(&self, py: Python<'_>, text: &str) -> PyResult<String> {
        work::run(py, || Ok(self.fitter.lock().expect("fitting does not panic").fit(text)?))
    }
}
