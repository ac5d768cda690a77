//! A string or another pattern, held against the language's meaning.

use language::{Language, Syntax};
use serde_json::{Value, json};

use super::trace::{Trace, drawn_dfa};
use crate::fault::Fault;
use crate::wording::messages;

#[derive(Clone, Copy, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Side {
    OnlyLeft,
    OnlyRight,
}

pub(super) fn test(language: &Language, text: &str) -> Result<Value, Fault> {
    let mut matcher = language.matcher(..)?;
    let mismatch = if matcher.accepts(text)? { None } else { language.mismatch(text)? };
    Ok(json!({
        "mismatch": mismatch.map(|mismatch| json!({ "position": mismatch.position, "sentence": mismatch.to_string() })),
        "trace": drawn_dfa(language).map(|dfa| Trace::of_word(&dfa, text.chars())),
        "notes": messages(&matcher.take_note()),
    }))
}

pub(super) fn compare(left: &Language, right: &Language) -> Result<Value, Fault> {
    let comparison = left.compare(right, ..)?;
    Ok(json!({
        "relation": comparison.relation.to_string(),
        "onlyLeft": comparison.only_left,
        "onlyRight": comparison.only_right,
        "both": comparison.both,
        "notes": messages(&comparison.notes),
    }))
}

/// A pattern for the strings that only one side has, which the page would read back as the same.
pub(super) fn difference(left: &Language, right: &Language, side: Side) -> Result<Value, Fault> {
    let syntax = right.source().and_then(|pattern| match pattern.syntax() {
        // A guess starts with this dialect.
        _ if pattern.is_guessed() => Some(Syntax::Regex),
        Syntax::Mask => None,
        chosen => Some(chosen),
    });
    let written = left.differences(right)[side as usize].pattern(syntax)?;
    // Their remedies are for an export, and would change the question here.
    Ok(
        json!({ "pattern": written.text, "remarks": Vec::from_iter(written.notes.iter().map(ToString::to_string)) }),
    )
}
