//! Words and scripts, in batches, so that Python's own iterators hand out the single items.

use enumerator::{Engine, Enumerator, Lines, Method, Options, Script};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};

use crate::dfa::Dfa;
use crate::errors::Failure;
use crate::memory;
use crate::names::choose;
use crate::numbers::{LengthPair, Natural, Size};
use crate::work::{self, Limits};

/// It ends the words of a language that uses all of ASCII, since UTF-8 never has this byte.
const NO_LETTER: u8 = 0xFF;
/// A batch of scripts ends after this many scripts and pushed letters…
const BATCH_SIZE: usize = 1 << 12;
/// …or steps of the engine, so that a slow one's scripts do not wait.
const BATCH_STEPS: u64 = 1 << 20;

/// The options of `words`, `edits` and `analyze`.
#[pyclass(module = "wordwalk._native", frozen)]
pub(crate) struct Listing(pub(crate) Options);

#[pymethods]
impl Listing {
    #[new]
    #[pyo3(signature = (
        limits, /, *, order=None, min_length=Size(0), max_length=None, limit=None, part=None, after=None, skip=None,
        shard=None, engine="stream", edits="both", width=None, radius=None,
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        limits: Limits,
        order: Option<&str>,
        min_length: Size,
        max_length: Option<Size>,
        limit: Option<Size<u64>>,
        part: Option<Natural>,
        after: Option<String>,
        skip: Option<Natural>,
        shard: Option<(Size<u64>, Size<u64>)>,
        engine: &str,
        edits: &str,
        width: Option<Size>,
        radius: Option<Size>,
    ) -> PyResult<Self> {
        let paper =
            Method::Paper { width: width.map(|width| width.0), radius: radius.map(|radius| radius.0) };
        if engine != "paper" && width.or(radius).is_some() {
            return Err(Failure::value(r#"width and radius are the constants of engine="paper""#).into());
        }
        let mut options = Options::new().lengths(LengthPair(min_length, max_length)).budget(limits.budget());
        options = method(order, engine, edits, paper)?.into_iter().fold(options, Options::method);
        options = limit.into_iter().fold(options, |options, limit| options.limit(limit.0));
        options = part.into_iter().fold(options, |options, part| options.part(part.0));
        options = after.into_iter().fold(options, Options::after);
        options = skip.into_iter().fold(options, |options, skip| options.skip(skip.0));
        Ok(Self(shard.into_iter().fold(options, |options, (index, count)| options.shard(index.0, count.0))))
    }
}

/// `None` leaves it to the library, which takes the walk, or shortlex order for a jump.
fn method(order: Option<&str>, engine: &str, edits: &str, paper: Method) -> Result<Option<Method>, Failure> {
    let orders = [("walk", Method::Stream), ("gray", Method::Gray), ("shortlex", Method::Shortlex)];
    let order = order.map(|order| choose("order", order, &orders)).transpose()?;
    let engine =
        choose("engine", engine, &[("stream", None), ("dag", Some(Method::Dag)), ("paper", Some(paper))])?;
    let ends = choose(
        "edits",
        edits,
        &[("both", None), ("right", Some(Method::Right)), ("left", Some(Method::Left))],
    )?;
    match (order, engine, ends) {
        (order, None, None) => Ok(order),
        (_, Some(_), Some(_)) => {
            Err(Failure::value("the word-DAG engines edit at both ends; drop engine or edits"))
        }
        (None | Some(Method::Stream), engine, ends) => Ok(engine.or(ends)),
        _ => Err(Failure::value("this order has an engine of its own; drop engine and edits")),
    }
}

#[pyclass(module = "wordwalk._native")]
pub(crate) struct WordBatches {
    lines: Lines,
    /// A byte that no word has.
    terminator: u8,
}

#[pymethods]
impl WordBatches {
    #[new]
    fn new(py: Python<'_>, dfa: &Dfa, listing: &Listing) -> PyResult<Self> {
        work::run(py, || {
            let letters = dfa.0.alphabet();
            let terminator = (0..128).find(|&byte| !letters.contains(char::from(byte))).unwrap_or(NO_LETTER);
            Ok(Self { lines: Enumerator::new(&dfa.0, &listing.0)?.lines(terminator), terminator })
        })
    }

    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyList>>> {
        memory::check_headroom()?;
        let Some([words @ .., _]) = work::run(py, || Ok(self.lines.next_chunk()?))? else { return Ok(None) };
        if self.terminator != NO_LETTER {
            // Python's own `split` makes strings faster than its stable interface can.
            let words =
                PyString::from_bytes(py, words)?.call_method1("split", (char::from(self.terminator),))?;
            return Ok(Some(words.cast_into()?));
        }
        let words = words.split(|&byte| byte == NO_LETTER).map(|word| PyString::from_bytes(py, word));
        PyList::new(py, words.collect::<PyResult<Vec<_>>>()?).map(Some)
    }
}

/// The fields of `wordwalk.Script`.
pub(crate) type ScriptFields = (usize, usize, usize, String, String);

pub(crate) fn fields(script: Script<'_>) -> ScriptFields {
    let Script { part, pop_left, pop_right, push_left, push_right } = script;
    (part, pop_left, pop_right, push_left.iter().collect(), push_right.iter().collect())
}

#[pyclass(module = "wordwalk._native")]
pub(crate) struct ScriptBatches(Enumerator);

#[pymethods]
impl ScriptBatches {
    #[new]
    fn new(py: Python<'_>, dfa: &Dfa, listing: &Listing) -> PyResult<Self> {
        work::run(py, || Ok(Self(Enumerator::new(&dfa.0, &listing.0)?)))
    }

    fn falls_back(&self) -> bool {
        self.0.bounds().falls_back
    }

    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Vec<ScriptFields>>> {
        memory::check_headroom()?;
        work::run(py, || {
            let (mut batch, mut size, last_step) = (Vec::new(), 0, self.0.steps() + BATCH_STEPS);
            while size < BATCH_SIZE && self.0.steps() < last_step {
                match self.0.next_script() {
                    Ok(Some(script)) => {
                        size += 1 + script.push_left.len() + script.push_right.len();
                        batch.push(fields(script));
                    }
                    Err(error) if batch.is_empty() => return Err(error.into()),
                    // The enumerator repeats an error, so it comes after the scripts before it.
                    Ok(None) | Err(_) => break,
                }
            }
            Ok(Some(batch).filter(|batch| !batch.is_empty()))
        })
    }
}
