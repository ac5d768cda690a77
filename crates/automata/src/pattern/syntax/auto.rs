//! Hands a pattern to the parser of its syntax, or finds one that takes it.

use itertools::Itertools;

use super::flags::Flags;
use super::literal::Literal;
use super::lookalikes::lookalikes;
use super::reading::{Reading, Source};
use super::scanner::Scanned;
use super::{formal, java, js, mask, pcre, python, regex, xsd};
use crate::pattern::error::{CompileError, PatternError, PatternErrorKind};
use crate::pattern::note::{Note, Remedy};
use crate::pattern::settings::{Settings, Syntax};
use crate::{LetterSet, Meter};

/// Reads `text`. `meter` ends up holding the reading that was taken.
pub(crate) fn read(text: &str, settings: &Settings, meter: &mut Meter) -> Scanned<Reading> {
    let mut reader = Reader { text, settings, unused: meter.clone(), meter };
    if settings.syntax != Syntax::Auto {
        return reader.attempt(settings.syntax).map_err(|error| reader.placed(error));
    }
    Flags::parse(&settings.flags, Syntax::Auto)?;
    if settings.delimited == Some(true) {
        return reader.guess_literal().map_err(|error| reader.placed(error));
    }
    match reader.guess() {
        Ok(reading) => {
            let note = reader.lookalike(Some(reading.syntax)).map(|note| {
                Note::new(
                    format!("read as {} does, but {note}", reading.syntax.title()),
                    note.remedy().cloned(),
                )
            });
            Ok(Reading { note: note.or(reading.note), ..reading })
        }
        Err(CompileError::Pattern(error)) if is_about_spelling(&error) => {
            let hint = reader.lookalike(None).or_else(|| {
                let syntax =
                    [Syntax::Python, Syntax::Java].into_iter().find(|&syntax| reader.accepts(syntax))?;
                Some(Note::new(format!("{} accepts this pattern", syntax.title()), Remedy::Syntax(syntax)))
            });
            Err(hint.into_iter().fold(error, PatternError::with_hint).into())
        }
        refused => refused,
    }
}

/// Reads `text` in a syntax that is not [`Syntax::Auto`].
fn parse(
    text: &str,
    syntax: Syntax,
    flags: &str,
    settings: &Settings,
    meter: &mut Meter,
) -> Scanned<Reading> {
    let source = Source {
        text,
        flags: Flags::parse(flags, syntax)?,
        searches: settings.searches,
        definitions: &settings.definitions,
    };
    match syntax {
        Syntax::Regex => regex::parse(source, meter),
        Syntax::Pcre => pcre::parse(source, meter),
        Syntax::Js => js::parse(source, meter),
        Syntax::Python => python::parse(source, meter),
        Syntax::Java => java::parse(source, meter),
        Syntax::Xsd => xsd::parse(source, meter),
        Syntax::Formal => formal::parse(source, settings.alphabet != LetterSet::all(), meter),
        Syntax::Mask => mask::parse(source, &settings.charsets, meter),
        Syntax::Auto => unreachable!("auto tries the others"),
    }
}

struct Reader<'a> {
    text: &'a str,
    settings: &'a Settings,
    meter: &'a mut Meter,
    /// Each attempt starts from this.
    unused: Meter,
}

impl Reader<'_> {
    fn attempt(&mut self, syntax: Syntax) -> Scanned<Reading> {
        self.attempt_with(syntax, "")
    }

    fn attempt_with(&mut self, syntax: Syntax, more_flags: &str) -> Scanned<Reading> {
        *self.meter = self.unused.clone();
        let (text, mut flags) = (self.text, format!("{}{more_flags}", self.settings.flags));
        if self.settings.delimited != Some(true) {
            return parse(text, syntax, &flags, self.settings, self.meter);
        }
        let Literal { body, flags: own } = Literal::split(text, syntax)?;
        // `g` changes no language, and an `x` that is given twice must not become PCRE's `xx`.
        flags.extend(own.chars().unique().filter(|&flag| flag != 'g' && !self.settings.flags.contains(flag)));
        match parse(&text[body.clone()], syntax, &flags, self.settings, self.meter) {
            Ok(mut reading) => {
                for reference in &mut reading.tree.references {
                    reference.span = reference.span.start + body.start..reference.span.end + body.start;
                }
                Ok(reading)
            }
            Err(CompileError::Pattern(error)) if error.kind() != PatternErrorKind::Flag => {
                Err(error.within(text, body.start).into())
            }
            refused => refused,
        }
    }

    /// A literal's own flag is a fault of its text, and not of the flags that were set.
    fn placed(&self, error: CompileError) -> CompileError {
        if let CompileError::Pattern(fault) = &error
            && fault.kind() == PatternErrorKind::Flag
            && let flag = &fault.pattern()[fault.span()]
            && !self.settings.flags.contains(flag)
            && let Some(place) = self.text.rfind(flag)
        {
            return PatternError::syntax(self.text, place..place + flag.len(), fault.cause()).into();
        }
        error
    }

    fn accepts(&self, syntax: Syntax) -> bool {
        parse(self.text, syntax, &self.settings.flags, self.settings, &mut self.unused.clone()).is_ok()
    }

    fn lookalike(&self, taken: Option<Syntax>) -> Option<Note> {
        // Under this flag JavaScript has set operations of its own.
        let notes = (!self.settings.flags.contains('v')).then(|| lookalikes(self.text, taken));
        notes?.find(|note| match note.remedy() {
            Some(Remedy::Syntax(Syntax::Mask)) => mask::is_well_formed(self.text),
            Some(&Remedy::Syntax(syntax)) => self.accepts(syntax),
            _ => true,
        })
    }

    fn guess(&mut self) -> Scanned<Reading> {
        let as_regex = match self.attempt(Syntax::Regex) {
            Err(CompileError::Pattern(error)) => error,
            taken => return taken,
        };
        let as_pcre = match self.attempt(Syntax::Pcre) {
            Ok(reading) if names_a_construct(&as_regex) => return Ok(reading),
            Ok(reading) => return Ok(forced(reading, "PCRE", "the regex crate", &as_regex)),
            Err(CompileError::Pattern(error)) if is_about_spelling(&error) => error,
            refused => return refused,
        };
        let mut as_js = self.attempt(Syntax::Js).map(|reading| (reading, "JavaScript"));
        if matches!(&as_js, Ok((Reading { note: Some(note), .. }, _)) if matches!(note.remedy(), Some(Remedy::Flags(_))))
        {
            // Nobody writes `\p{…}` or `\u{…}` to mean those very letters.
            as_js = self.attempt_with(Syntax::Js, "u").map(|reading| (reading, "JavaScript with the flag u"));
        }
        match as_js {
            Ok((reading, name)) => Ok(forced(reading, name, "PCRE", &as_pcre)),
            Err(CompileError::Pattern(as_js)) => Err(most_telling(as_regex, as_pcre, as_js).into()),
            Err(over_budget) => Err(over_budget),
        }
    }

    fn guess_literal(&mut self) -> Scanned<Reading> {
        if !self.text.trim_start().starts_with('/') {
            return self.attempt(Syntax::Pcre);
        }
        let as_js = match self.attempt(Syntax::Js) {
            Err(CompileError::Pattern(error)) => error,
            taken => return taken,
        };
        match self.attempt(Syntax::Pcre) {
            Ok(reading) => Ok(forced(reading, "PCRE", "JavaScript", &as_js)),
            Err(CompileError::Pattern(error)) if error.kind() == PatternErrorKind::Flag => Err(as_js.into()),
            refused => refused,
        }
    }
}

fn is_about_spelling(error: &PatternError) -> bool {
    matches!(error.kind(), PatternErrorKind::Syntax | PatternErrorKind::Flag)
}

/// Whether the `regex` crate stopped at something that means the same wherever it exists.
fn names_a_construct(error: &PatternError) -> bool {
    let (before, rest) = error.pattern().split_at(error.span().start);
    matches!(error.kind(), PatternErrorKind::LookAround | PatternErrorKind::BackReference)
        || before.ends_with("(?") && rest.starts_with(['>', '(', '&'])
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
