//! Why a pattern was refused, and where.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind, Span};
use regex_syntax::hir;

use crate::OverBudget;

/// Why a pattern has no DFA.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {
    /// The pattern is malformed, or uses what is not supported.
    #[error(transparent)]
    Pattern(#[from] PatternError),
    /// The automaton is too large.
    #[error(transparent)]
    Budget(#[from] OverBudget),
}

/// The kinds of [`PatternError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatternErrorKind {
    /// Not a pattern of this syntax.
    Syntax,
    /// `(?=…)`, `(?!…)`, `(?<=…)` or `(?<!…)`.
    LookAround,
    /// `\1`, `\k<name>` or `(?P=name)`.
    BackReference,
    /// Longer than [`Compiler::MAX_PATTERN_BYTES`](crate::Compiler::MAX_PATTERN_BYTES), or nested too deeply.
    TooLarge,
}

/// A fault at a place in a pattern.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}, at character {}", self.position())]
pub struct PatternError {
    kind: PatternErrorKind,
    cause: String,
    pattern: String,
    span: Range<usize>,
}

impl PatternError {
    /// What kind of fault it is.
    pub fn kind(&self) -> PatternErrorKind {
        self.kind
    }

    /// The fault in words, without its place.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The pattern that was refused.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// The bytes of [`Self::pattern`] that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Where the fault starts, in characters from 1.
    pub fn position(&self) -> usize {
        self.pattern[..self.span.start].chars().count() + 1
    }

    fn new(kind: PatternErrorKind, pattern: &str, span: Range<usize>, cause: impl Into<String>) -> Self {
        let span = pattern.floor_char_boundary(span.start)..pattern.ceil_char_boundary(span.end);
        Self { kind, cause: cause.into(), pattern: pattern.to_owned(), span }
    }

    pub(super) fn syntax(pattern: &str, span: Range<usize>, cause: impl Into<String>) -> Self {
        Self::new(PatternErrorKind::Syntax, pattern, span, cause)
    }

    pub(super) fn too_long(pattern: &str) -> Self {
        let limit = crate::Compiler::MAX_PATTERN_BYTES;
        Self::new(
            PatternErrorKind::TooLarge,
            pattern,
            limit..limit + 1,
            "the pattern goes past the limit of 1 MiB",
        )
    }

    /// The same fault, placed in `piece`, which starts at byte `offset` of the pattern.
    pub(super) fn inside(self, piece: &str, offset: usize) -> Self {
        let span = self.span.start.saturating_sub(offset)..self.span.end.saturating_sub(offset);
        Self::new(self.kind, piece, span, self.cause)
    }

    pub(super) fn from_parser(error: &ast::Error) -> Self {
        use PatternErrorKind::{BackReference, LookAround, Syntax, TooLarge};
        const BACK_REFERENCE: &str =
            "a back-reference is not supported, since it can make the language non-regular";
        let (pattern, span) = (error.pattern(), bytes(error.span()));
        let rest = pattern.get(span.start..).unwrap_or_default();
        let starts_with = |openings: &[&str]| openings.iter().any(|opening| rest.starts_with(opening));
        let (kind, cause): (PatternErrorKind, String) = match error.kind() {
            ErrorKind::UnsupportedLookAround if starts_with(&["(?<"]) => {
                (LookAround, "look-around (here a look-behind) is not supported".into())
            }
            ErrorKind::UnsupportedLookAround => {
                (LookAround, "look-around (here a look-ahead) is not supported".into())
            }
            ErrorKind::UnsupportedBackreference if starts_with(&[r"\0"]) => {
                (Syntax, r"an octal escape is not supported; write it in hexadecimal, as in \x1B".into())
            }
            ErrorKind::UnsupportedBackreference => (BackReference, BACK_REFERENCE.into()),
            ErrorKind::EscapeUnrecognized if starts_with(&[r"\k<", r"\k{", r"\k'", r"\g{"]) => {
                (BackReference, BACK_REFERENCE.into())
            }
            ErrorKind::FlagUnrecognized if starts_with(&["P="]) => (BackReference, BACK_REFERENCE.into()),
            ErrorKind::FlagUnrecognized if starts_with(&["("]) => {
                (Syntax, "a conditional group is not supported".into())
            }
            ErrorKind::FlagUnrecognized if starts_with(&[">"]) => {
                (Syntax, "an atomic group is not supported".into())
            }
            ErrorKind::FlagUnrecognized if starts_with(&["#"]) => {
                (Syntax, "a (?#…) comment is not supported".into())
            }
            ErrorKind::FlagUnrecognized if starts_with(&["'"]) => {
                (Syntax, "write a named group as (?<name>…)".into())
            }
            ErrorKind::NestLimitExceeded(limit) => {
                (TooLarge, format!("the pattern nests more than {limit} levels deep"))
            }
            other => (Syntax, other.to_string()),
        };
        Self::new(kind, pattern, span, cause)
    }

    pub(super) fn from_translator(error: &hir::Error) -> Self {
        Self::syntax(error.pattern(), bytes(error.span()), error.kind().to_string())
    }
}

fn bytes(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
