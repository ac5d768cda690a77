//! The `regex` crate's errors, with the constructs of other dialects called by their names.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind, Span};
use regex_syntax::hir;

use crate::pattern::error::PatternErrorKind::{BackReference, LookAround, Syntax, TooLarge};
use crate::pattern::error::{PatternError, PatternErrorKind};

pub(super) fn from_parser(error: &ast::Error) -> PatternError {
    let (pattern, span) = (error.pattern(), bytes(error.span()));
    let rest = pattern.get(span.start..).unwrap_or_default();
    let starts_with = |openings: &[&str]| openings.iter().any(|opening| rest.starts_with(opening));
    let lacks =
        |kind: PatternErrorKind, what: &str| (kind, format!("{what} is not supported in the regex syntax"));
    let (kind, cause) = match error.kind() {
        ErrorKind::UnsupportedLookAround if starts_with(&["(?<"]) => {
            lacks(LookAround, "look-around (here a look-behind)")
        }
        ErrorKind::UnsupportedLookAround => lacks(LookAround, "look-around (here a look-ahead)"),
        ErrorKind::UnsupportedBackreference if is_octal(pattern, span.start) => {
            lacks(Syntax, "an octal escape")
        }
        ErrorKind::UnsupportedBackreference => lacks(BackReference, "a back-reference"),
        ErrorKind::EscapeUnrecognized if starts_with(&[r"\k<", r"\k{", r"\k'", r"\g{"]) => {
            lacks(BackReference, "a back-reference")
        }
        ErrorKind::FlagUnrecognized if starts_with(&["P="]) => lacks(BackReference, "a back-reference"),
        ErrorKind::FlagUnrecognized if starts_with(&["("]) => lacks(Syntax, "a conditional group"),
        ErrorKind::FlagUnrecognized if starts_with(&[">"]) => lacks(Syntax, "an atomic group"),
        ErrorKind::FlagUnrecognized if starts_with(&["#"]) => lacks(Syntax, "a (?#…) comment"),
        ErrorKind::FlagUnrecognized if starts_with(&["'"]) => {
            (Syntax, "write a named group as (?<name>…)".into())
        }
        ErrorKind::NestLimitExceeded(limit) => {
            (TooLarge, format!("the pattern nests more than {limit} levels deep"))
        }
        other => (Syntax, other.to_string()),
    };
    PatternError::new(kind, pattern, span, cause)
}

pub(super) fn from_translator(error: &hir::Error) -> PatternError {
    PatternError::syntax(error.pattern(), bytes(error.span()), error.kind().to_string())
}

/// Whether the escape at `place` starts with a zero or has three digits, as no group's number does.
fn is_octal(pattern: &str, place: usize) -> bool {
    matches!(pattern.as_bytes()[place + 1..], [b'0', ..] | [b'1'..=b'7', b'0'..=b'7', b'0'..=b'7', ..])
}

fn bytes(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
