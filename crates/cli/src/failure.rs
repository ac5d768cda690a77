//! Errors as the user meets them: a message with the cause, the place and the way out, and an exit status.

use std::fmt::Display;
use std::io;

use language::automata::{OverBudget, PatternError};
use language::{Error, ErrorKind, Spelling, enumerator};
use unicode_width::UnicodeWidthStr;

use crate::terminal;
use crate::wording::{Options, place_name, say};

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
    fn detail(mut self, line: impl Display) -> Self {
        self.details.push(line.to_string());
        self
    }

    /// An error of the library. `source` names the file or the option that was being read.
    pub(crate) fn of(error: &Error, source: Option<&str>) -> Self {
        let failure = match error.kind() {
            ErrorKind::Pattern(fault) => underlined(fault).into_iter().fold(Self::bad(error), Self::detail),
            ErrorKind::Listing(enumerator::Error::NotSlender(_)) => Self::new(Status::No, error),
            _ if error.is_over_limit() => Self::new(Status::OverBudget, error),
            _ => Self::bad(error),
        };
        let failure = Options.tell(error.remedies()).into_iter().fold(failure, Self::hint);
        place_name(error.place(), source).into_iter().fold(failure, Self::at)
    }

    /// Tells the user, and returns the exit status.
    pub(crate) fn report(self) -> u8 {
        match self.status {
            Status::Done => return 0,
            Status::No if self.message.is_empty() => {}
            Status::No => say("wordwalk", &self.message),
            Status::Bad | Status::OverBudget => say("error", &self.message),
        }
        self.details.iter().for_each(|line| terminal::write_line(line));
        self.status as u8
    }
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

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::of(&error, None)
    }
}

impl From<OverBudget> for Failure {
    fn from(over: OverBudget) -> Self {
        Error::from(over).into()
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
