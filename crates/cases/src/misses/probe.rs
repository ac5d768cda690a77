//! What a miss tells about a validator, and how much that is worth.
//!
//! A miss *probes* for one kind of fault at one place. The minimal DFA joins places that a pattern spells apart,
//! and splits up a place that a pattern repeats. So a place is told in several ways: by its branch or only by its
//! class, and alone or with what stands on one side.

use automata::StateId;

use super::trial::{Change, Place, Trial};
use crate::paths::{BranchId, Routes};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Probe(Change, Spot);

/// A side is `None` at an end of the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Spot {
    Anywhere,
    Class(usize),
    ClassAfter(Option<usize>, usize),
    ClassBefore(usize, Option<usize>),
    BranchAfter(Option<BranchId>, BranchId),
    BranchBefore(BranchId, Option<BranchId>),
}

/// The probes of a trial, each with its worth.
pub(crate) fn probes(routes: &Routes<'_>, (place, change): Trial) -> impl Iterator<Item = (Probe, u32)> {
    let mut spots = [(Spot::Anywhere, 0); 6];
    // Every kind of change is shown once, and the plainest even among a few misses.
    spots[0].1 = match change {
        Change::Neighbour(_) => 0,
        Change::CutBefore | Change::Drop | Change::Double | Change::DoubleStretch => 100,
        _ => 40,
    };
    if let Place::Branch { branch, before, after } = place {
        let (step, class_of) = (routes.branches[branch], |branch: BranchId| routes.branches[branch].class);
        let likelihood = likelihood(routes, branch, change);
        // With no branch given, a side is known only if the word can start or end there.
        let knows_before = before.is_some() || step.source == StateId::START;
        let knows_after = after.is_some() || routes.dfa.is_final(step.target);
        let [worth_before, worth_after] = [knows_before, knows_after]
            .map(|is_known| if is_known && likelihood > 1 { likelihood } else { 0 });
        spots[1..].copy_from_slice(&[
            (Spot::Class(step.class), 4 * likelihood),
            (Spot::ClassAfter(before.map(class_of), step.class), worth_before),
            (Spot::ClassBefore(step.class, after.map(class_of)), worth_after),
            (Spot::BranchAfter(before, branch), worth_before),
            (Spot::BranchBefore(branch, after), worth_after),
        ]);
    }
    spots.into_iter().filter(|&(_, worth)| worth > 0).map(move |(spot, worth)| (Probe(change, spot), worth))
}

/// How likely a validator is to let this change through. At 1 it is probed only once for each class.
fn likelihood(routes: &Routes<'_>, branch: BranchId, change: Change) -> u32 {
    let (class, source) = (routes.class(branch), routes.branches[branch].source);
    // A single letter may still be the end of a range, which the DFA splits where it leads to several states.
    let is_literal = class.ends.len() == 1
        && class.neighbours.iter().all(|&letter| routes.dfa.step(source, letter).is_none());
    match change {
        Change::Neighbour(_) if !is_literal => 12,
        // A dot that is not escaped lets any letter through.
        Change::Stranger('_') if class.ends == ['.'] => 6,
        Change::Stranger(letter) if is_literal && letter != class.strangers[0] => 0,
        Change::Double => 4,
        Change::Drop | Change::DropStretch | Change::DoubleStretch => 3,
        _ => 1,
    }
}
