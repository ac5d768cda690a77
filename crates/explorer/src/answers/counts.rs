//! How many words there are.

use automata::{Budget, Dfa, Lengths};
use serde_json::{Value, json};

use crate::fault::Fault;

/// The table has this many lengths that have a word, from among this many after the shortest.
const ROWS: usize = 10;
const LENGTHS_TRIED: usize = 100;

pub(super) fn counts(dfa: &Dfa, budget: &Budget) -> Result<Value, Fault> {
    let count = |lengths: Lengths| dfa.count(lengths, budget).map(|count| count.finite());
    let (total, longest) = (count(Lengths::ALL)?, dfa.longest_length());
    let shortest = dfa.shortest_word().map(|word| word.chars().count());
    let lengths = shortest.into_iter().flat_map(|shortest| shortest..shortest + LENGTHS_TRIED);
    let (mut rows, mut has_more): (Vec<Value>, bool) = Default::default();
    for length in lengths.take_while(|&length| longest.is_none_or(|longest| length <= longest)) {
        let words = count((length..=length).into())?.expect("one length has finitely many words");
        if words.bits() > 0 {
            rows.push(json!({ "length": length, "count": words.to_string() }));
        }
        has_more = longest != Some(length);
        if rows.len() == ROWS {
            break;
        }
    }
    Ok(json!({ "total": total.map(|total| total.to_string()), "byLength": rows, "hasMore": has_more }))
}
