//! The ways out of a warning or an error.

use itertools::Itertools;

/// Something that a user can set. Each is named as the command's option is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is the setter of the same name")]
pub enum Setting {
    Syntax,
    Flags,
    Search,
    Delimited,
    Charset,
    Define,
    Alphabet,
    Unicode,
    And,
    Not,
    MaxStates,
    MaxMemory,
    Format,
    Encoding,
    Dialect,
    Symbols,
    Columns,
    MinLength,
    MaxLength,
    Limit,
    Part,
    Order,
    After,
    Engine,
    Width,
    Radius,
    Edits,
    Seed,
    Spread,
    Unique,
    /// The [`Target`](crate::Target) of an export.
    To,
    /// The tool that an export is written for.
    For,
}

impl Setting {
    /// Its name in lower case, with dashes between the words, as in `max-length`.
    pub fn name(self) -> String {
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            name.extend((letter.is_uppercase() && !name.is_empty()).then_some('-'));
            name.push(letter.to_ascii_lowercase());
        }
        name
    }
}

/// One way out of a [`Note`](crate::Note) or an [`Error`](crate::Error).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Give the setting this value.
    Set(Setting, String),
    /// Give the setting some value.
    Give(Setting),
    /// Turn the setting on.
    Enable(Setting),
    /// Give the setting a greater value.
    Raise(Setting),
    /// Leave the setting out.
    Drop(Setting),
    /// Do this, which no setting does.
    Advice(String),
}

/// How a program writes settings, so that remedies are told in its terms.
///
/// ```
/// use language::{Remedy, Setting, Spelling};
///
/// struct Options;
///
/// impl Spelling for Options {
///     fn name(&self, setting: Setting) -> String {
///         format!("--{}", setting.name())
///     }
/// }
///
/// let remedies = [Remedy::Give(Setting::MaxLength), Remedy::Set(Setting::Spread, "branches".into())];
/// assert_eq!(Options.tell(&remedies).as_deref(), Some("give --max-length, or --spread branches"));
/// ```
pub trait Spelling {
    /// The setting alone.
    fn name(&self, setting: Setting) -> String;

    /// The setting with a value.
    fn with_value(&self, setting: Setting, value: &str) -> String {
        format!("{} {value}", self.name(setting))
    }

    /// The setting, turned on.
    fn enabled(&self, setting: Setting) -> String {
        self.name(setting)
    }

    /// The remedies as one clause, unless there is none.
    fn tell(&self, remedies: &[Remedy]) -> Option<String> {
        let mut last_verb = "";
        let mut clauses = remedies.iter().map(|remedy| {
            let (verb, object) = match remedy {
                Remedy::Set(setting, value) => ("give ", self.with_value(*setting, value)),
                Remedy::Give(setting) => ("give ", self.name(*setting)),
                Remedy::Enable(setting) => ("give ", self.enabled(*setting)),
                Remedy::Raise(setting) => ("raise ", self.name(*setting)),
                Remedy::Drop(setting) => ("drop ", self.name(*setting)),
                Remedy::Advice(advice) => ("", advice.clone()),
            };
            if std::mem::replace(&mut last_verb, verb) == verb { object } else { format!("{verb}{object}") }
        });
        (!remedies.is_empty()).then(|| clauses.join(", or "))
    }
}
