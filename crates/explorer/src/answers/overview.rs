//! The picture of a language, and the reasons for its parts.

use automata::{Budget, Dfa, Note, OverBudget, Remedy};
use formats::Picture;
use partition::{Partition, Slenderness};
use serde_json::{Value, json};

use super::trace::Trace;
use crate::fault::Fault;
use crate::languages::Language;

const MOST_REASONS_OF_A_KIND: usize = 6;

pub(super) fn overview(Language { dfa, notes, .. }: &Language, budget: &Budget) -> Result<Value, Fault> {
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
        "states": dfa.state_count(),
        "classes": partition.class_count(),
        "parts": partition.part_count(),
        "svg": picture.to_svg(),
        "isDrawn": is_drawn,
        "reasons": reasons,
        "notes": notes.iter().map(note).collect::<Vec<Value>>(),
    }))
}

fn why_not_slender(dfa: &Dfa, budget: &Budget) -> Result<Option<(String, Trace)>, OverBudget> {
    Ok(Slenderness::of(dfa, budget)?.into_result().err().map(|loops| {
        let first = dfa.run(&loops.prefix).expect("the prefix leads to the first loop");
        let run = (first, [&*loops.first, &loops.path, &loops.second].concat());
        (format!("Edits at one end alone cannot list it: {loops}."), Trace::of_runs(dfa, &[run]))
    }))
}

/// The page can change the dialect itself. Any other way out is an option of the command.
fn note(note: &Note) -> Value {
    let option = match note.remedy() {
        Some(Remedy::Syntax(syntax)) => return json!({ "text": note.to_string(), "syntax": syntax.name() }),
        Some(Remedy::Flags(flags)) => format!("; start again with --flags {flags}"),
        Some(Remedy::Unicode) => "; start again with --unicode".to_owned(),
        Some(Remedy::Search) => "; start again with --search".to_owned(),
        _ => String::new(),
    };
    json!({ "text": format!("{note}{option}"), "syntax": null })
}
