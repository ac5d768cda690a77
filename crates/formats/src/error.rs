//! What a reader has to say about a file.

use std::fmt;

use automata::{CompileError, OverBudget, PatternError, PatternErrorKind};

/// Why a file was not read.
///
/// ```
/// let error = formats::Reader::new().extension("att").read(b"0 1 a\nend\n").unwrap_err();
/// assert_eq!(error.to_string(), r#"line 2: a state must be a number, not "end""#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{kind}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
#[non_exhaustive]
pub struct ReadError {
    /// The line at fault, from 1, if it is one line.
    pub line: Option<usize>,
    /// The fault.
    pub kind: ErrorKind,
}

/// The kinds of [`ReadError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file breaks its format's rules, in the way described.
    #[error("{0}")]
    Malformed(String),
    /// The file holds something, as described, that is no finite automaton over letters.
    #[error("{0}")]
    Unsupported(String),
    /// The bytes are not text in the encoding tried. [`Reader::encoding`](crate::Reader::encoding) sets another.
    #[error("{0}")]
    Encoding(String),
    /// The content does not tell the format. [`Reader::format`](crate::Reader::format) does.
    #[error("neither the name nor the content tells the format")]
    UnknownFormat,
    /// The file is of a format, as described, that is not read. [`Format::List`](crate::Format::List) takes its lines.
    #[error("the file is {0}, which is not read")]
    OtherFormat(String),
    /// An AT&T file can be read in two ways. [`Reader::columns`](crate::Reader::columns) settles it.
    #[error("the fourth column, {0:?}, may be a weight or an output label")]
    AmbiguousColumns(String),
    /// An AT&T label is no flag diacritic, but looks like one. [`Reader::dialect`](crate::Reader::dialect) makes it letters.
    #[error("{0:?} looks like a flag diacritic, but is not a well-formed one")]
    MalformedFlag(String),
    /// An AT&T file has an arc with these two labels. [`Reader::columns`](crate::Reader::columns) picks a side.
    #[error("this is a transducer, with input {0:?} and output {1:?}, so it has two languages")]
    Transducer(String, String),
    /// The file is longer than [`Reader::MAX_BYTES`](crate::Reader::MAX_BYTES).
    #[error("the file is larger than the limit of 256 MiB")]
    TooLarge,
    /// The file's pattern was refused.
    #[error(transparent)]
    Pattern(PatternError),
    /// The automaton is too large.
    #[error(transparent)]
    Budget(OverBudget),
}

impl ErrorKind {
    pub(crate) fn at(self, line: usize) -> ReadError {
        ReadError { line: Some(line), kind: self }
    }
}

impl From<ErrorKind> for ReadError {
    fn from(kind: ErrorKind) -> Self {
        Self { line: None, kind }
    }
}

impl From<OverBudget> for ReadError {
    fn from(over: OverBudget) -> Self {
        ErrorKind::Budget(over).into()
    }
}

impl ReadError {
    /// The error of a pattern that starts on `line`.
    pub fn of_pattern(error: CompileError, line: usize) -> Self {
        match error {
            CompileError::Pattern(error) if error.kind() == PatternErrorKind::Flag => {
                ErrorKind::Pattern(error).into()
            }
            CompileError::Pattern(error) => {
                let line = line + error.pattern()[..error.span().start].matches('\n').count();
                ErrorKind::Pattern(error).at(line)
            }
            CompileError::Budget(over) => over.into(),
            other => ErrorKind::Malformed(other.to_string()).at(line),
        }
    }
}

/// Something that has another reading, or that was read by the format's rules but is seldom what its author meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The first line on which it occurs, from 1.
    pub line: usize,
    /// What it is, and how it was read.
    pub message: String,
    /// The settings that would leave no doubt, for a program to name in its own terms.
    pub settled_by: &'static [Setting],
}

/// A setting of a [`Reader`](crate::Reader).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// [`Reader::format`](crate::Reader::format).
    Format,
    /// [`Reader::dialect`](crate::Reader::dialect).
    Dialect,
    /// [`Reader::symbols`](crate::Reader::symbols).
    Symbols,
    /// [`Reader::columns`](crate::Reader::columns).
    Columns,
}

impl Warning {
    pub(crate) fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into(), settled_by: &[] }
    }

    pub(crate) fn settled_by(self, settings: &'static [Setting]) -> Self {
        Self { settled_by: settings, ..self }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

/// The start of `text`, for quoting in a message.
pub(crate) fn excerpt(text: &str) -> String {
    let (start, mark) = automata::excerpt(text);
    [start, mark].concat()
}
