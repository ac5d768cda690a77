//! The way in for every format.

use automata::{Budget, Compiler, Dfa};

use crate::{Columns, Encoding, ErrorKind, Format, ReadError, Symbols, Warning, att, jflap, plain, text};

/// Reads a file's bytes into the minimal DFA of its language.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    format: Option<Format>,
    extension: String,
    encoding: Option<Encoding>,
    pub(crate) columns: Option<Columns>,
    pub(crate) symbols: Option<Symbols>,
    compiler: Compiler,
    pub(crate) budget: Budget,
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

impl Reader {
    /// The longest file, in bytes.
    pub const MAX_BYTES: usize = 256 << 20;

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
        let text = text::decode(bytes, self.encoding)?;
        let mut warnings: Vec<Warning> = Vec::new();
        let dfa = match self
            .format
            .or_else(|| Format::of(&self.extension, &text))
            .ok_or(ErrorKind::UnknownFormat)?
        {
            Format::Att => att::read(&text, self, &mut warnings),
            Format::Jflap => jflap::read(&text, &self.budget, &mut warnings),
            Format::List => plain::read_list(&text, &self.budget, &mut warnings),
            Format::Regex => {
                plain::read_pattern(&text, &self.compiler.clone().budget(self.budget), &mut warnings)
            }
        }?;
        if text.trim_ascii().is_empty() {
            warnings
                .push(Warning { line: 1, message: "the file is empty, and so is its language".to_owned() });
        }
        Ok(Loaded { dfa, warnings })
    }
}
