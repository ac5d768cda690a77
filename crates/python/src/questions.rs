//! A language: how it is made, and what it answers.

use language::automata::Pattern;
use language::{Builder, Error, File, Growth, Matcher, Note, Remedy, Setting};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::batches::Batches;
use crate::fitter::Fitter;
use crate::fold::{self, Monoid};
use crate::keywords::{Keywords, checked, named};
use crate::numbers::{LengthPair, Natural, Size};
use crate::wording::{told, warn};
use crate::work::{self, Spare};
use crate::{memory, tables};

/// The steps that `repr` may spend on a DFA: some tens of milliseconds.
const GLANCE: usize = 1 << 23;
/// Testing a text of so many bytes takes less time than giving up the GIL and getting it back.
const SHORT: usize = 256;

#[pyclass(module = "wordwalk._native", frozen)]
pub(crate) struct Language {
    language: language::Language,
    /// Only for a pattern whose dialect was guessed. It notices when a verdict hangs on the guess.
    matcher: Spare<Matcher>,
}

impl From<language::Language> for Language {
    fn from(language: language::Language) -> Self {
        Self { language, matcher: Spare::new(None) }
    }
}

/// The fields of `wordwalk.Analysis`.
type Findings =
    (Option<usize>, bool, Option<bool>, bool, usize, Option<Natural>, Option<usize>, Option<usize>);

type TableParts = (Vec<(String, bool, String)>, Option<[usize; 3]>, Vec<String>);

/// Its `growth`, `degree` and `base`.
type GrowthFindings = (Option<&'static str>, Option<usize>, Option<f64>);

#[pymethods]
impl Language {
    #[staticmethod]
    fn pattern(py: Python<'_>, text: &str, options: Keywords<'_>) -> PyResult<Self> {
        Self::read(py, options, |builder| builder.pattern(text))
    }

    /// A pattern in which each of the `names` stands for one of the `languages`.
    #[staticmethod]
    fn defining(
        py: Python<'_>,
        languages: Vec<PyRef<'_, Self>>,
        names: Vec<String>,
        text: &str,
        options: Keywords<'_>,
    ) -> PyResult<Self> {
        let definitions =
            Vec::from_iter(names.into_iter().zip(languages.iter().map(|each| each.language.clone())));
        Self::read(py, options, |builder| {
            definitions
                .iter()
                .fold(builder.clone(), |all, (name, language)| all.define(name, language))
                .pattern(text)
        })
    }

    #[staticmethod]
    fn file(
        py: Python<'_>,
        content: &[u8],
        name: &str,
        how: Keywords<'_>,
        options: Keywords<'_>,
    ) -> PyResult<Self> {
        how.with_file(File::new(content).name(name), |file| {
            Self::read(py, options, |builder| builder.file(file))
        })
    }

    #[staticmethod]
    fn word_list(py: Python<'_>, words: Vec<String>, options: Keywords<'_>) -> PyResult<Self> {
        Self::read(py, options, |builder| builder.words(words))
    }

    /// From the DFA of the listed words, and that of all the strings if it is another.
    #[staticmethod]
    fn tables(py: Python<'_>, listed: &[u8], full: Option<&[u8]>, options: Keywords<'_>) -> PyResult<Self> {
        let read = |bytes| {
            tables::read(bytes).ok_or_else(|| PyValueError::new_err("the pickled language is damaged"))
        };
        let (listed, full) = (read(listed)?, full.map(read).transpose()?);
        Self::read(py, options, |builder| match full {
            Some(full) => Ok(builder.dfa(full)?.listing_only(listed)),
            None => builder.dfa(listed),
        })
    }

    fn to_tables(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        self.ask(py, |language| Ok(tables::write(&*language.dfa()?)))
    }

    fn union(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |language| Ok(language.union(&other.language).into()))
    }

    fn intersection(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |language| Ok(language.intersection(&other.language).into()))
    }

    fn difference(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |language| Ok(language.difference(&other.language).into()))
    }

    fn symmetric_difference(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |language| Ok(language.symmetric_difference(&other.language).into()))
    }

    fn concatenation(&self, other: &Self) -> Self {
        self.language.concatenation(&other.language).into()
    }

    fn repetition(&self, py: Python<'_>, min: Size, max: Option<Size>) -> PyResult<Self> {
        let times = language::Lengths { min: min.0, max: max.map(|max| max.0) };
        if times.is_empty() {
            return Err(PyValueError::new_err("max is less than min"));
        }
        self.ask(py, |language| Ok(language.repetition(times).into()))
    }

    fn reversal(&self) -> Self {
        self.language.reversal().into()
    }

    /// Warns of how it was read, and of why it lists no word unless that is as plain as in `Language([])`.
    fn warn(&self, py: Python<'_>) -> PyResult<()> {
        let why_empty = self.ask(py, |language| Ok(language.why_empty()))?;
        let is_news = |note: &&Note| self.language.source().is_some() || !note.remedies().is_empty();
        warn(py, self.language.notes().iter().chain(why_empty.iter().filter(is_news)))
    }

    /// No word has a lone surrogate.
    fn contains(&self, py: Python<'_>, text: &Bound<'_, PyString>) -> PyResult<bool> {
        let Ok(text) = text.to_str() else { return Ok(false) };
        if !self.language.source().is_some_and(Pattern::is_guessed) {
            let contains = || self.language.contains(text);
            return if text.len() <= SHORT { work::run_attached(contains) } else { work::run(py, contains) };
        }
        let judge = |matcher: &mut Matcher| Ok((matcher.accepts(text)?, matcher.take_note()));
        let (is_word, note) = self.matcher.run(py, || self.language.matcher(..), judge)?;
        warn(py, &note).map(|()| is_word)
    }

    fn mismatch(&self, py: Python<'_>, text: &str) -> PyResult<Option<String>> {
        self.ask(py, |language| Ok(language.mismatch(text)?.as_ref().map(ToString::to_string)))
    }

    fn is_empty(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, language::Language::is_empty)
    }

    fn is_finite(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, language::Language::is_finite)
    }

    fn fingerprint(&self, py: Python<'_>) -> PyResult<u64> {
        self.ask(py, language::Language::fingerprint)
    }

    /// Whether it is finite, and its states, if the DFA is quick to build.
    fn glance(&self, py: Python<'_>) -> PyResult<Option<(bool, usize)>> {
        let brief = self.language.with_budget(self.language.budget().with_max_steps(GLANCE));
        work::run(py, || Ok(brief.dfa().ok().map(|dfa| (dfa.is_finite(), dfa.state_count()))))
    }

    /// The relation, and the first string of only this, of only the other and of both.
    fn compare(&self, py: Python<'_>, other: &Self) -> PyResult<(String, [Option<String>; 3])> {
        let found = self.ask(py, |language| language.compare(&other.language, ..))?;
        // Each side has told of itself when it was made. What is new is about their dialects.
        let own = || self.language.notes().iter().chain(other.language.notes());
        let is_news = |note: &&Note| {
            let is_on_syntax =
                |remedy| matches!(remedy, &Remedy::Give(Setting::Syntax) | Remedy::Set(Setting::Syntax, _));
            note.remedies().iter().any(is_on_syntax) && own().all(|old| told(old) != told(note))
        };
        warn(py, found.notes.iter().filter(is_news))?;
        Ok((found.relation.to_string(), [found.only_left, found.only_right, found.both]))
    }

    fn count(&self, py: Python<'_>, lengths: LengthPair) -> PyResult<Option<Natural>> {
        let lengths = checked(py, lengths)?;
        self.ask(py, |language| Ok(language.count(lengths)?.finite().map(Natural)))
    }

    fn count_by_length(&self, py: Python<'_>, lengths: LengthPair) -> PyResult<Vec<(usize, Natural)>> {
        let lengths = checked(py, lengths)?;
        self.ask(py, |language| {
            let (mut rows, mut meter) = (Vec::new(), language.budget().meter("holding the counts"));
            for row in language.count_by_length(lengths)? {
                let (length, count) = row?;
                // Each number is held here, and then again in a tuple and a dictionary.
                meter.hold::<[u8; 2]>(128 + count.bits() as usize / 8)?;
                rows.push((length, Natural(count)));
            }
            Ok(rows)
        })
    }

    fn index(&self, py: Python<'_>, word: &str) -> PyResult<Natural> {
        match self.ask(py, |language| language.index(word))? {
            Some(index) => Ok(Natural(index)),
            None => Err(PyValueError::new_err(told(&self.ask(py, |language| language.why_no_index(word))?))),
        }
    }

    fn word_at(&self, py: Python<'_>, index: Natural) -> PyResult<Option<String>> {
        self.ask(py, |language| language.word_at(index.0))
    }

    fn room_for_a_list(&self) -> usize {
        memory::room_for_a_list(self.language.budget())
    }

    fn words(&self, py: Python<'_>, options: Keywords<'_>) -> PyResult<Batches> {
        let listing = options.listing()?;
        let words = self.ask(py, |language| language.words(&listing))?;
        warn(py, words.notes()).map(|()| Batches::of_words(words))
    }

    fn scripts(&self, py: Python<'_>, options: Keywords<'_>) -> PyResult<Batches> {
        let listing = options.listing()?;
        let scripts = self.ask(py, |language| language.scripts(&listing))?;
        warn(py, scripts.notes()).map(|()| Batches::of_scripts(scripts))
    }

    fn rewrites(&self, py: Python<'_>, options: Keywords<'_>) -> PyResult<Batches> {
        let listing = options.listing()?;
        let rewrites = self.ask(py, |language| language.rewrites(&listing))?;
        warn(py, rewrites.notes()).map(|()| Batches::of_rewrites(rewrites))
    }

    fn fold(&self, py: Python<'_>, monoid: Monoid, options: Keywords<'_>) -> PyResult<Batches> {
        let listing = options.listing()?;
        let words = self.ask(py, |language| language.words(&listing))?;
        warn(py, words.notes()).map(|()| fold::batches(words, monoid))
    }

    fn analyze(&self, py: Python<'_>, options: Keywords<'_>) -> PyResult<(Findings, GrowthFindings)> {
        let listing = options.listing()?;
        let found = self.ask(py, |language| language.analyze(&listing))?;
        warn(py, &found.notes)?;
        let language::Analysis { states, is_finite, is_slender, is_orderable, parts, growth, .. } = found;
        let stack_parts = found.stack_parts.map(Natural);
        Ok((
            (
                states,
                is_finite,
                is_slender,
                is_orderable,
                parts,
                stack_parts,
                found.width,
                found.distance_bound,
            ),
            (growth.map(Growth::name), growth.and_then(Growth::degree), growth.and_then(Growth::base)),
        ))
    }

    fn sample(&self, py: Python<'_>, count: Size, options: Keywords<'_>) -> PyResult<Batches> {
        let sampling = options.sampling()?;
        let samples = self.ask(py, |language| language.sample(&sampling))?;
        warn(py, samples.notes()).map(|()| Batches::of_samples(samples, count.0))
    }

    fn fitter(&self, py: Python<'_>, lengths: LengthPair) -> PyResult<Option<Fitter>> {
        Fitter::new(py, &self.language, lengths.into())
    }

    /// The rows, the counts of slips, and the warnings.
    fn table(&self, py: Python<'_>, lengths: LengthPair, limit: Option<Size>) -> PyResult<TableParts> {
        let lengths = checked(py, lengths)?;
        let table = self.ask(py, |language| language.table(lengths, limit.map(|limit| limit.0)))?;
        let rows = table.rows.into_iter().map(|row| (row.word, row.matches, row.why));
        let score = table.score.map(|score| [score.caught, score.changing, score.undecided]);
        Ok((rows.collect(), score, table.notes.iter().map(told).collect()))
    }

    fn cover(&self, py: Python<'_>, lengths: LengthPair) -> PyResult<Vec<String>> {
        let lengths = checked(py, lengths)?;
        self.ask(py, |language| language.cover(lengths))
    }

    /// Each miss with its fault and its source, and the warnings.
    fn misses(
        &self,
        py: Python<'_>,
        lengths: LengthPair,
        limit: Option<Size>,
    ) -> PyResult<(Vec<[String; 3]>, Vec<String>)> {
        let lengths = checked(py, lengths)?;
        let found = self.ask(py, |language| language.misses(lengths, limit.map(|limit| limit.0)))?;
        let misses = found.misses.into_iter().map(|miss| [miss.word, miss.fault.to_string(), miss.source]);
        Ok((misses.collect(), found.notes.iter().map(told).collect()))
    }

    fn miss_near(
        &self,
        py: Python<'_>,
        lengths: LengthPair,
        word: &str,
        choice: usize,
    ) -> PyResult<Option<String>> {
        self.ask(py, |language| Ok(language.miss_near(word, choice, lengths)?.map(|miss| miss.word)))
    }

    /// The text, and the warnings.
    fn export(&self, py: Python<'_>, to: &str, dialect: Option<&str>) -> PyResult<(String, Vec<String>)> {
        let (target, tool) = (named(to)?, dialect.map(named).transpose()?);
        self.ask(py, |language| {
            let export = language.export(target, tool)?;
            Ok((export.text()?, export.notes().iter().map(told).collect()))
        })
    }
}

impl Language {
    fn read(
        py: Python<'_>,
        options: Keywords<'_>,
        read: impl Send + FnOnce(&Builder) -> Result<language::Language, Error>,
    ) -> PyResult<Self> {
        let builder = options.builder()?;
        work::run(py, || read(&builder)).map(Self::from)
    }

    fn ask<T: Send>(
        &self,
        py: Python<'_>,
        question: impl Send + FnOnce(&language::Language) -> Result<T, Error>,
    ) -> PyResult<T> {
        work::run(py, || question(&self.language))
    }
}
