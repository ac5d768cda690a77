//! How far a jump goes in each part, given the number of words in each stratum.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use automata::{BigUint, Meter, OverBudget};

use crate::tables::{Stratum, Tally};

/// The name of the work, for a meter.
pub(crate) const TASK: &str = "counting the words to skip";

/// How far a jump goes in one part.
#[derive(Default)]
pub(crate) struct Distance {
    /// The strata that are left out, and whether they turn the direction of padding.
    pub(crate) strata: usize,
    pub(crate) turns: bool,
    /// The words to pass after those. They begin with the last whole stratum, if there is one.
    pub(crate) words: BigUint,
}

/// Refuses a stratum of which no word would fit in memory. Counting it may then add lengths without overflow.
pub(crate) fn check_length(stratum: Stratum, meter: &Meter) -> Result<(), OverBudget> {
    meter.check_room::<char>(stratum.lo)
}

/// Shares a jump over `words` among the parts, in the order in which their strata take turns.
///
/// Each part gives its strata, each after the place that it has among the turns. `count` takes a part's index.
pub(crate) fn distances(
    mut words: BigUint,
    mut parts: Vec<impl Iterator<Item = (usize, Stratum)>>,
    mut count: impl FnMut(usize, Stratum) -> Result<Tally, OverBudget>,
) -> Result<Vec<Distance>, OverBudget> {
    let mut distances: Vec<Distance> = parts.iter().map(|_| Distance::default()).collect();
    // For each part that has a whole stratum, whether the last one turns.
    let mut last_turns: Vec<Option<bool>> = vec![None; parts.len()];
    let mut turn =
        |part: usize| parts[part].next().map(|(place, Stratum { lo, hi })| Reverse((place, part, lo, hi)));
    let mut waiting: BinaryHeap<_> = (0..distances.len()).filter_map(&mut turn).collect();
    while let Some(Reverse((_, part, lo, hi))) = waiting.pop().filter(|_| words != BigUint::ZERO) {
        let (tally, distance) = (count(part, Stratum { lo, hi })?, &mut distances[part]);
        if tally.words > words {
            distance.words += words;
            break;
        }
        if let Some(turns) = last_turns[part].replace(tally.turns) {
            distance.strata += 1;
            distance.turns ^= turns;
        }
        words -= &tally.words;
        distance.words = tally.words;
        waiting.extend(turn(part));
    }
    Ok(distances)
}

/// The words of all the parts, which are given as to [`distances`].
pub(crate) fn total(
    parts: Vec<impl Iterator<Item = (usize, Stratum)>>,
    mut count: impl FnMut(usize, Stratum) -> Result<Tally, OverBudget>,
) -> Result<BigUint, OverBudget> {
    let strata =
        parts.into_iter().enumerate().flat_map(|(part, strata)| strata.map(move |turn| (part, turn.1)));
    strata.map(|(part, stratum)| Ok(count(part, stratum)?.words)).sum()
}
