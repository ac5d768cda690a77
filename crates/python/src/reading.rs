//! Patterns and files to DFAs, with the warnings that they bring.

use automata::{Compiler, Language, LetterSet, Note, Remedy, Syntax};
use formats::{Columns, Content, Encoding, Format, Reader, Setting, Symbols, Warning};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::dfa::Dfa;
use crate::errors::Failure;
use crate::names::{DIALECTS, choose};
use crate::work::{self, Limits};

const FORMATS: [(&str, Format); 4] =
    [("att", Format::Att), ("jflap", Format::Jflap), ("list", Format::List), ("regex", Format::Regex)];
const COLUMNS: [(&str, Columns); 3] =
    [("acceptor", Columns::Acceptor), ("input", Columns::Input), ("output", Columns::Output)];

/// How a pattern is read.
#[derive(FromPyObject)]
pub(crate) struct Settings {
    syntax: String,
    flags: String,
    search: bool,
    alphabet: Option<String>,
    unicode: bool,
}

impl Settings {
    fn compiler(&self, limits: Limits) -> Result<Compiler, Failure> {
        let syntaxes: Vec<(&str, Syntax)> =
            Syntax::ALL.iter().map(|&syntax| (syntax.name(), syntax)).collect();
        let mut compiler =
            Compiler::new().budget(limits.budget()).syntax(choose("syntax", &self.syntax, &syntaxes)?);
        compiler = compiler.flags(&self.flags).search(self.search);
        if self.unicode {
            compiler = compiler.universe(LetterSet::all());
        }
        Ok(self.alphabet.iter().try_fold(compiler, |compiler, class| compiler.alphabet(class))?)
    }
}

/// The DFA and the warnings.
#[pyfunction]
pub(crate) fn compile(
    py: Python<'_>,
    pattern: &str,
    settings: Settings,
    limits: Limits,
) -> PyResult<(Dfa, Vec<String>)> {
    work::run(py, || {
        let pattern = settings.compiler(limits)?.parse(pattern)?;
        let dfa = pattern.to_dfa()?;
        let why_empty = if dfa.is_empty() { pattern.why_empty() } else { None };
        Ok((Dfa(dfa), pattern.notes().iter().chain(&why_empty).map(with_remedy).collect()))
    })
}

/// Whether the pattern matches one text, found without the pattern's DFA.
#[pyfunction]
pub(crate) fn matches(
    py: Python<'_>,
    pattern: &str,
    settings: Settings,
    text: &Bound<'_, PyString>,
    limits: Limits,
) -> PyResult<bool> {
    let Ok(text) = text.to_str() else { return Ok(false) };
    work::run(py, || {
        let (compiler, budget) = (settings.compiler(limits)?, limits.budget());
        let word =
            automata::Dfa::from_words([text], &budget)?.restricted_to(compiler.allowed_letters(), &budget)?;
        Ok(!Language::from(word).and(compiler.parse(pattern)?).to_dfa(&budget)?.is_empty())
    })
}

fn with_remedy(note: &Note) -> String {
    match note.remedy() {
        Some(Remedy::Syntax(syntax)) => format!("{note}; give syntax={:?}", syntax.name()),
        Some(Remedy::Flags(flags)) => format!("{note}; give flags={flags:?}"),
        Some(Remedy::Unicode) => format!("{note}; give unicode=True"),
        Some(Remedy::Search) => format!("{note}; give search=True"),
        _ => note.to_string(),
    }
}

/// How a file is read.
#[derive(FromPyObject)]
pub(crate) struct FileSettings {
    extension: String,
    format: Option<String>,
    encoding: Option<String>,
    dialect: Option<String>,
    columns: Option<String>,
    symbols: Option<Vec<u8>>,
}

impl FileSettings {
    fn reader(&self) -> Result<Reader, Failure> {
        let mut reader = Reader::new().extension(&self.extension);
        let unknown = |name: &str| {
            Failure::value(format!(
                "there is no encoding {name:?}; some are utf-8, utf-16le and windows-1252"
            ))
        };
        let encoding = self
            .encoding
            .as_deref()
            .map(|name| Encoding::for_name(name).ok_or_else(|| unknown(name)))
            .transpose()?;
        reader = encoding.into_iter().fold(reader, Reader::encoding);
        if let Some(name) = &self.dialect {
            reader = reader.format(Format::Att).dialect(choose("dialect", name, &DIALECTS)?);
        }
        if let Some(name) = &self.columns {
            reader = reader.format(Format::Att).columns(choose("columns", name, &COLUMNS)?);
        }
        if let Some(table) = &self.symbols {
            reader = reader.format(Format::Att).symbols(Symbols::read(table, encoding)?);
        }
        self.format
            .iter()
            .try_fold(reader, |reader, name| Ok(reader.format(choose("format", name, &FORMATS)?)))
    }
}

/// What a file holds.
#[derive(IntoPyObject)]
pub(crate) enum Held {
    Pattern(String),
    /// The DFA that is listed, and the one in which wildcards range over all letters if that is another.
    Automaton(Dfa, Option<Dfa>),
}

/// What the file holds, and the warnings.
#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    content: &[u8],
    file: FileSettings,
    settings: Settings,
    limits: Limits,
) -> PyResult<(Held, Vec<String>)> {
    work::run(py, || {
        let (compiler, budget) = (settings.compiler(limits)?, limits.budget());
        let reader = file.reader()?.compiler(compiler.clone().universe(LetterSet::all())).budget(budget);
        let (content, warnings) = reader.content(content)?;
        let held = match content {
            Content::Pattern { text, .. } => Held::Pattern(text),
            Content::Automaton { mut dfa, named } => {
                if settings.alphabet.is_some() {
                    dfa = dfa.restricted_to(compiler.allowed_letters(), &budget)?;
                }
                let (letters, used) = (compiler.open_letters().union(&named), dfa.alphabet());
                if used.intersection(&letters) == used {
                    Held::Automaton(Dfa(dfa), None)
                } else {
                    Held::Automaton(Dfa(dfa.restricted_to(&letters, &budget)?), Some(Dfa(dfa)))
                }
            }
        };
        Ok((held, warnings.iter().map(with_settings).collect()))
    })
}

fn with_settings(warning: &Warning) -> String {
    let names = warning.settled_by.iter().filter_map(|setting| match setting {
        Setting::Format => Some("format"),
        Setting::Dialect => Some("dialect"),
        Setting::Symbols => Some("symbols"),
        Setting::Columns => Some("columns"),
        _ => None,
    });
    match names.collect::<Vec<&str>>().join(" or ") {
        names if names.is_empty() => warning.to_string(),
        names => format!("{warning}; settle it with {names}"),
    }
}
