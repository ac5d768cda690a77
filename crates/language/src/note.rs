//! Warnings, as values.

use std::fmt;

use automata::Lengths;

use crate::remedy::{Remedy, Setting, Spelling};

/// One line for the user about an answer that is true, but may not be what they meant.
///
/// It displays without its place and its remedies, which a program names in its own terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    text: String,
    pub(crate) place: Place,
    remedies: Vec<Remedy>,
    /// What the remedies are for, where the text leaves that open.
    purpose: Option<&'static str>,
}

/// The part of the input that a [`Note`] or an [`Error`](crate::Error) is about. By default it is the main
/// pattern or the whole question.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The setting whose value it is, such as a filter or the alphabet.
    pub setting: Option<Setting>,
    /// The line of the file, from 1.
    pub line: Option<usize>,
    /// Whether it belongs to the right language of a comparison.
    pub is_right: bool,
}

impl Note {
    pub(crate) fn new(text: impl Into<String>, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        Self {
            text: text.into(),
            place: Place::default(),
            remedies: remedies.into_iter().collect(),
            purpose: None,
        }
    }

    pub(crate) fn aiming(self, purpose: &'static str) -> Self {
        Self { purpose: Some(purpose), ..self }
    }

    /// The warning for a range that holds no length, if this is one.
    pub fn of_lengths(lengths: Lengths) -> Option<Self> {
        let max = lengths.max.filter(|_| lengths.is_empty())?;
        let text = format!("no word has at least {} letters and at most {max}", lengths.min);
        Some(Self::new(text, [Remedy::Raise(Setting::MaxLength), Remedy::Drop(Setting::MinLength)]))
    }

    /// The note and its remedies as one line, in a program's own terms.
    pub fn line(&self, spelling: &impl Spelling) -> String {
        match (spelling.tell(&self.remedies), self.purpose) {
            (Some(remedies), Some(purpose)) => format!("{self}; {purpose}, {remedies}"),
            (Some(remedies), None) => format!("{self}; {remedies}"),
            (None, _) => self.to_string(),
        }
    }

    /// What it is about.
    pub fn place(&self) -> Place {
        self.place
    }

    /// The ways out. Any one of them will do.
    pub fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl From<automata::Note> for Note {
    fn from(note: automata::Note) -> Self {
        let remedy = note.remedy().and_then(|remedy| match remedy {
            automata::Remedy::Syntax(syntax) => Some(Remedy::Set(Setting::Syntax, syntax.name().into())),
            automata::Remedy::Flags(flags) => Some(Remedy::Set(Setting::Flags, flags.clone())),
            automata::Remedy::Unicode => Some(Remedy::Enable(Setting::Unicode)),
            automata::Remedy::Search => Some(Remedy::Enable(Setting::Search)),
            automata::Remedy::Delimited => Some(Remedy::Enable(Setting::Delimited)),
            _ => None,
        });
        let purpose = matches!(remedy, Some(Remedy::Set(Setting::Syntax, _))).then_some("for that reading");
        Self { purpose, ..Self::new(note.to_string(), remedy) }
    }
}

impl From<formats::Warning> for Note {
    fn from(warning: formats::Warning) -> Self {
        let settings = warning.settled_by.iter().filter_map(|setting| match setting {
            formats::Setting::Format => Some(Setting::Format),
            formats::Setting::Dialect => Some(Setting::Dialect),
            formats::Setting::Symbols => Some(Setting::Symbols),
            formats::Setting::Columns => Some(Setting::Columns),
            _ => None,
        });
        let mut note = Self::new(warning.message, settings.map(Remedy::Give)).aiming("to settle it");
        note.place.line = Some(warning.line);
        note
    }
}
