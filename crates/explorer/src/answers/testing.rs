//! Lists of test inputs.

use itertools::Itertools;
use language::{Language, Sampling, Spread};
use serde_json::{Value, json};

use crate::fault::Fault;
use crate::wording::messages;

/// The samples are the first different words among the draws.
const SAMPLES: usize = 20;
const DRAWS: usize = 200;

pub(super) fn samples(language: &Language, seed: u64) -> Result<Value, Fault> {
    if language.first_word()?.is_none() {
        return Ok(json!({ "words": [], "notes": [] }));
    }
    let draws = language.sample(&Sampling::new().spread(Spread::Branches).seed(seed))?;
    let notes = messages(draws.notes());
    let words: Vec<String> =
        draws.take(DRAWS).process_results(|draws| draws.unique().take(SAMPLES).collect())?;
    Ok(json!({ "words": words, "notes": notes }))
}

pub(super) fn table(language: &Language) -> Result<Value, Fault> {
    let table = language.table(.., None)?;
    let rows =
        table.rows.iter().map(|row| json!({ "word": row.word, "matches": row.matches, "why": row.why }));
    Ok(json!({
        "rows": Vec::from_iter(rows),
        "score": table.score.map(|score| score.to_string()),
        "notes": messages(&table.notes),
    }))
}
