//! The picture of a language, and the reasons for its parts.

use language::automata::{Dfa, Limit, OverBudget};
use language::formats::Picture;
use language::partition::{Partition, Slenderness};
use language::{Budget, ErrorKind, Language, Listing};
use serde_json::{Value, json};

use super::trace::Trace;
use crate::fault::Fault;
use crate::wording::messages;

const MOST_REASONS_OF_A_KIND: usize = 6;

/// Unless it `is_lean`, a DFA that lacks only memory is a fault, since the question may get more on its next try.
pub(super) fn overview(language: &Language, is_lean: bool) -> Result<Value, Fault> {
    let is_final =
        |over: &OverBudget| over.is_size_limit() && (is_lean || !matches!(over.limit, Limit::Memory(_)));
    let mut overview = match language.dfa() {
        Ok(dfa) => of_dfa(&dfa, language.budget())?,
        Err(error) if matches!(error.kind(), ErrorKind::Budget(over) if is_final(over)) => {
            let parts = language.analyze(&Listing::new()).ok();
            json!({ "parts": parts.as_ref().map(|it| it.parts), "isFinite": parts.map(|it| it.is_finite), "reasons": [] })
        }
        Err(error) => return Err(error.into()),
    };
    overview["notes"] = json!(messages(language.notes().iter().chain(&language.why_empty())));
    Ok(overview)
}

fn of_dfa(dfa: &Dfa, budget: &Budget) -> Result<Value, OverBudget> {
    let partition = Partition::new(dfa, budget)?;
    let picture = Picture::of_partition(&partition);
    let is_drawn = !dfa.is_empty() && picture.fits_svg();
    let reasons = partition.reasons(MOST_REASONS_OF_A_KIND, budget)?;
    let reasons = reasons.into_iter().map(|reason| (reason.sentence, Trace::of_runs(dfa, &reason.runs)));
    let reasons: Vec<Value> = reasons
        .chain(why_not_slender(dfa, budget)?)
        .map(|(sentence, trace)| json!({ "sentence": sentence, "trace": is_drawn.then_some(trace) }))
        .collect();
    Ok(json!({
        "dfa": { "states": dfa.state_count(), "svg": picture.to_svg(), "isDrawn": is_drawn },
        "isFinite": partition.class_count() == 0,
        "parts": partition.part_count(),
        "reasons": reasons,
    }))
}

fn why_not_slender(dfa: &Dfa, budget: &Budget) -> Result<Option<(String, Trace)>, OverBudget> {
    Ok(Slenderness::of(dfa, budget)?.into_result().err().map(|loops| {
        let first = dfa.run(&loops.prefix).expect("the prefix leads to the first loop");
        let run = (first, [&*loops.first, &loops.path, &loops.second].concat());
        (format!("Edits at one end alone cannot list it: {loops}."), Trace::of_runs(dfa, &[run]))
    }))
}
