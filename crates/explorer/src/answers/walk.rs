//! A stretch of the walk: each script with the word that it gives.

use std::collections::BTreeMap;

use automata::{BigUint, Budget, Dfa};
use enumerator::{Enumerator, Script, Word};
use formats::Picture;
use itertools::Itertools;
use serde::Serialize;
use serde_json::{Value, json};

use super::order::Order;
use super::trace::Trace;
use crate::fault::Fault;

const STEPS: usize = 50;
/// After a jump, a part's first script spells its whole word. So the walk starts this many words early, to show
/// the scripts of the unbroken walk and the words of the other parts.
const RUN_UP: usize = 2000;
/// No screen shows more of each end of a word, of the letters popped from it, or of the parts.
const END_LETTERS: usize = 40;
const POPPED_LETTERS: usize = 12;
const ROWS: usize = 6;

#[derive(Serialize)]
struct Folded {
    length: usize,
    /// The whole word, unless there is a tail.
    head: String,
    tail: String,
}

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
pub(super) fn stretch(dfa: &Dfa, order: Order, from: &str, budget: &Budget) -> Result<Value, Fault> {
    let from: BigUint = from.parse().map_err(|_| Fault::new("a word's number is a whole number, from 0"))?;
    let run_up = usize::try_from(&from).map_or(RUN_UP, |from| from.min(RUN_UP));
    let skipped = Some(from - run_up).filter(|skipped| skipped.bits() > 0);
    let has_jumped = skipped.is_some();
    let options = skipped.into_iter().fold(order.options(budget), enumerator::Options::skip);
    let mut enumerator = Enumerator::new(dfa, &options)?;
    let (is_drawn, mut meter) = (Picture::new(dfa).fits_svg(), budget.meter("walking"));

    let mut rows: BTreeMap<usize, Row> = BTreeMap::new();
    let (mut before, mut steps): (Vec<Value>, Vec<Step>) = Default::default();
    for turn in 0..run_up + STEPS {
        if turn == run_up {
            let latest = rows.iter().sorted_by_key(|(_, row)| row.turn).tail(ROWS);
            before.extend(latest.map(|(part, row)| json!({ "part": part, "word": folded(&row.word) })));
        }
        let Some(script) = enumerator.next_script()? else { break };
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
                trace: is_drawn.then(|| Trace::of_word(dfa, row.word.letters())),
            });
        }
    }
    let is_last = enumerator.next_script()?.is_none();
    let bounds = enumerator.bounds();
    Ok(json!({
        "before": before,
        "steps": steps,
        "isLast": is_last,
        "parts": bounds.parts,
        "fallsBack": bounds.falls_back,
    }))
}

fn folded(word: &Word) -> Folded {
    let length = word.len();
    if length <= 2 * END_LETTERS {
        return Folded { length, head: word.letters().collect(), tail: String::new() };
    }
    Folded {
        length,
        head: letters(word, 0, END_LETTERS),
        tail: letters(word, length - END_LETTERS, END_LETTERS),
    }
}

/// Of the letters that the script pops at each end, those nearest to the ones that stay.
fn popped(word: &Word, script: Script<'_>) -> [String; 2] {
    let [left, right] = [script.pop_left, script.pop_right].map(|count| count.min(POPPED_LETTERS));
    [letters(word, script.pop_left - left, left), letters(word, word.len() - script.pop_right, right)]
}

fn letters(word: &Word, start: usize, count: usize) -> String {
    word.letters().skip(start).take(count).collect()
}
