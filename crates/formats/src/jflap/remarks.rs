//! Warnings about a JFLAP file, of which only the first of each kind is kept.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::error::Warning;
use crate::text;

/// The offset and the message, by kind.
#[derive(Default)]
pub(super) struct Remarks(BTreeMap<&'static str, (usize, String)>);

impl Remarks {
    pub(super) fn add(&mut self, kind: &'static str, offset: usize, message: impl FnOnce() -> String) {
        self.0.entry(kind).or_insert_with(|| (offset, message()));
    }

    /// Remarks on a `λ` or an `ε` that was typed for the empty word.
    pub(super) fn check_for_lambda(&mut self, text: &str, offset: usize) {
        if matches!(text, "λ" | "ε") {
            self.add("lambda", offset, || {
                format!("{text} is read as a letter; JFLAP leaves the empty word empty")
            });
        }
    }

    pub(super) fn into_warnings(self, source: &str) -> impl Iterator<Item = Warning> {
        let remarks = self.0.into_values().sorted();
        remarks.map(|(offset, message)| Warning::new(text::line_at(source.as_bytes(), offset), message))
    }
}
