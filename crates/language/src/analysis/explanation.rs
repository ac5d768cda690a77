//! The findings in plain sentences.

use std::fmt::Display;

use automata::{Budget, OverBudget, quoted};
use enumerator::{Analysis, Bounds};
use partition::{Partition, ReasonKind};

use crate::listing::Edits;

/// Lists of parts and of joins stop after this many.
const MOST_LISTED: usize = 8;

pub(super) fn explanation(
    partition: &Partition<'_>,
    findings: &Analysis,
    edits: Edits,
    budget: &Budget,
) -> Result<String, OverBudget> {
    let dfa = partition.dfa();
    let Some(shortest) = dfa.shortest_word() else {
        return Ok(format!("The language is empty. {}", verdict(0, true)));
    };
    let size = if partition.class_count() == 0 { "finite" } else { "infinite" };
    let mut lines = vec![format!(
        "The language is {size}, and its minimal DFA has {}.",
        counted(dfa.state_count(), "state")
    )];
    lines.push(verdict(partition.part_count(), partition.class_count() == 0));
    lines.extend((partition.class_count() == 0).then(|| format!("  Part 0 has {}.", quoted(&shortest))));
    lines.extend(reasons(partition, budget)?);

    let end = if edits == Edits::Left { "left" } else { "right" };
    lines.push(match &findings.stack_parts {
        Ok(parts) => {
            format!("It is slender: edits at the {end} end alone list it in {}.", counted(parts, "part"))
        }
        Err(loops) => format!("It is not slender, so edits at one end cannot list it: {loops}."),
    });
    lines.extend(findings.bounds.iter().map(if edits == Edits::Substitute { replacements } else { promise }));
    if let Some(bounds) = findings.bounds.iter().find(|bounds| bounds.falls_back) {
        // Only gray order has parts of its own.
        let way_out = if bounds.parts.is_none() { " Gray order has short scripts." } else { "" };
        lines.push(fallback(partition.class_count() == 0) + way_out);
    }
    Ok(lines.join("\n"))
}

fn fallback(is_finite: bool) -> String {
    let cause =
        if is_finite { "The language is finite" } else { "The range of lengths is narrower than a stratum" };
    format!("{cause}, so the words come in shortlex order.")
}

pub(super) fn verdict(parts: usize, is_finite: bool) -> String {
    match parts {
        0 => "It is orderable, in 0 parts: there is nothing to list.".to_owned(),
        1 if is_finite => "It is orderable, in 1 part, as every finite language is.".to_owned(),
        1 => "It is orderable, in 1 part: all its loops are interchangeable.".to_owned(),
        _ => format!("It is not orderable. It splits into {parts} orderable parts, and no fewer."),
    }
}

fn reasons(partition: &Partition<'_>, budget: &Budget) -> Result<Vec<String>, OverBudget> {
    let reasons = partition.reasons(MOST_LISTED, budget)?;
    let sentences =
        |kind| reasons.iter().filter(move |reason| reason.kind == kind).map(|reason| &reason.sentence);
    let list = |kind, count: usize, noun: &str| {
        let more = (count > MOST_LISTED).then(|| format!("  … and {}.", counted(count - MOST_LISTED, noun)));
        sentences(kind).map(|sentence| format!("  {sentence}")).chain(more)
    };
    let mut lines: Vec<String> = list(ReasonKind::Part, partition.class_count(), "more part").collect();
    for sentence in sentences(ReasonKind::Apart) {
        let (claim, cause) = sentence.rsplit_once(": ").expect("its cause follows a colon");
        lines.push(format!("{claim}:\n  {cause}"));
    }
    let joins = partition.loops().components().len() - partition.class_count();
    lines.extend((joins > 0).then(|| "These join loops into one part:".to_owned()));
    lines.extend(list(ReasonKind::Join, joins, "more join"));
    Ok(lines)
}

/// What the run promises about its scripts.
pub(super) fn promise(bounds: &Bounds) -> String {
    let Some(distance) = bounds.distance.map(|distance| counted(distance, "edit")) else {
        return "Shortlex order has no bound on scripts.".to_owned();
    };
    let setting = match bounds.parts {
        Some(parts) => format!("Gray order lists these words in {}", counted(parts, "part")),
        None => format!("A stratum spans at most {}", counted(bounds.width, "length")),
    };
    format!("{setting}, and no script but a part's first has more than {distance}.")
}

/// What a run of substitutions promises.
fn replacements(bounds: &Bounds) -> String {
    let rest = match bounds.distance {
        Some(most) => format!("no other script replaces more than {}", counted(most, "letter")),
        None => "no bound is known on the letters that the other scripts replace".to_owned(),
    };
    format!("With substitutions, the first script of each length spells its word, and {rest}.")
}

/// `1 part`, `2 parts`.
pub(super) fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    let ending = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{ending}")
}
