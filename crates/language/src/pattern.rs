//! A pattern for a language.

use automata::{Dfa, Lengths, Syntax};
use formats::PatternWriter;

use crate::error::Error;
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

/// A class with more ranges than this is one of Unicode's, which no one would type.
const MOST_RANGES: usize = 40;

/// The answer of [`Language::pattern`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WrittenPattern {
    /// The pattern, which must match a whole string. It has no anchors.
    pub text: String,
    /// Warnings about what an engine needs to read it, and how to get a shorter one.
    pub notes: Vec<Note>,
}

impl Language {
    /// A short pattern for all the strings of the language, listed or not, with its filters applied.
    ///
    /// Unless a `syntax` is given, it means the same to PCRE, JavaScript, Python, Java and the `regex` crate.
    ///
    /// ```
    /// use language::{Language, Syntax};
    ///
    /// let codes = Language::builder().not("0.*").pattern("[0-9]{3}")?;
    /// assert_eq!(codes.pattern(None)?.text, "[1-9][0-9]{2}");
    /// assert_eq!(codes.pattern(Syntax::Js)?.text, r"[1-9]\d{2}");
    /// # Ok::<(), language::Error>(())
    /// ```
    ///
    /// # Errors
    /// If neither its DFA nor its reversal's fits the budget, if no pattern of up to 100,000 characters is found, or if the syntax is that of
    /// masks.
    pub fn pattern(&self, syntax: impl Into<Option<Syntax>>) -> Result<WrittenPattern, Error> {
        let syntax = syntax.into().unwrap_or_default();
        let (dfa, is_reversed) = self.meaning().either_dfa(Lengths::ALL, &self.budget)?;
        let writer = PatternWriter::new().syntax(syntax).budget(self.budget);
        let written = if is_reversed { writer.write_backwards(&dfa) } else { writer.write(&dfa) };
        let remedies = if syntax == Syntax::Auto { self.ways_round_wide_classes(&dfa) } else { Vec::new() };
        let written =
            written.map_err(|error| remedies.iter().rev().cloned().fold(error.into(), Error::or_first))?;

        let mut notes = Vec::new();
        if !remedies.is_empty() {
            notes.push(Note::new(
                r"the pattern spells out Unicode's classes, since engines disagree on \d and \w",
                remedies,
            ));
        }
        if written.needs_unicode_flag {
            notes.push(Note::new(
                "JavaScript needs its flag u for this pattern, or it miscounts letters past U+FFFF",
                [],
            ));
        }
        Ok(WrittenPattern { text: written.text, notes })
    }

    /// How to keep a portable pattern from spelling out a class of Unicode, if it would.
    fn ways_round_wide_classes(&self, dfa: &Dfa) -> Vec<Remedy> {
        let states = dfa.states().filter(|&state| dfa.transitions(state).len() > MOST_RANGES);
        let is_wide =
            states.flat_map(|state| dfa.branches(state)).any(|(class, _)| class.ranges().len() > MOST_RANGES);
        let Some(source) = self.source().filter(|_| is_wide) else { return Vec::new() };
        let mut remedies =
            vec![Remedy::Set(Setting::For, source.syntax().name().into()), Remedy::Give(Setting::Alphabet)];
        remedies.extend(source.is_guessed().then(|| Remedy::Set(Setting::Syntax, "pcre".into())));
        remedies
    }
}
