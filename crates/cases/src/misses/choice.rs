//! Texts that are one slip away from a word.
//!
//! A *trial* is one slip at one branch, made in the shortest word through it and through a branch on each side.
//! It gives a miss if the result is no word. There are far more trials than a person wants misses, so the next
//! one tried is always that which [probes](super::probe) the most that no miss has probed yet.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use automata::{Meter, OverBudget};
use itertools::{Itertools, iproduct};
use rustc_hash::FxHashSet;

use super::fault::Miss;
use super::probe::{Probe, probes};
use super::trial::{Change, Place, Trial, attempt};
use crate::paths::{BranchId, Routes, is_separator};

/// Of a larger DFA, only so many branches are tried, evenly spread, or as many as misses are wanted.
const MOST_BRANCHES: usize = 400;
/// Fewer branches are tried if the shortest words through them would have more letters than this in all.
const MOST_LETTERS: usize = 1 << 18;
/// The most branches on one side of a branch that are tried with it.
const MOST_CONTEXTS: usize = 5;

pub(crate) fn misses(
    routes: &Routes<'_>,
    is_miss: &mut dyn FnMut(&str) -> Result<bool, OverBudget>,
    limit: usize,
    meter: &mut Meter,
) -> Result<Vec<Miss>, OverBudget> {
    let (splitting, plain) = trials(routes, limit, meter)?.into_iter().partition(|(_, change)| {
        matches!(*change, Change::Neighbour(letter) | Change::Append(letter) if is_separator(letter))
    });
    let found = choose(routes, plain, is_miss, limit, meter)?;
    if found.is_empty() { choose(routes, splitting, is_miss, limit, meter) } else { Ok(found) }
}

fn choose(
    routes: &Routes<'_>,
    trials: Vec<Trial>,
    is_miss: &mut dyn FnMut(&str) -> Result<bool, OverBudget>,
    limit: usize,
    meter: &mut Meter,
) -> Result<Vec<Miss>, OverBudget> {
    let (mut probed, mut seen, mut found) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
    let worth = |trial: Trial, probed: &FxHashSet<Probe>| -> u32 {
        probes(routes, trial).filter(|(probe, _)| !probed.contains(probe)).map(|(_, worth)| worth).sum()
    };
    meter.hold::<(u32, usize)>(trials.len())?;
    let mut queue: BinaryHeap<(u32, Reverse<usize>)> =
        trials.iter().enumerate().map(|(index, &trial)| (worth(trial, &probed), Reverse(index))).collect();
    while found.len() < limit
        && let Some((earlier_worth @ 1.., Reverse(index))) = queue.pop()
    {
        meter.spend(32)?;
        // Worth only falls, so a trial that has kept its worth is the best.
        let (trial, worth) = (trials[index], worth(trials[index], &probed));
        if worth < earlier_worth {
            queue.push((worth, Reverse(index)));
        } else if let Some(miss) = attempt(routes, trial, meter)?
            && is_miss(&miss.word)?
        {
            probed.extend(probes(routes, trial).map(|(probe, _)| probe));
            if seen.insert(miss.word.clone()) {
                meter.hold::<(Trial, Miss, String)>(1)?;
                meter.hold::<u8>(2 * miss.word.len() + miss.source.len())?;
                found.push((trial, miss));
            }
        }
    }
    found.sort_by_key(|&(trial, _)| trial);
    Ok(found.into_iter().map(|(_, miss)| miss).collect())
}

/// All trials, those in shorter words first.
fn trials(routes: &Routes<'_>, limit: usize, meter: &mut Meter) -> Result<Vec<Trial>, OverBudget> {
    let (branches, mut places) = (tried_branches(routes, limit, meter)?, Vec::new());
    let arrivals = (0..routes.branches.len()).into_group_map_by(|&branch| routes.branches[branch].target);
    let sides = |branches: &mut dyn Iterator<Item = BranchId>| {
        branches.take(MOST_CONTEXTS).map(Some).chain([None]).collect_vec()
    };
    for branch in branches {
        let step = routes.branches[branch];
        let befores = sides(&mut arrivals.get(&step.source).into_iter().flatten().copied());
        for (before, after) in iproduct!(befores, sides(&mut routes.branches_of(step.target))) {
            let place = Place::Branch { branch, before, after };
            meter.spend(routes.lengths.min)?;
            places.extend(place.route(routes).map(|(route, _)| (route.len(), place)));
        }
    }
    places.sort_unstable();
    let ends = routes.states().filter(|&state| routes.ending_in(state).is_some()).take(2).map(Place::End);
    let mut trials = Vec::new();
    for place in places.into_iter().map(|(_, place)| place).chain(ends) {
        let changes = changes(routes, place);
        meter.hold::<Trial>(2 * changes.len())?;
        trials.extend(changes.into_iter().map(|change| (place, change)));
    }
    Ok(trials)
}

fn tried_branches(routes: &Routes<'_>, limit: usize, meter: &mut Meter) -> Result<Vec<BranchId>, OverBudget> {
    meter.spend(routes.branches.len().saturating_mul(routes.lengths.min.saturating_add(1)))?;
    meter.hold::<[BranchId; 3]>(routes.branches.len())?;
    let placed = routes.branches.iter().enumerate();
    let (branches, lengths): (Vec<BranchId>, Vec<usize>) =
        placed.filter_map(|(branch, step)| Some((branch, routes.place(step.source, &[branch])?.1))).unzip();
    let longest = lengths.into_iter().fold(1, usize::max);
    let most = MOST_BRANCHES.max(limit).min(MOST_LETTERS / longest).max(2);
    // Counted from the last, where a repeat reaches its bound.
    let spread = branches.iter().rev().step_by(branches.len().div_ceil(most).max(1));
    Ok(spread.chain(branches.first()).copied().dedup().collect())
}

fn changes(routes: &Routes<'_>, place: Place) -> Vec<Change> {
    let Place::Branch { branch, .. } = place else {
        let added =
            ['x', ' ', '0'].into_iter().flat_map(|letter| [Change::Append(letter), Change::Prepend(letter)]);
        return added.chain([Change::Append('\n')]).collect();
    };
    let class = routes.class(branch);
    let of_length = [
        Change::CutBefore,
        Change::Drop,
        Change::Double,
        Change::DropStretch,
        Change::DoubleStretch,
        Change::DropStart,
    ];
    let neighbours = class.neighbours.iter().map(|&letter| Change::Neighbour(letter));
    of_length
        .into_iter()
        .chain(neighbours)
        .chain(class.strangers.iter().map(|&letter| Change::Stranger(letter)))
        .collect()
}
