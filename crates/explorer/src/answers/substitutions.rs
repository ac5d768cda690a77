//! The walk and the chart for scripts that replace letters in place.

use language::enumerator::Rewrite;
use language::{BigUint, Language, Listing};
use serde_json::{Value, json};

use super::folded::Folded;
use super::trace::{Trace, drawn_dfa};
use crate::fault::Fault;

/// No screen shows more of the letters that one script replaces.
const MOST_REPLACED: usize = 200;

pub(super) fn stretch(language: &Language, from: &BigUint, count: usize) -> Result<Value, Fault> {
    // The first script after a jump spells its word, so the jump goes to the word before.
    let before = (from.bits() > 0).then(|| from - 1_u32);
    let mut rewrites = language.rewrites(&Listing::new().skip(before.clone()))?;
    if before.is_some() {
        rewrites.next_script()?;
    }
    let (drawn, mut meter) = (drawn_dfa(language), language.budget().meter("walking"));
    let (mut steps, mut old) = (Vec::new(), rewrites.word().to_vec());
    while steps.len() < count
        && let Some(script) = rewrites.next_script()?
    {
        let replaced = match script {
            Rewrite::Spell(_) => None,
            Rewrite::Replace(letters) => Some(json!({
                "count": letters.len(),
                "letters": Vec::from_iter(letters.iter().take(MOST_REPLACED).map(|&(place, _)| (place, old[place]))),
            })),
        };
        rewrites.word().clone_into(&mut old);
        meter.tick(old.len())?;
        steps.push(json!({
            "part": 0,
            "replaced": replaced,
            "word": Folded::new(old.len(), old.iter().copied()),
            "trace": drawn.as_ref().map(|dfa| Trace::of_word(dfa, old.iter().copied())),
        }));
    }
    let is_last = rewrites.next_script()?.is_none();
    Ok(json!({ "before": [], "steps": steps, "isLast": is_last, "parts": null, "fallsBack": false }))
}

/// The first script of each length spells its word, and is left out.
pub(super) fn series(language: &Language, words: u64) -> Result<Value, Fault> {
    let (mut rewrites, mut lengths) = (language.rewrites(&Listing::new().limit(words))?, Vec::new());
    while let Some(script) = rewrites.next_script()? {
        if let Rewrite::Replace(letters) = script {
            lengths.push(letters.len());
        }
    }
    Ok(json!({ "lengths": lengths, "bound": rewrites.bound(), "fallsBack": false }))
}
