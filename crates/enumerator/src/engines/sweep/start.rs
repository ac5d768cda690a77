//! From a partition to the sweeps of its parts, and their bound.

use std::sync::Arc;

use automata::{BigUint, Lengths, Meter, OverBudget};
use itertools::Itertools;
use partition::Partition;

use super::family::Family;
use super::route::{Leg, route};
use super::skeletons::families;
use super::walk::{SweepWalk, SweptPart};
use crate::Error;
use crate::tables::plan::Periods;
use crate::tables::{Strata, Stratum, Tally};
use crate::turns::{Bounds, Driver, Request, Scheduler, jump};

/// The plan of the sweep engine for one language and range of lengths.
pub(crate) struct Sweep {
    parts: Vec<Arc<SweptPart>>,
    periods: Arc<Periods>,
    lengths: Lengths,
}

impl Sweep {
    /// `None` if the language, which must be infinite, is not a few families. The strata are those of the stream
    /// engine, and must hold no word outside `lengths`.
    pub(crate) fn new(
        partition: &Partition<'_>,
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Result<Option<Self>, OverBudget> {
        const HAS_LOOP: &str = "a part of an infinite language has a family with a loop";
        let mut periods = Periods::default();
        let Some(parts) = families(partition, &mut periods, meter)? else { return Ok(None) };
        let parts = parts.into_iter().map(|families| {
            let shortest = families.iter().map(Family::shortest).min().expect(HAS_LOOP);
            let width = families.iter().map(|family| family.loops[0].len()).max().expect(HAS_LOOP);
            let strata = Strata::fitted(lengths, shortest, width);
            Arc::new(SweptPart { route: route(&families), families, strata, width })
        });
        Ok(Some(Self { parts: parts.collect(), periods: Arc::new(periods), lengths }))
    }

    /// No script but a part's first is longer.
    pub(crate) fn distance_bound(&self) -> usize {
        self.parts.iter().filter_map(|part| self.part_bound(part)).max().unwrap_or(0)
    }

    /// `None` if the part has no stratum. `docs/theory.md` derives each term.
    fn part_bound(&self, part: &SweptPart) -> Option<usize> {
        let first = part.strata.peek()?;
        let shortest = part.families.iter().map(Family::shortest).min()?;
        let span = (first.hi - first.lo).max(part.width - 1);
        let range = self.lengths.max.unwrap_or(usize::MAX) - self.lengths.min.max(shortest);
        let (spread, leap) = (span.min(range), (span + part.width).min(range));

        let bound = |&leg: &Leg| {
            let family = &part.families[leg.family];
            // The last length at which a stratum may end that has a loopless word, or has no word of a leg.
            let early = match family.ends() {
                None => (family.shortest() >= first.lo).then(|| family.shortest() + span),
                Some(_) => leg.shortest(family).checked_sub(1).filter(|&length| first.hi <= length),
            };
            let stride = leg.stride_letters(family);
            let along = (stride > 0).then(|| 2 * family.retyped() + 2 * stride + spread);
            let other_loops = [leg.shortest(family) - family.shortest(), stride.saturating_sub(1)];
            let across = family.ends().into_iter().flatten().enumerate().filter_map(|(side, period)| {
                let outside_run = family.outside_run(side)? + other_loops[side];
                Some(2 * outside_run + leap + self.periods.word(period).len() / 2 * 2)
            });
            across.chain(along).chain(early.map(|length| 2 * length + part.width)).max()
        };
        part.route.iter().filter_map(bound).max()
    }

    /// Starts listing. The lengths of `request` must be those of the plan.
    pub(crate) fn start(&self, request: &Request, bounds: Bounds) -> Result<Driver, Error> {
        let (chosen, mut meter) = (request.parts(self.parts.len())?, request.meter());
        let parts = &self.parts[chosen.clone()];
        let mut walks = parts.iter().cloned().map(SweepWalk::new).collect_vec();
        let turns =
            || parts.iter().map(|part| part.strata.clone().map(|stratum| (stratum.hi, stratum))).collect();
        let mut counting = request.budget.meter(jump::TASK);
        let mut count = |part: usize, stratum: Stratum| {
            let SweptPart { families, route, .. } = &*parts[part];
            jump::check_length(stratum, &counting)?;
            counting.spend(32 * route.len())?;
            let words: BigUint = route.iter().map(|leg| leg.count(&families[leg.family], stratum)).sum();
            Ok(Tally { words, turns: false })
        };
        let total =
            || self.lengths.max.map(|_| jump::total(turns(), &mut count)).transpose().map_err(Error::from);
        let window = request.window(total)?;
        for (walk, distance) in walks.iter_mut().zip(jump::distances(window.start, turns(), count)?) {
            let words = u128::try_from(distance.words).unwrap_or(u128::MAX);
            walk.jump(distance.strata, words, &mut meter)?;
        }
        let scheduler = Scheduler::new(walks, chosen.start, Arc::clone(&self.periods));
        Ok(Driver::new(scheduler, meter, bounds).limited(window.size))
    }
}
