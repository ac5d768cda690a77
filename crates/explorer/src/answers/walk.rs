//! A stretch of the walk: each script with the word that it gives.

use std::collections::BTreeMap;

use itertools::Itertools;
use language::enumerator::{Script, Word};
use language::{BigUint, Language};
use serde::Serialize;
use serde_json::{Value, json};

use super::folded::Folded;
use super::order::Order;
use super::substitutions;
use super::trace::{Trace, drawn_dfa};
use crate::fault::Fault;

const STEPS: usize = 50;
/// After a jump, a part's first script spells its whole word. So the walk starts this many words early, to show
/// the scripts of the unbroken walk and the words of the other parts.
const RUN_UP: usize = 2000;
/// Where an order cannot jump, it walks this far from the start.
const LONGEST_RUN_UP: usize = 1_000_000;
/// No screen shows more of the letters popped from a word, or of the parts.
const POPPED_LETTERS: usize = 12;
const ROWS: usize = 6;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Step {
    part: usize,
    /// Whether no earlier word of the part is known, so that the script spells this one.
    is_first: bool,
    /// Whether that may be only for the jump.
    is_resumed: bool,
    /// These three are for the left end and the right.
    pops: [usize; 2],
    pushes: [usize; 2],
    popped: [String; 2],
    word: Folded,
    trace: Option<Trace>,
}

/// A part's word, and the turn at which it came.
#[derive(Default)]
struct Row {
    word: Word,
    turn: Option<usize>,
}

/// The words from number `from` on, and the words that the parts had before.
pub(super) fn stretch(language: &Language, order: &Order, from: &str) -> Result<Value, Fault> {
    let from: BigUint = from.parse().map_err(|_| Fault::new("a word's number is a whole number, from 0"))?;
    if order.substitutes() {
        return substitutions::stretch(language, &from, STEPS);
    }
    let (listing, near) =
        (order.listing()?, usize::try_from(&from).ok().filter(|&from| from <= LONGEST_RUN_UP));
    let from_start = |from| language.scripts(&listing).map(|scripts| (scripts, from, false));
    let (mut scripts, run_up, has_jumped) = match near {
        Some(from) if from <= RUN_UP => from_start(from)?,
        _ => match language.scripts(&listing.clone().skip(from - RUN_UP)) {
            Ok(scripts) => (scripts, RUN_UP, true),
            Err(error) => near.map_or(Err(error), from_start)?,
        },
    };
    let (drawn, mut meter) = (drawn_dfa(language), language.budget().meter("walking"));
    let trace = |word: &Word| drawn.as_ref().map(|dfa| Trace::of_word(dfa, word.letters()));

    let mut rows: BTreeMap<usize, Row> = BTreeMap::new();
    let (mut before, mut steps): (Vec<Value>, Vec<Step>) = Default::default();
    for turn in 0..run_up + STEPS {
        if turn == run_up {
            let latest = rows.iter().sorted_by_key(|(_, row)| row.turn).tail(ROWS);
            before.extend(latest.map(
                |(part, row)| json!({ "part": part, "word": folded(&row.word), "trace": trace(&row.word) }),
            ));
        }
        let Some(script) = scripts.next_script()? else { break };
        meter.tick(script.len())?;
        meter.hold::<char>(2 * (script.push_left.len() + script.push_right.len()))?;
        meter.release::<char>(2 * (script.pop_left + script.pop_right));
        let row = rows.entry(script.part).or_default();
        let is_first = row.turn.replace(turn).is_none();
        let popped = (turn >= run_up).then(|| popped(&row.word, script));
        row.word.apply(script).expect("a script fits its part's word");
        if let Some(popped) = popped {
            meter.tick(row.word.len())?;
            steps.push(Step {
                part: script.part,
                is_first,
                is_resumed: is_first && has_jumped,
                pops: [script.pop_left, script.pop_right],
                pushes: [script.push_left.len(), script.push_right.len()],
                popped,
                word: folded(&row.word),
                trace: trace(&row.word),
            });
        }
    }
    let is_last = scripts.next_script()?.is_none();
    let bounds = scripts.bounds();
    Ok(json!({
        "before": before,
        "steps": steps,
        "isLast": is_last,
        "parts": bounds.and_then(|bounds| bounds.parts),
        "fallsBack": bounds.is_some_and(|bounds| bounds.falls_back),
    }))
}

fn folded(word: &Word) -> Folded {
    Folded::new(word.len(), word.letters())
}

/// Of the letters that the script pops at each end, those nearest to the ones that stay.
fn popped(word: &Word, script: Script<'_>) -> [String; 2] {
    let [left, right] = [script.pop_left, script.pop_right].map(|count| count.min(POPPED_LETTERS));
    [letters(word, script.pop_left - left, left), letters(word, word.len() - script.pop_right, right)]
}

fn letters(word: &Word, start: usize, count: usize) -> String {
    word.letters().skip(start).take(count).collect()
}
