//! Lists of test inputs.

use itertools::Itertools;
use language::automata::quoted;
use language::{Language, Sampling, Spread};
use serde_json::{Value, json};

use crate::fault::Fault;

/// The samples are the first different words among the draws.
const SAMPLES: usize = 20;
const DRAWS: usize = 200;
/// A list stops at these. The commands give all of it.
const MOST_ITEMS: usize = 2000;
const MOST_BYTES: usize = 2 << 20;

pub(super) fn samples(language: &Language, seed: u64) -> Result<Value, Fault> {
    let mut words: Vec<String> = Vec::new();
    if language.first_word()?.is_some() {
        let draws = language.sample(&Sampling::new().spread(Spread::Branches).seed(seed))?.take(DRAWS);
        words = draws.process_results(|draws| draws.unique().take(SAMPLES).collect())?;
    }
    Ok(list(words.into_iter().map(|word| (word, None))))
}

pub(super) fn cover(language: &Language) -> Result<Value, Fault> {
    Ok(list(language.cover(..)?.into_iter().map(|word| (word, None))))
}

pub(super) fn misses(language: &Language) -> Result<Value, Fault> {
    let misses = language.misses(.., None)?.misses.into_iter();
    Ok(list(misses.map(|miss| (miss.word, Some(format!("{} with {}", quoted(&miss.source), miss.fault))))))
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
