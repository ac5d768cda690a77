//! The way in for every format.

use automata::{Budget, Compiler, Dfa, LetterSet};

use crate::att::{self, Columns, Dialect, Symbols};
use crate::error::{ErrorKind, ReadError, Setting, Warning};
use crate::format::Format;
use crate::text::{self, Encoding};
use crate::{jflap, plain};

/// Reads a file's bytes into the minimal DFA of its language.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    format: Option<Format>,
    extension: String,
    encoding: Option<Encoding>,
    dialect: Option<Dialect>,
    columns: Option<Columns>,
    symbols: Option<Symbols>,
    compiler: Compiler,
    budget: Budget,
}

/// What a file held.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded {
    /// The minimal DFA of its language.
    pub dfa: Dfa,
    /// At most one warning of each kind.
    pub warnings: Vec<Warning>,
}

/// What a file holds, with a pattern left as text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// The pattern of a pattern file.
    Pattern {
        /// The pattern.
        text: String,
        /// The line on which it starts, from 1, as [`ReadError::of_pattern`] takes it.
        line: usize,
    },
    /// The language of any other file.
    Automaton {
        /// Its minimal DFA.
        dfa: Dfa,
        /// The letters that the file spells out. The DFA has others only through an identity or unknown symbol.
        named: LetterSet,
    },
}

impl Content {
    fn of(dfa: Dfa) -> Self {
        Self::Automaton { named: dfa.alphabet(), dfa }
    }
}

impl Reader {
    /// The longest file, in bytes.
    pub const MAX_BYTES: usize = text::MAX_BYTES;

    /// A reader that works out the format and the encoding, with the default budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the format.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Gives the file's extension, in either case and without its dot, to tell the format by.
    #[must_use]
    pub fn extension(self, extension: &str) -> Self {
        Self { extension: extension.to_ascii_lowercase(), ..self }
    }

    /// Sets the encoding of a file that has no byte-order mark.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    /// Names the tool whose rules an AT&T file follows. Otherwise they are worked out from the file.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Says what the columns of an AT&T file are.
    #[must_use]
    pub fn columns(self, columns: Columns) -> Self {
        Self { columns: Some(columns), ..self }
    }

    /// Gives the table for the numeric labels of an AT&T file.
    #[must_use]
    pub fn symbols(self, symbols: Symbols) -> Self {
        Self { symbols: Some(symbols), ..self }
    }

    /// Sets the compiler for [`Format::Regex`]. The reader's budget replaces its own.
    ///
    /// The identity and unknown symbols of an AT&T file range over the same letters as its open classes.
    #[must_use]
    pub fn compiler(self, compiler: Compiler) -> Self {
        Self { compiler, ..self }
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Reads the content of a file.
    pub fn read(&self, bytes: &[u8]) -> Result<Loaded, ReadError> {
        let (content, warnings) = self.content(bytes)?;
        let dfa = match content {
            Content::Automaton { dfa, .. } => dfa,
            Content::Pattern { text, line } => {
                let compiler = self.compiler.clone().budget(self.budget);
                compiler.compile(&text).map_err(|error| ReadError::of_pattern(error, line))?
            }
        };
        Ok(Loaded { dfa, warnings })
    }

    /// As [`Self::read`], for a program that compiles patterns in its own way.
    pub fn content(&self, bytes: &[u8]) -> Result<(Content, Vec<Warning>), ReadError> {
        let text = text::decode(bytes, self.encoding)?;
        let mut warnings: Vec<Warning> = Vec::new();
        let given = self.format.or_else(|| Format::of_extension(&self.extension));
        let content = match given.or_else(|| Format::of_content(&text)).ok_or(ErrorKind::UnknownFormat)? {
            Format::Att => {
                let settings = att::Settings {
                    dialect: self.dialect,
                    columns: self.columns,
                    symbols: self.symbols.as_ref(),
                };
                let open_letters = self.compiler.open_letters();
                let (dfa, named) = att::read(&text, settings, &open_letters, &self.budget, &mut warnings)?;
                let is_guess = given.is_none()
                    && self.dialect.is_none()
                    && self.columns.is_none()
                    && self.symbols.is_none();
                if is_guess && is_rather_a_list(&text, &dfa, &mut warnings) {
                    Content::of(plain::read_list(&text, &self.budget, &mut warnings)?)
                } else {
                    Content::Automaton { dfa, named }
                }
            }
            Format::Jflap => Content::of(jflap::read(&text, &self.budget, &mut warnings)?),
            Format::List => Content::of(plain::read_list(&text, &self.budget, &mut warnings)?),
            Format::Regex => {
                let (pattern, line) = plain::read_pattern(&text, &mut warnings)?;
                Content::Pattern { text: pattern.to_owned(), line }
            }
        };
        if text.trim_ascii().is_empty() {
            warnings.push(Warning::new(1, "the file is empty, and so is its language"));
        }
        Ok((content, warnings))
    }
}

/// A list of numbers looks like AT&T text. Judges by `dfa`, its reading as that, and says what doubt is left.
fn is_rather_a_list(text: &str, dfa: &Dfa, warnings: &mut Vec<Warning>) -> bool {
    let is_all_numbers = text.split_whitespace().all(|field| field.replace(',', ".").parse::<f64>().is_ok());
    let (message, settings): (_, &[Setting]) = match (is_all_numbers, dfa.is_empty()) {
        (true, true) => {
            warnings.clear();
            (
                "the lines of numbers are read as a list, since as AT&T text they have no word",
                &[Setting::Format],
            )
        }
        (true, false) => {
            warnings.retain(|warning| !warning.settled_by.contains(&Setting::Symbols));
            let message = "the lines of numbers are read as AT&T text with digits for letters, not as a list";
            (message, &[Setting::Format, Setting::Symbols])
        }
        (false, true) => {
            ("the file is read as AT&T text, which has no word, not as a list", &[Setting::Format])
        }
        (false, false) => return false,
    };
    warnings.push(Warning::new(1, message).settled_by(settings));
    is_all_numbers && dfa.is_empty()
}
