//! From a partition to the walks of its parts.

use std::ops::Range;
use std::sync::Arc;

use automata::Lengths;
use partition::Partition;

use super::part::{Shared, StrataWalk};
use crate::Error;
use crate::shared::blocks::Blocks;
use crate::shared::graph::Moves;
use crate::shared::plan::Plan;
use crate::shared::{Bounds, Driver, PartWalk, Request, Scheduler, ShortlexWalk, Turn, Work};

#[derive(Clone)]
enum StreamWalk {
    Strata(Box<StrataWalk>),
    /// The range of lengths is narrower than a stratum, so there may be no bounded order.
    Narrow(Box<ShortlexWalk>),
}

impl PartWalk for StreamWalk {
    type Shared = Shared;

    #[inline]
    fn advance(&mut self, shared: &mut Shared, work: &mut Work) -> Result<Turn, Error> {
        match self {
            Self::Strata(part) => Ok(part.advance(shared, work)?),
            Self::Narrow(words) => words.advance(&mut (), work),
        }
    }
}

/// The engine of [`Method::Stream`](crate::Method::Stream), for an infinite language.
pub(crate) fn start(partition: &Partition<'_>, request: &Request) -> Result<Driver, Error> {
    let (parts, mut meter) = (request.parts(partition.part_count())?, request.meter());
    let plan = Arc::new(Plan::new(partition, &mut meter)?);
    let mut walks: Vec<StreamWalk> = Vec::new();
    for index in parts.clone() {
        let (strata, is_narrow) =
            (plan.strata(index, request.lengths), plan.is_narrow(index, request.lengths));
        let short_moves =
            if is_narrow || strata.peek().is_some_and(|first| plan.parts[index].is_shortlex(first)) {
                Some(Moves::of_dfa(&partition.part_within(index, &request.budget)?, |_, _| true, &mut meter)?)
            } else {
                (index == 0)
                    .then(|| Moves::loopless(partition.dfa(), partition.loops(), &mut meter))
                    .transpose()?
            };
        walks.push(
            match short_moves.map(|moves| ShortlexWalk::new(moves, request, &mut meter)).transpose()? {
                Some(words) if is_narrow => StreamWalk::Narrow(Box::new(words)),
                short_words => StreamWalk::Strata(Box::new(StrataWalk::new(
                    &plan,
                    index,
                    strata,
                    short_words,
                    &mut meter,
                )?)),
            },
        );
    }
    let bounds = bounds_of_plan(&plan, parts.clone(), request.lengths);
    let shared = Shared { blocks: Blocks::new(&plan.moves, request), plan };
    Ok(Driver::new(Scheduler::new(walks, parts.start, shared), meter, bounds))
}

/// The bounds of what [`start`] gives.
pub(crate) fn bounds(partition: &Partition<'_>, request: &Request) -> Result<Bounds, Error> {
    let plan = Plan::new(partition, &mut request.budget.meter("planning the walk"))?;
    Ok(bounds_of_plan(&plan, request.parts(partition.part_count())?, request.lengths))
}

fn bounds_of_plan(plan: &Plan, parts: Range<usize>, lengths: Lengths) -> Bounds {
    let falls_back = parts.clone().any(|part| plan.is_narrow(part, lengths));
    let distance = if falls_back { usize::MAX } else { plan.distance_bound(parts.clone()) };
    Bounds { falls_back, ..Bounds::new(plan.width(parts), distance, lengths) }
}
