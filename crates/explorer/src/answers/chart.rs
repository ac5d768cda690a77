//! The lengths of one order's first scripts.

use std::collections::BTreeSet;

use language::Language;
use serde_json::{Value, json};

use super::order::Order;
use super::substitutions;
use crate::fault::Fault;

const WORDS: u64 = 1000;

pub(super) fn series(language: &Language, order: &Order) -> Result<Value, Fault> {
    if order.substitutes() {
        return substitutions::series(language, WORDS);
    }
    let mut scripts = language.scripts(&order.listing()?.limit(WORDS))?;
    let (mut started, mut lengths): (BTreeSet<usize>, Vec<usize>) = Default::default();
    let mut meter = language.budget().meter("measuring the scripts");
    while let Some(script) = scripts.next_script()? {
        meter.tick(script.len())?;
        // A part's first script spells its word, and no bound holds for it.
        if !started.insert(script.part) {
            lengths.push(script.len());
        }
    }
    let bounds = scripts.bounds();
    let (bound, falls_back) = (bounds.and_then(|it| it.distance), bounds.is_some_and(|it| it.falls_back));
    Ok(json!({ "lengths": lengths, "bound": bound, "fallsBack": falls_back }))
}
