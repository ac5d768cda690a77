//! Errors as the user meets them: a message with the cause, the place and the way out, and an exit status.

use std::fmt::Display;
use std::io;

use automata::{CompileError, Limit, OverBudget, PatternError, PatternErrorKind};
use enumerator::Error;
use formats::{ErrorKind, ReadError};
use unicode_width::UnicodeWidthStr;

use crate::terminal;

#[derive(Clone, Copy)]
pub(crate) enum Status {
    /// The reader has closed the pipe, which is no fault.
    Done = 0,
    No = 1,
    Bad = 2,
    OverBudget = 3,
}

/// Why a command stopped early.
pub(crate) struct Failure {
    status: Status,
    message: String,
    /// The lines under the message.
    details: Vec<String>,
}

impl Failure {
    pub(crate) fn new(status: Status, message: impl Display) -> Self {
        Self { status, message: message.to_string(), details: Vec::new() }
    }

    /// The answer is no, and the output has already said so.
    pub(crate) fn quiet_no() -> Self {
        Self::new(Status::No, "")
    }

    /// Bad usage, bad input or a failed write.
    pub(crate) fn bad(message: impl Display) -> Self {
        Self::new(Status::Bad, message)
    }

    /// Says where it happened.
    pub(crate) fn at(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// Says what to do about it.
    pub(crate) fn hint(self, hint: impl Display) -> Self {
        self.detail(format!("hint: {hint}"))
    }

    /// Adds a line under the message.
    pub(crate) fn detail(mut self, line: impl Display) -> Self {
        self.details.push(line.to_string());
        self
    }

    /// An error in the file that is called `name`.
    pub(crate) fn in_file(name: &str, error: ReadError) -> Self {
        let failure = match error.kind {
            ErrorKind::Pattern(error) => error.into(),
            ErrorKind::Budget(over) => over.into(),
            ErrorKind::Encoding(_) => Self::bad(&error.kind)
                .hint("name its encoding, as in --encoding windows-1252 or --encoding utf-16le"),
            ErrorKind::UnknownFormat => {
                Self::bad(&error.kind).hint("name it with --format att, jflap, list or regex")
            }
            ErrorKind::AmbiguousColumns(_) => Self::bad(&error.kind)
                .hint("give --acceptor if it is a weight, or else --side input or --side output"),
            ErrorKind::MalformedFlag(_) => {
                Self::bad(&error.kind).hint("with --dialect, it is read as that tool reads it")
            }
            ErrorKind::Transducer(..) => {
                Self::bad(&error.kind).hint("choose one with --side input or --side output")
            }
            other => Self::bad(other),
        };
        failure.at(error.line.map_or_else(|| name.to_owned(), |line| format!("{name}, line {line}")))
    }

    /// Tells the user, and returns the exit status.
    pub(crate) fn report(self) -> u8 {
        match self.status {
            Status::Done => return 0,
            Status::No if self.message.is_empty() => {}
            Status::No => note("wordwalk", &self.message),
            Status::Bad | Status::OverBudget => note("error", &self.message),
        }
        self.details.iter().for_each(|line| terminal::write_line(line));
        self.status as u8
    }
}

/// Writes one line to standard error.
pub(crate) fn note(label: &str, message: impl Display) {
    terminal::write_line(&format!("{label}: {message}"));
}

/// Every other error of input or output is given its own place, so this one is a write to standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::new(Status::Done, ""),
            _ => Self::bad(format!("cannot write to standard output: {error}")),
        }
    }
}

impl From<OverBudget> for Failure {
    fn from(over: OverBudget) -> Self {
        Self::new(Status::OverBudget, &over).hint(match over.limit {
            Limit::States(_) => "raise --max-states, or narrow the language",
            Limit::Steps(_) => "raise --max-memory, which allows a step a byte, or narrow the language",
            _ => "raise --max-memory, or narrow the language",
        })
    }
}

impl From<PatternError> for Failure {
    fn from(error: PatternError) -> Self {
        let failure = underlined(&error).into_iter().fold(Self::bad(&error), Self::detail);
        match (error.hint(), error.kind()) {
            (Some(hint), _) => failure.hint(hint),
            (_, PatternErrorKind::LookAround | PatternErrorKind::BackReference) => {
                failure.hint("--syntax pcre has it")
            }
            (_, PatternErrorKind::Flag) => failure.at("--flags"),
            _ => failure,
        }
    }
}

/// The pattern around the fault, with carets under it.
fn underlined(error: &PatternError) -> [String; 2] {
    const CONTEXT: usize = 36;
    let shown = |text: &str| -> String {
        text.chars().map(|letter| if terminal::obeys(letter) { ' ' } else { letter }).collect()
    };
    let (pattern, span) = (error.pattern(), error.span());
    let start = pattern.floor_char_boundary(span.start.saturating_sub(CONTEXT));
    let end = pattern.ceil_char_boundary(span.start + CONTEXT);
    let [opening, closing] = [start > 0, end < pattern.len()].map(|is_cut| if is_cut { "…" } else { "" });
    let indent = opening.width() + shown(&pattern[start..span.start]).width();
    let carets = shown(&pattern[span.start..span.end.min(end)]).width().max(1);
    [
        format!("    {opening}{}{closing}", shown(&pattern[start..end])),
        format!("    {}{}", " ".repeat(indent), "^".repeat(carets)),
    ]
}

impl From<CompileError> for Failure {
    fn from(error: CompileError) -> Self {
        Error::from(error).into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Pattern(error) => error.into(),
            Error::Budget(over) => over.into(),
            Error::NotSlender(_) => Self::new(Status::No, error).hint("--edits both lists any language"),
            Error::TooManyParts(_) => {
                Self::new(Status::OverBudget, error).hint("list one at a time with --part")
            }
            Error::OutOfMemory => {
                Self::new(Status::OverBudget, error).hint("--engine stream needs next to none")
            }
            Error::PaperTooLarge { .. } => Self::new(Status::OverBudget, error)
                .hint("use --engine dag or --engine stream, or smaller constants with --width and --radius"),
            Error::NotConnected { .. } => Self::bad(error).hint("raise --width and --radius"),
            _ => Self::bad(error),
        }
    }
}
