//! Hands a pattern to the parser of its syntax, or finds one that takes it.

use super::flags::Flags;
use super::reading::{Reading, Source};
use super::scanner::Scanned;
use super::{formal, js, mask, pcre, python, regex};
use crate::Meter;
use crate::pattern::error::{CompileError, PatternError, PatternErrorKind};
use crate::pattern::note::{Note, Remedy};
use crate::pattern::settings::{Settings, Syntax};

/// Reads `text`. `meter` ends up holding the reading that was taken.
pub(crate) fn read(text: &str, settings: &Settings, meter: &mut Meter) -> Scanned<Reading> {
    let unused = meter.clone();
    let mut attempt = |syntax: Syntax, flags: &str| {
        *meter = unused.clone();
        let source = Source { text, flags: Flags::parse(flags, syntax)?, searches: settings.searches };
        match syntax {
            Syntax::Regex => regex::parse(source, meter),
            Syntax::Formal => formal::parse(source, meter),
            Syntax::Pcre => pcre::parse(source, meter),
            Syntax::Js => js::parse(source, meter),
            Syntax::Python => python::parse(source, meter),
            Syntax::Mask => mask::parse(source, &settings.charsets, meter),
            Syntax::Auto => unreachable!("auto tries the others"),
        }
    };
    let flags = &settings.flags;
    if settings.syntax != Syntax::Auto {
        return attempt(settings.syntax, flags);
    }
    Flags::parse(flags, Syntax::Auto)?;

    let as_regex = match attempt(Syntax::Regex, flags) {
        Err(CompileError::Pattern(error)) => error,
        taken => return taken,
    };
    let as_pcre = match attempt(Syntax::Pcre, flags) {
        Ok(reading) if names_a_construct(&as_regex) => return Ok(reading),
        Ok(reading) => return Ok(forced(reading, "PCRE", "the regex crate", &as_regex)),
        Err(CompileError::Pattern(error)) if is_about_spelling(&error) => error,
        refused => return refused,
    };
    let mut as_js = attempt(Syntax::Js, flags).map(|reading| (reading, "JavaScript"));
    if matches!(&as_js, Ok((Reading { note: Some(note), .. }, _)) if matches!(note.remedy(), Some(Remedy::Flags(_))))
    {
        // Nobody writes `\p{…}` or `\u{…}` to mean those very letters.
        as_js =
            attempt(Syntax::Js, &format!("{flags}u")).map(|reading| (reading, "JavaScript with the flag u"));
    }
    match as_js {
        Ok((reading, name)) => Ok(forced(reading, name, "PCRE", &as_pcre)),
        Err(CompileError::Pattern(as_js)) => Err(most_telling(as_regex, as_pcre, as_js).into()),
        Err(over_budget) => Err(over_budget),
    }
}

fn is_about_spelling(error: &PatternError) -> bool {
    matches!(error.kind(), PatternErrorKind::Syntax | PatternErrorKind::Flag)
}

/// Whether the `regex` crate stopped at something that means the same wherever it exists.
fn names_a_construct(error: &PatternError) -> bool {
    let (before, rest) = error.pattern().split_at(error.span().start);
    matches!(error.kind(), PatternErrorKind::LookAround | PatternErrorKind::BackReference)
        || before.ends_with("(?") && rest.starts_with(['>', '('])
}

fn forced(reading: Reading, taken: &str, passed: &str, error: &PatternError) -> Reading {
    let spelling: String =
        error.pattern()[error.span().start..].chars().take(error.span().len().clamp(1, 12)).collect();
    let spelling = match error.kind() {
        PatternErrorKind::Flag => format!("the flag {spelling}"),
        _ if spelling.trim().is_empty() => format!("character {}", error.position()),
        _ => format!("{spelling} at character {}", error.position()),
    };
    let note = Note::new(
        format!("read as {taken}, since {passed} refuses {spelling}"),
        Remedy::Syntax(reading.syntax),
    );
    Reading { note: reading.note.or(Some(note)), ..reading }
}

/// The error of the dialect that got furthest. The `regex` crate stops at much that is fine elsewhere, so its
/// wording is only taken where another stops too.
fn most_telling(as_regex: PatternError, as_pcre: PatternError, as_js: PatternError) -> PatternError {
    let reach = |error: &PatternError| (error.kind() != PatternErrorKind::Flag).then(|| error.span().start);
    let furthest = if reach(&as_js) > reach(&as_pcre) && !is_foreign_to_js(&as_js) { as_js } else { as_pcre };
    let agrees = reach(&as_regex) >= reach(&furthest)
        && (reach(&furthest).is_none() || reach(&as_regex) == reach(&furthest));
    if agrees && as_regex.kind() == PatternErrorKind::Syntax && !names_a_construct(&as_regex) {
        as_regex
    } else {
        furthest
    }
}

/// Whether JavaScript stopped at what PCRE would have read, had it come that far.
fn is_foreign_to_js(error: &PatternError) -> bool {
    error.cause().starts_with("JavaScript has no")
}
