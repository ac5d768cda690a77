//! Words and scripts, in batches, so that Python's own iterators hand out the single items.

use std::sync::Mutex;

use language::enumerator::{Engine, Rewrite, Script};
use language::{Rewrites, Samples, Scripts, Words};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};

use crate::{memory, work};

/// It ends the words of a language that uses all of ASCII, since UTF-8 never has this byte.
const NO_LETTER: u8 = 0xFF;
/// A batch of scripts ends after this many scripts and pushed letters…
const BATCH_SIZE: usize = 1 << 12;
/// …or steps of the engine, so that a slow one's scripts do not wait.
const BATCH_STEPS: u64 = 1 << 20;
/// Samples become Python's strings, under the GIL, in batches of about this many bytes.
const BATCH_BYTES: usize = 1 << 18;

type Batch<'py> = PyResult<Bound<'py, PyList>>;
type Source = dyn Send + for<'py> FnMut(Python<'py>) -> Batch<'py>;

/// An iterator of lists. It is for one thread at a time, and `_batches.py` shares it. The mutex only makes it `Sync`.
#[pyclass(module = "wordwalk._native")]
pub(crate) struct Batches(Mutex<Box<Source>>);

#[pymethods]
impl Batches {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyList>>> {
        memory::check_headroom()?;
        let next = self.0.get_mut().expect("it is never locked");
        Ok(Some(next(py)?).filter(|batch| !batch.is_empty()))
    }
}

impl Batches {
    /// An empty batch is the end.
    pub(crate) fn new(next: impl 'static + Send + for<'py> FnMut(Python<'py>) -> Batch<'py>) -> Self {
        Self(Mutex::new(Box::new(next)))
    }

    pub(crate) fn of_words(words: Words) -> Self {
        let terminator =
            (0..128).find(|&byte| !words.letters().contains(char::from(byte))).unwrap_or(NO_LETTER);
        let mut lines = words.lines(terminator);
        Self::new(move |py| {
            let Some([words @ .., _]) = work::run(py, || lines.next_chunk())? else {
                return Ok(PyList::empty(py));
            };
            if terminator != NO_LETTER {
                // Python's own `split` makes strings faster than its stable interface can.
                return Ok(PyString::from_bytes(py, words)?
                    .call_method1("split", (char::from(terminator),))?
                    .cast_into()?);
            }
            let words = words.split(|&byte| byte == NO_LETTER).map(|word| PyString::from_bytes(py, word));
            PyList::new(py, words.collect::<PyResult<Vec<_>>>()?)
        })
    }

    pub(crate) fn of_scripts(mut scripts: Scripts) -> Self {
        Self::new(move |py| {
            let batch = work::run(py, || {
                let (mut batch, mut size, last_step) = (Vec::new(), 0, scripts.steps() + BATCH_STEPS);
                while size < BATCH_SIZE && scripts.steps() < last_step {
                    match scripts.next_script() {
                        Ok(Some(script)) => {
                            size += 1 + script.push_left.len() + script.push_right.len();
                            batch.push(fields(script));
                        }
                        Err(error) if batch.is_empty() => return Err(error),
                        // An error is repeated, so it comes after the scripts before it.
                        Ok(None) | Err(_) => break,
                    }
                }
                Ok(batch)
            });
            PyList::new(py, batch?)
        })
    }

    /// Each as the fields of `wordwalk.Rewrite`.
    pub(crate) fn of_rewrites(mut rewrites: Rewrites) -> Self {
        Self::new(move |py| {
            let batch = work::run(py, || {
                let (mut batch, mut size) = (Vec::new(), 0);
                while size < BATCH_SIZE {
                    batch.push(match rewrites.next_script() {
                        Ok(Some(Rewrite::Spell(word))) => (Some(String::from_iter(word)), Vec::new()),
                        Ok(Some(Rewrite::Replace(replaced))) => (None, replaced.to_vec()),
                        Err(error) if batch.is_empty() => return Err(error),
                        Ok(None) | Err(_) => break,
                    });
                    // A step can search as far as the word is long.
                    size += 1 + rewrites.word().len() / 64;
                }
                Ok(batch)
            });
            PyList::new(py, batch?)
        })
    }

    pub(crate) fn of_samples(samples: Samples, count: usize) -> Self {
        let mut samples = samples.take(count);
        Self::new(move |py| {
            let batch = work::run(py, || {
                let (mut batch, mut bytes) = (Vec::new(), 0);
                while bytes < BATCH_BYTES
                    && let Some(word) = samples.next().transpose()?
                {
                    bytes += size_of::<String>() + word.len();
                    batch.push(word);
                }
                Ok(batch)
            });
            PyList::new(py, batch?)
        })
    }
}

/// The fields of `wordwalk.Script`.
pub(crate) type ScriptFields = (usize, usize, usize, String, String);

pub(crate) fn fields(script: Script<'_>) -> ScriptFields {
    let Script { part, pop_left, pop_right, push_left, push_right } = script;
    (part, pop_left, pop_right, push_left.iter().collect(), push_right.iter().collect())
}
