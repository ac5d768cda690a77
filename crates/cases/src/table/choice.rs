//! Keeps few of the candidates: again and again the one that catches the most slips that are left.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::hunt::Hunt;
use super::rows::Score;
use crate::slips::Rank;

/// What it is worth to catch a slip, where the rows do not suffice for all.
fn worth(rank: Rank) -> usize {
    match rank {
        Rank::Exact => 6,
        Rank::Broad => 4,
        Rank::Rare => 1,
    }
}

/// At most `limit` candidates, each with the quarry that explains it best, and how many slips they catch.
pub(super) fn choose(hunt: &Hunt<'_>, limit: usize) -> (Vec<(usize, usize)>, Score) {
    let Hunt { candidates, quarries, .. } = hunt;
    let mut catches = vec![Vec::new(); candidates.len()];
    for (index, quarry) in quarries.iter().enumerate() {
        quarry.caught_by.iter().for_each(|&candidate| catches[candidate].push(index));
    }
    let rank = |candidate: usize, is_caught: &[bool]| {
        let open = catches[candidate].iter().filter(|&&quarry| !is_caught[quarry]);
        let worth: usize = open.map(|&quarry| worth(quarries[quarry].slip.rank)).sum();
        (worth, Reverse(candidates[candidate].text.len()), Reverse(candidate))
    };
    let (mut is_caught, mut chosen) = (vec![false; quarries.len()], Vec::new());
    // However small the limit, the best plain candidate of each verdict comes first.
    let best = |matches: bool| {
        let alike = (0..candidates.len()).filter(|&candidate| candidates[candidate].matches == matches);
        alike.max_by_key(|&candidate| {
            (hunt.letters.are_plain(&candidates[candidate].text), rank(candidate, &is_caught))
        })
    };
    let mut firsts = [best(true), best(false)].into_iter().flatten();
    let mut queue: BinaryHeap<_> =
        (0..candidates.len()).map(|candidate| rank(candidate, &is_caught)).collect();
    while chosen.len() < limit {
        let Some(candidate) = firsts.next().or_else(|| {
            while let Some(earlier @ (1.., _, Reverse(candidate))) = queue.pop() {
                // Worth only falls, so a candidate that has kept its worth is the best.
                match rank(candidate, &is_caught) {
                    now if now == earlier => return Some(candidate),
                    now => queue.push(now),
                }
            }
            None
        }) else {
            break;
        };
        let telling = |&quarry: &usize| {
            (quarries[quarry].caught_by[0] != candidate, is_caught[quarry], quarries[quarry].slip.rank)
        };
        chosen
            .extend(catches[candidate].iter().copied().min_by_key(telling).map(|quarry| (candidate, quarry)));
        catches[candidate].iter().for_each(|&quarry| is_caught[quarry] = true);
    }
    let changing = quarries.iter().filter(|quarry| !quarry.caught_by.is_empty()).count();
    let undecided = quarries.iter().filter(|quarry| quarry.is_open()).count();
    (chosen, Score { caught: is_caught.iter().filter(|&&is_caught| is_caught).count(), changing, undecided })
}
