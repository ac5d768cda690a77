//! A string or another pattern, held against the language's full meaning.

use automata::{Budget, Dfa, Relation};
use formats::Picture;
use serde_json::{Value, json};

use super::trace::Trace;
use crate::fault::Fault;
use crate::languages::Language;

pub(super) fn test(full: &Dfa, drawn: &Dfa, text: &str) -> Value {
    let mismatch = full.mismatch(text);
    json!({
        "mismatch": mismatch.map(|mismatch| json!({ "position": mismatch.position, "sentence": mismatch.to_string() })),
        "trace": Picture::new(drawn).fits_svg().then(|| Trace::of_word(drawn, text.chars())),
    })
}

pub(super) fn compare(left: &Language, right: &Language, budget: &Budget) -> Result<Value, Fault> {
    let letters = left.letters.union(&right.letters);
    let listed = |language: &Language| language.dfa.restricted_to(&letters, budget);
    let comparison = listed(left)?.compare(&listed(right)?, budget)?;
    let beyond = match comparison.relation() {
        Relation::Equal => left.dfa.counterexample(&right.dfa, budget)?,
        _ => None,
    };
    Ok(json!({
        "relation": comparison.relation().to_string(),
        "onlyLeft": comparison.only_left,
        "onlyRight": comparison.only_right,
        "both": comparison.both,
        "beyond": beyond,
    }))
}
