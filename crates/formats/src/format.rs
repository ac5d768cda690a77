//! The formats, and how to tell them apart.

use crate::{att, text};

/// A format that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// AT&T text: one arc or final state a line.
    Att,
    /// JFLAP's XML, for a finite automaton or a regular expression.
    Jflap,
    /// One word a line.
    List,
    /// One pattern.
    Regex,
}

impl Format {
    /// The format of a file, from its lower-case extension or else from content that leaves no doubt.
    pub(crate) fn of(extension: &str, content: &str) -> Option<Self> {
        match extension {
            "att" => return Some(Self::Att),
            "jff" | "jflap" => return Some(Self::Jflap),
            "list" | "lst" | "words" => return Some(Self::List),
            "re" | "regex" => return Some(Self::Regex),
            _ => {}
        }
        let start = content.trim_start();
        if ["<?xml", "<!--", "<!DOCTYPE", "<structure>"].iter().any(|opening| start.starts_with(opening)) {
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
