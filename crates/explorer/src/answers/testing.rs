//! Lists of test inputs.

use automata::{Budget, Dfa, quoted};
use cases::Cases;
use itertools::Itertools;
use sampler::{Sampler, Spread};
use serde_json::{Value, json};

use crate::fault::Fault;
use crate::languages::Language;

/// The samples are the first different words among the draws.
const SAMPLES: usize = 20;
const DRAWS: usize = 200;
/// A list stops at these. The commands give all of it.
const MOST_ITEMS: usize = 2000;
const MOST_BYTES: usize = 2 << 20;

pub(super) fn samples(dfa: &Dfa, seed: u64, budget: &Budget) -> Result<Value, Fault> {
    let mut words: Vec<String> = Vec::new();
    if !dfa.is_empty() {
        let options = sampler::Options::new().spread(Spread::Branches).seed(seed).budget(*budget);
        let draws = Sampler::new(dfa, &options)?.take(DRAWS);
        words = draws.process_results(|draws| draws.unique().take(SAMPLES).collect())?;
    }
    Ok(list(words.into_iter().map(|word| (word, None))))
}

pub(super) fn cover(dfa: &Dfa, budget: &Budget) -> Result<Value, Fault> {
    Ok(list(Cases::new(dfa).budget(*budget).cover()?.into_iter().map(|word| (word, None))))
}

pub(super) fn misses(full: &Language, budget: &Budget) -> Result<Value, Fault> {
    let listed = full.dfa.restricted_to(&full.letters, budget)?;
    let misses = Cases::new(&listed).judged_by(&full.dfa).budget(*budget).misses()?;
    Ok(list(
        misses
            .into_iter()
            .map(|miss| (miss.word, Some(format!("{} with {}", quoted(&miss.source), miss.fault)))),
    ))
}

/// Takes words, each perhaps with a remark.
fn list(items: impl ExactSizeIterator<Item = (String, Option<String>)>) -> Value {
    let (total, mut bytes) = (items.len(), 0);
    let shown = items.take(MOST_ITEMS).take_while(|(word, _)| {
        bytes += word.len();
        bytes <= MOST_BYTES
    });
    let shown: Vec<Value> = shown.map(|(word, remark)| json!({ "word": word, "remark": remark })).collect();
    json!({ "items": shown, "total": total })
}
