//! Warnings and errors in the page's terms. A remedy that one of its controls can apply becomes a button.

use std::fmt::Display;

use itertools::{Either, Itertools};
use language::{Note, Place, Remedy, Setting, Spelling};
use serde_json::{Value, json};

const CONTROLS: [Setting; 7] = [
    Setting::Syntax,
    Setting::Flags,
    Setting::Search,
    Setting::Delimited,
    Setting::Unicode,
    Setting::Alphabet,
    Setting::Order,
];

#[derive(serde::Serialize)]
pub(crate) struct Message {
    pub(crate) text: String,
    buttons: Vec<Value>,
}

impl Message {
    pub(crate) fn new(text: impl Display, place: Place, remedies: &[Remedy]) -> Self {
        let (buttons, others): (Vec<Value>, Vec<Remedy>) = remedies.iter().partition_map(|remedy| {
            button(remedy).map_or_else(|| Either::Right(remedy.clone()), Either::Left)
        });
        let (advice, options): (Vec<Remedy>, _) =
            others.into_iter().partition(|it| matches!(it, Remedy::Advice(_)));
        let options = Options.tell(&options).map(|options| format!("on the command line, {options}"));
        let ways_out = Options.tell(&advice).into_iter().chain(options).join(", or ");

        let side = place.is_right.then(|| "the second pattern".to_owned());
        let places = [side, place.setting.map(Setting::name), place.line.map(|line| format!("line {line}"))];
        let text = places.into_iter().flatten().chain([text.to_string()]).join(": ");
        Self { text: if ways_out.is_empty() { text } else { format!("{text}; {ways_out}") }, buttons }
    }
}

pub(crate) fn messages<'a>(notes: impl IntoIterator<Item = &'a Note>) -> Vec<Message> {
    notes.into_iter().map(|note| Message::new(note, note.place(), note.remedies())).collect()
}

/// The value is `false` to empty the control, and null to go there.
fn button(remedy: &Remedy) -> Option<Value> {
    let (setting, value) = match remedy {
        Remedy::Set(setting, value) => (setting, json!(value)),
        Remedy::Enable(setting) => (setting, json!(true)),
        Remedy::Drop(setting) => (setting, json!(false)),
        Remedy::Give(setting) => (setting, Value::Null),
        _ => return None,
    };
    CONTROLS.contains(setting).then(|| json!({ "setting": setting.name(), "value": value }))
}

struct Options;

impl Spelling for Options {
    fn name(&self, setting: Setting) -> String {
        format!("--{}", setting.name())
    }
}
