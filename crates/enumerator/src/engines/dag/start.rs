//! From a partition to the walks of its parts, and their bounds.

use std::ops::Range;
use std::sync::Mutex;

use automata::{Dfa, Lengths, Meter, StateId, Transition};
use partition::Partition;

use super::growth::Growth;
use super::guided::Guided;
use super::ladder::Ladder;
use super::pacing::PacedWalk;
use super::paper::{Constants, Phases};
use super::pipeline::Pipeline;
use crate::Error;
use crate::tables::plan::Plan;
use crate::tables::{Move, Strata};
use crate::turns::{Bounds, Driver, PartWalk, Request, Scheduler, Turn, Work};

/// The width and the radius that the user gave, if any.
type Given = (Option<usize>, Option<usize>);

/// The engine of [`Method::Dag`](crate::Method::Dag).
pub(crate) fn start_guided(partition: &Partition<'_>, request: &Request) -> Result<Driver, Error> {
    let plan = Plan::new(partition, &mut meter(request))?;
    let bounds =
        bounds_of_plan(partition.dfa(), &plan, request.parts(partition.part_count())?, request.lengths);
    start(partition, &plan, request, bounds, |part, index| {
        Ok((Guided::new(part, &mut meter(request))?, plan.strata(index, request.lengths), usize::MAX))
    })
}

/// The engine of [`Method::Paper`](crate::Method::Paper).
pub(crate) fn start_paper(
    partition: &Partition<'_>,
    given: Given,
    request: &Request,
) -> Result<Driver, Error> {
    let bounds = paper_bounds(partition, given, request)?;
    start(partition, &Plan::new(partition, &mut meter(request))?, request, bounds, |part, _| {
        let constants = Constants::new(part, given.0, given.1)?;
        let strata = Strata::aligned(request.lengths.capped(part.longest_length()), constants.width);
        Ok((Phases::new(part, constants, &request.budget)?, strata, constants.radius))
    })
}

/// The bounds of what [`start_guided`] gives.
pub(crate) fn guided_bounds(partition: &Partition<'_>, request: &Request) -> Result<Bounds, Error> {
    let plan = Plan::new(partition, &mut request.budget.meter("planning the walk"))?;
    Ok(bounds_of_plan(partition.dfa(), &plan, request.parts(partition.part_count())?, request.lengths))
}

fn bounds_of_plan(dfa: &Dfa, plan: &Plan, parts: Range<usize>, lengths: Lengths) -> Bounds {
    // The stream's order shows that a stratum is connected at its bound, and a hop is three edges.
    let distance = match dfa.longest_length() {
        Some(longest) => 3 * 2 * longest,
        None if parts.clone().any(|part| plan.is_narrow(part, lengths)) => usize::MAX,
        None => 3 * plan.distance_bound(parts.clone()),
    };
    Bounds::new(plan.width(parts), distance, lengths)
}

/// The bounds of what [`start_paper`] gives.
pub(crate) fn paper_bounds(
    partition: &Partition<'_>,
    given: Given,
    request: &Request,
) -> Result<Bounds, Error> {
    let (mut meter, lengths) = (request.budget.meter("planning the walk"), request.lengths);
    let (mut widest, mut distance) = (1, 0);
    for index in request.parts(partition.part_count())? {
        let part = partition.part_within(index, &request.budget)?;
        meter.spend(256 * (16 + part.transition_count()))?;
        let Constants { width, radius } = Constants::new(&part, given.0, given.1)?;
        // In a stratum that the range cuts, the scripts of the words left out are merged into the next.
        let merged = match lengths.max {
            Some(max) if max % width != width - 1 => usize::MAX,
            _ if lengths.min % width != 0 => {
                lengths.min.saturating_add(width.saturating_mul(2)).saturating_mul(2)
            }
            _ => 0,
        };
        (widest, distance) = (width.max(widest), radius.saturating_mul(3).max(merged).max(distance));
    }
    Ok(Bounds::new(widest, distance, lengths))
}

fn meter(request: &Request) -> Meter {
    request.budget.meter("the word DAG")
}

/// `prepare` gives a part's growth, its strata, and the radius within which they must be connected.
fn start<G: Growth>(
    partition: &Partition<'_>,
    plan: &Plan,
    request: &Request,
    bounds: Bounds,
    prepare: impl Fn(&Dfa, usize) -> Result<(G, Strata, usize), Error>,
) -> Result<Driver, Error> {
    let (parts, mut meter) = (request.parts(partition.part_count())?, meter(request));
    let mut walks: Vec<Exclusive<G>> = Vec::new();
    for index in parts.clone() {
        let part = partition.part_within(index, &request.budget)?;
        // The part's DFA, its moves, and each state's shortest way to a final one.
        meter.hold::<(Transition, Move)>(part.transition_count())?;
        meter.hold::<(usize, Transition, Move, StateId)>(part.state_count())?;
        let (growth, strata, radius) = prepare(&part, index)?;
        let mut pipeline =
            Pipeline::new(part, growth, plan.ladder(index).map(Ladder::new), radius, request.lengths);
        pipeline.account(&mut meter)?;
        walks.push(Exclusive(Mutex::new(PacedWalk::new(pipeline, strata))));
    }
    Ok(Driver::new(Scheduler::new(walks, parts.start, ()), meter, bounds))
}

/// Makes a walk `Sync`, which its arena is not. Only cloning takes the lock.
struct Exclusive<G>(Mutex<PacedWalk<G>>);

const UNPOISONED: &str = "cloning a walk does not panic";

impl<G: Growth> Clone for Exclusive<G> {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.0.lock().expect(UNPOISONED).clone()))
    }
}

impl<G: Growth> PartWalk for Exclusive<G> {
    type Shared = ();

    #[inline]
    fn advance(&mut self, (): &mut (), work: &mut Work) -> Result<Turn, Error> {
        self.0.get_mut().expect(UNPOISONED).advance(work)
    }
}
