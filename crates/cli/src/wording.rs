//! The library's notes and remedies, in terms of the command's options.

use std::fmt::Display;

use language::{Note, Place, Setting, Spelling};

use crate::terminal;

pub(crate) struct Options;

impl Spelling for Options {
    fn name(&self, setting: Setting) -> String {
        match setting {
            Setting::Columns => "--acceptor or --side".to_owned(),
            _ => format!("--{}", setting.name()),
        }
    }

    fn with_value(&self, setting: Setting, value: &str) -> String {
        match (setting, value) {
            (Setting::Columns, "acceptor") => "--acceptor".to_owned(),
            (Setting::Columns, side) => format!("--side {side}"),
            _ => format!("{} {value}", self.name(setting)),
        }
    }
}

/// Writes one line to standard error.
pub(crate) fn say(label: &str, message: impl Display) {
    terminal::write_line(&format!("{label}: {message}"));
}

/// Writes each note on a line. `source` names the file or the option that the language came from.
pub(crate) fn warn<'a>(notes: impl IntoIterator<Item = &'a Note>, source: Option<&str>) {
    for note in notes {
        let place = place_name(note.place(), source).map(|place| format!("{place}: ")).unwrap_or_default();
        say("warning", format!("{place}{}", note.line(&Options)));
    }
}

/// What to put before a message about this place.
pub(crate) fn place_name(place: Place, source: Option<&str>) -> Option<String> {
    let name = place.setting.map(|setting| Options.name(setting)).or(source.map(str::to_owned))?;
    Some(place.line.map(|line| format!("{name}, line {line}")).unwrap_or(name))
}
