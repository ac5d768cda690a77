//! A string or another pattern, held against the language's meaning.

use language::Language;
use serde_json::{Value, json};

use super::trace::{Trace, drawn_dfa};
use crate::fault::Fault;
use crate::wording::messages;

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
