//! What a user should be told about a pattern that was accepted.

use std::fmt;

use super::settings::Syntax;

/// One line about how a pattern was read, or why it has no words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    text: String,
    remedy: Option<Remedy>,
}

/// The setting that answers a [`Note`], for a front end to name in its own terms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// [`Compiler::syntax`](crate::Compiler::syntax).
    Syntax(Syntax),
    /// [`Compiler::flags`](crate::Compiler::flags).
    Flags(String),
    /// A [universe](crate::Compiler::universe) of all letters.
    Unicode,
    /// [`Compiler::search`](crate::Compiler::search).
    Search,
    /// [`Compiler::delimited`](crate::Compiler::delimited).
    Delimited,
}

impl Note {
    pub(super) fn new(text: impl Into<String>, remedy: impl Into<Option<Remedy>>) -> Self {
        Self { text: text.into(), remedy: remedy.into() }
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// The way out, if a setting is one.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.remedy.as_ref()
    }
}

impl fmt::Display for Note {
    /// The note without its remedy.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
