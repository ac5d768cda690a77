//! The formats, and how to tell them apart.

use crate::error::ErrorKind;
use crate::{att, foreign, masks, mata, text};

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
    /// An explicit NFA of the Mata library.
    Mata,
    /// hashcat's masks, one a line.
    Hcmask,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Att, Self::Jflap, Self::List, Self::Regex, Self::Mata, Self::Hcmask];

    /// `att`, `jflap`, `list`, `regex`, `mata` or `hcmask`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Att => "att",
            Self::Jflap => "jflap",
            Self::List => "list",
            Self::Regex => "regex",
            Self::Mata => "mata",
            Self::Hcmask => "hcmask",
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
            "mata" => Some(Self::Mata),
            "hcmask" => Some(Self::Hcmask),
            _ => None,
        }
    }

    /// The one format that all of `content` fits. The extension names none that is read.
    pub(crate) fn of_content(extension: &str, content: &str) -> Result<Self, ErrorKind> {
        let start = content.trim_start();
        let is_xml = ["<?xml", "<!--", "<!DOCTYPE", "<structure>", "<structure "]
            .iter()
            .any(|opening| start.starts_with(opening));
        if is_xml {
            return content.contains("<structure").then_some(Self::Jflap).ok_or(ErrorKind::UnknownFormat);
        }
        match att::resemblance(content) {
            att::Resemblance::Certain => Ok(Self::Att),
            _ if mata::resembles(content) => Ok(Self::Mata),
            _ if let Some(name) = foreign::name(extension, content) => {
                Err(ErrorKind::OtherFormat(name.to_owned()))
            }
            // One line may as well be a pattern, or a lone final state.
            att::Resemblance::None if text::lines(content).nth(1).is_some() => {
                Ok(if masks::resembles(content) { Self::Hcmask } else { Self::List })
            }
            _ => Err(ErrorKind::UnknownFormat),
        }
    }
}
