//! The lengths of one order's first scripts.

use std::collections::BTreeSet;

use automata::{Budget, Dfa};
use enumerator::Enumerator;
use serde_json::{Value, json};

use super::order::Order;
use crate::fault::Fault;

const WORDS: u64 = 1000;

pub(super) fn series(dfa: &Dfa, order: Order, budget: &Budget) -> Result<Value, Fault> {
    let mut enumerator = Enumerator::new(dfa, &order.options(budget).limit(WORDS))?;
    let (mut started, mut lengths): (BTreeSet<usize>, Vec<usize>) = Default::default();
    let mut meter = budget.meter("measuring the scripts");
    while let Some(script) = enumerator.next_script()? {
        meter.tick(script.len())?;
        // A part's first script spells its word, and no bound holds for it.
        if !started.insert(script.part) {
            lengths.push(script.len());
        }
    }
    let bounds = enumerator.bounds();
    Ok(json!({ "lengths": lengths, "bound": bounds.distance, "fallsBack": bounds.falls_back }))
}
