//! From a partition to the walks of its parts.

use std::ops::Range;
use std::sync::Arc;

use automata::{Dfa, Lengths, Meter, OverBudget};
use partition::Partition;

use super::part::StrataWalk;
use super::walks::{StreamWalk, jump_to_window};
use crate::Error;
use crate::tables::Moves;
use crate::tables::plan::Plan;
use crate::turns::{Bounds, Driver, Request, Scheduler};
use crate::walks::ShortlexWalk;

/// The engine of [`Method::Stream`](crate::Method::Stream), for an infinite language.
pub(crate) fn start(partition: &Partition<'_>, request: &Request) -> Result<Driver, Error> {
    start_parts(partition, request, true)
}

/// Like [`start`], for a language whose strata hold no unwanted word, so that no range is too narrow.
pub(crate) fn start_thinned(partition: &Partition<'_>, request: &Request) -> Result<Driver, Error> {
    start_parts(partition, request, false)
}

/// Lists a finite language, which must have a word, in the cube order of its prefixes. The lengths of `request`
/// must end on its longest word, and leave none out.
pub(crate) fn start_unpadded(dfa: &Dfa, request: &Request) -> Result<Driver, Error> {
    let mut meter = request.meter();
    let plan = Plan::unpadded(dfa, &mut meter)?;
    let walk = StrataWalk::new(&plan, 0, plan.strata(0, request.lengths), None, &mut meter)?;
    drive(vec![StreamWalk::Strata(Box::new(walk))], request.parts(1)?, plan, request, meter)
}

fn start_parts(partition: &Partition<'_>, request: &Request, may_fall_back: bool) -> Result<Driver, Error> {
    let (parts, mut meter) = (request.parts(partition.part_count())?, request.meter());
    let plan = Plan::new(partition, &mut meter)?;
    let mut walks: Vec<StreamWalk> = Vec::new();
    for index in parts.clone() {
        let (strata, is_narrow) =
            (plan.strata(index, request.lengths), may_fall_back && plan.is_narrow(index, request.lengths));
        let short_moves =
            if is_narrow || strata.peek().is_some_and(|first| plan.parts[index].is_shortlex(first)) {
                Some(moves_of_part(partition, index, request, &mut meter)?)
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
    drive(walks, parts, plan, request, meter)
}

fn moves_of_part(
    partition: &Partition<'_>,
    index: usize,
    request: &Request,
    meter: &mut Meter,
) -> Result<Moves, OverBudget> {
    // An only part is the whole language, whose DFA need not be built again.
    let part =
        (partition.part_count() > 1).then(|| partition.part_within(index, &request.budget)).transpose()?;
    Moves::of_dfa(part.as_ref().unwrap_or(partition.dfa()), |_, _| true, meter)
}

fn drive(
    mut walks: Vec<StreamWalk>,
    parts: Range<usize>,
    plan: Plan,
    request: &Request,
    mut meter: Meter,
) -> Result<Driver, Error> {
    let size = jump_to_window(&mut walks, &plan, request, &mut meter)?;
    let bounds = bounds_of_plan(&plan, parts.clone(), request.lengths);
    Ok(Driver::new(Scheduler::new(walks, parts.start, Arc::new(plan)), meter, bounds)
        .with_blocks(request)
        .limited(size))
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
