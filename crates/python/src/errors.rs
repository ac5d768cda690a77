//! The libraries' errors as the exceptions of `wordwalk._errors`.

use std::fmt::Display;

use automata::{CompileError, Limit, OverBudget};
use formats::{ErrorKind, ReadError};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::memory;

pyo3::import_exception!(wordwalk._errors, BudgetError);
pyo3::import_exception!(wordwalk._errors, FormatError);
pyo3::import_exception!(wordwalk._errors, PatternError);

/// An exception that `?` makes of any library's error. It can be made without the GIL.
pub(crate) struct Failure(pub(crate) PyErr);

impl Failure {
    pub(crate) fn value(message: impl Display) -> Self {
        Self(PyValueError::new_err(message.to_string()))
    }

    fn budget(message: impl Display, hint: &str) -> Self {
        Self(BudgetError::new_err(format!("{message}; {hint}")))
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<OverBudget> for Failure {
    fn from(over: OverBudget) -> Self {
        match over.limit {
            Limit::States(_) => Self::budget(over, "raise max_states, or narrow the language"),
            Limit::Steps(_) => {
                Self::budget(over, "raise max_memory, which allows a step a byte, or narrow the language")
            }
            Limit::Memory(bytes) if !memory::is_granted(bytes.saturating_mul(2)) => {
                Self::budget(over, "the system has little more to give, so narrow the language")
            }
            _ => Self::budget(over, "raise max_memory, or narrow the language"),
        }
    }
}

impl From<automata::PatternError> for Failure {
    fn from(error: automata::PatternError) -> Self {
        let (pattern, span) = (error.pattern(), error.span());
        let [start, end] = [span.start, span.end].map(|bytes| pattern[..bytes].chars().count());
        let hint = error.hint().map(str::to_owned);
        Self(PatternError::new_err((error.cause().to_owned(), pattern.to_owned(), start, end, hint)))
    }
}

impl From<CompileError> for Failure {
    fn from(error: CompileError) -> Self {
        enumerator::Error::from(error).into()
    }
}

impl From<enumerator::Error> for Failure {
    fn from(error: enumerator::Error) -> Self {
        use enumerator::Error;
        match error {
            Error::Pattern(error) => error.into(),
            Error::Budget(over) => over.into(),
            Error::TooManyParts(_) => Self::budget(error, "list one at a time with part"),
            Error::OutOfMemory | Error::PaperTooLarge { .. } => {
                Self::budget(error, r#"engine="stream" needs next to no memory"#)
            }
            _ => Self::value(error),
        }
    }
}

impl From<sampler::Error> for Failure {
    fn from(error: sampler::Error) -> Self {
        match error {
            sampler::Error::Budget(over) => over.into(),
            sampler::Error::Infinite => {
                Self::value(format!(r#"{error}; give max_length, or spread="branches""#))
            }
            sampler::Error::NotUnique => Self::value(format!("{error}; add unique=True")),
            _ => Self::value(error),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        let hint = match error.kind {
            ErrorKind::Pattern(error) => return error.into(),
            ErrorKind::Budget(over) => return over.into(),
            ErrorKind::Encoding(_) => "; name it with encoding",
            ErrorKind::UnknownFormat => r#"; give format="att", "jflap", "list" or "regex""#,
            ErrorKind::AmbiguousColumns(_) => r#"; give columns="acceptor", "input" or "output""#,
            ErrorKind::Transducer(..) => r#"; give columns="input" or "output""#,
            _ => "",
        };
        Self(FormatError::new_err((format!("{}{hint}", error.kind), error.line)))
    }
}
