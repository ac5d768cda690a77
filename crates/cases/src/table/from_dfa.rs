//! The table of a language that has no pattern.

use automata::OverBudget;

use super::rows::{Row, Table};
use crate::misses::Miss;

/// At most `limit` rows from a cover and from `misses`, which is told how many to find. Each gets half of the
/// rows, and those that the other leaves.
pub(crate) fn best_rows(
    cover: Vec<String>,
    misses: impl FnOnce(usize) -> Result<Vec<Miss>, OverBudget>,
    limit: usize,
) -> Result<Table, OverBudget> {
    let misses = misses(limit - cover.len().min(limit.div_ceil(2)))?;
    let (all, kept) = (cover.len() as u128, cover.len().min(limit - misses.len()) as u128);
    // Evenly spread, from the shortest word on.
    let words = (0..kept).map(|index| cover[(index * all / kept) as usize].clone());
    let words =
        words.map(|word| Row { word, matches: true, why: "a word of the automaton's cover".to_owned() });
    let misses = misses.into_iter().map(|Miss { word, source, fault }| Row {
        word,
        matches: false,
        why: format!("{} with {fault}", automata::raw::quoted(&source)),
    });
    Ok(Table { rows: words.chain(misses).collect(), score: None })
}
