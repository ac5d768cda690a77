//! How many words there are.

use language::{Count, Error, Language, Listing, Order};
use serde_json::{Value, json};

use crate::fault::Fault;

/// The table has this many lengths that have a word.
const ROWS: usize = 12;

pub(super) fn counts(language: &Language, from: &str) -> Result<Value, Fault> {
    let from: u32 =
        from.parse().map_err(|_| Fault::new("a length is a whole number, from 0 to 4,294,967,295"))?;
    let (mut rows, mut next) = (Vec::new(), next_length(language, from as usize)?);
    while let Some((length, count)) = next.take_if(|_| rows.len() < ROWS) {
        rows.push(json!({ "length": length, "count": count.to_string() }));
        next = next_length(language, length + 1)?;
    }
    Ok(json!({
        "total": language.count(..)?.finite().map(|total| total.to_string()),
        "unlisted": language.unlisted_string().ok().flatten(),
        "byLength": rows,
        "next": next.map(|(length, _)| length),
    }))
}

/// The least length from `from` on that has a word, and how many it has.
fn next_length(language: &Language, from: usize) -> Result<Option<(usize, Count)>, Error> {
    let first = language.words(&Listing::new().order(Order::Shortlex).lengths(from..))?.into_iter().next();
    let length = first.transpose()?.map(|word| word.chars().count());
    length.map(|length| Ok((length, language.count(length..=length)?))).transpose()
}
