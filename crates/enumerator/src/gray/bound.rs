//! The longest script of a plan on one range of lengths. `docs/theory.md` derives each term.
//!
//! The walk's own bound allows for any DFA with such tails and heads. This one measures the tries, since the choice
//! between ways is only as good as their bounds.

use automata::{Dfa, Lengths, Meter, OverBudget};
use itertools::Itertools;

use super::endings::Endings;
use crate::tables::plan::{Anchor, Plan};

/// No script of `plan` but a part's first is longer, if its strata hold no word outside `lengths`.
pub(super) fn distance_bound(
    dfa: &Dfa,
    plan: &Plan,
    lengths: Lengths,
    meter: &mut Meter,
) -> Result<usize, OverBudget> {
    let endings = Endings::of(dfa, plan, meter)?;
    let bounds = (0..plan.parts.len()).filter_map(|part| part_bound(plan, part, lengths, &endings));
    // No script does more than pop one word and push another.
    let retyping = lengths.max.map_or(usize::MAX, |max| max.saturating_mul(2));
    Ok(bounds.max().map_or(0, |bound| bound.min(retyping)))
}

/// `None` if the part has no stratum.
fn part_bound(plan: &Plan, index: usize, lengths: Lengths, endings: &Endings) -> Option<usize> {
    let (part, first) = (&plan.parts[index], plan.strata(index, lengths).peek()?);
    let (root, anchors) = (&part.anchors[0], || part.anchors.iter());
    if root.pad.is_empty() {
        return Some(endings.around_fork);
    }
    // By how much the lengths of consecutive words can differ: within a stratum, and anywhere.
    let range = lengths.max.unwrap_or(usize::MAX) - lengths.min.max(part.shortest);
    let span = (first.hi - first.lo).max(part.width - 1);
    let (spread, leap) = (span.min(range), (span + part.width).min(range));

    let retyped = anchors().map(|anchor| retyped_head(plan, anchor)).max()?;
    let [one_detour, two_detours] = endings.after_fork;
    let mut bound = 2 * retyped + (2 * two_detours + spread).max(2 * one_detour + leap);

    if let Some(loopless) = plan.longest_loopless.filter(|&length| index == 0 && length >= lengths.min) {
        bound = bound.max(loopless + loopless.max(root.shortest()) + span);
    }
    if let Some(length) = part.shortlex_until.filter(|_| part.is_shortlex(first)) {
        bound = bound.max(2 * (length + span) + part.width);
    }
    if part.anchors.len() > 1 {
        let lassos = || anchors().flat_map(|anchor| &anchor.lassos);
        let head = anchors().map(|anchor| plan.heads.longest(anchor.state)).max()?;
        let lead = lassos().map(|lasso| lasso.lead.len()).max()?;
        let period = lassos().map(|lasso| plan.periods.word(lasso.run.period).len()).max()?;
        let outside_run = head + lead + endings.anywhere;
        bound = bound.max(2 * outside_run + leap + period / 2 * 2);

        let has_one_period = lassos().map(|lasso| lasso.run.period).all_equal();
        let runless = if has_one_period { 0 } else { outside_run + 2 * period };
        let settled = anchors().map(Anchor::shortest).max()?.max(runless);
        if first.hi < settled {
            bound = bound.max(2 * settled + part.width);
        }
    }
    Some(bound)
}

/// The most letters of a head that a script within `anchor` pops, or pushes.
fn retyped_head(plan: &Plan, anchor: &Anchor) -> usize {
    if plan.heads.count(anchor.state) > 1 {
        return plan.heads.longest(anchor.state);
    }
    let as_pads = anchor.head.iter().rev().zip(anchor.pad.iter().rev().cycle()).take_while(|(a, b)| a == b);
    anchor.head.len() - as_pads.count()
}
