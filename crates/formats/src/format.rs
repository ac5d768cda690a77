//! The formats, and how to tell them apart.

use crate::{att, text};

/// A format that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// AT&T text: one arc or final state a line.
    Att,
    /// JFLAP's XML, for a finite automaton, a regular expression or a regular grammar.
    Jflap,
    /// One word a line.
    List,
    /// One pattern.
    Regex,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Att, Self::Jflap, Self::List, Self::Regex];

    /// `att`, `jflap`, `list` or `regex`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Att => "att",
            Self::Jflap => "jflap",
            Self::List => "list",
            Self::Regex => "regex",
        }
    }

    /// The format with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name() == name)
    }

    /// The format that a lower-case extension names.
    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "att" => Some(Self::Att),
            "jff" | "jflap" => Some(Self::Jflap),
            "list" | "lst" | "words" => Some(Self::List),
            "re" | "regex" => Some(Self::Regex),
            _ => None,
        }
    }

    /// The one format that all of `content` fits.
    pub(crate) fn of_content(content: &str) -> Option<Self> {
        let start = content.trim_start();
        if ["<?xml", "<!--", "<!DOCTYPE", "<structure>", "<structure "]
            .iter()
            .any(|opening| start.starts_with(opening))
        {
            return content.contains("<structure").then_some(Self::Jflap);
        }
        match att::resemblance(content) {
            att::Resemblance::Certain => Some(Self::Att),
            att::Resemblance::Some => None,
            // One line may as well be a pattern, or a lone final state.
            att::Resemblance::None => text::lines(content).nth(1).map(|_| Self::List),
        }
    }
}
