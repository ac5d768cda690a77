//! From a DFA's partition, or from an NFA's classes, to the walks of the parts.

use std::ops::Range;
use std::sync::Arc;

use automata::{Dfa, Lengths, Meter, OverBudget};
use partition::{Classes, Partition};

use super::part::StrataWalk;
use super::walks::{StreamWalk, jump_to_window};
use crate::Error;
use crate::tables::nfa::{Entrance, NfaTable, Subset};
use crate::tables::plan::Plan;
use crate::tables::{Moves, Position};
use crate::turns::{Bounds, Driver, Request, Scheduler};
use crate::walks::{Shortlex, ShortlexWalk, SubsetWalk};

const PLANNING: &str = "planning the walk";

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
    jump_and_drive(vec![StreamWalk::Strata(Box::new(walk))], request.parts(1)?, plan, request, meter)
}

/// Like [`start`], for an NFA. `request` must not jump.
pub(crate) fn start_nfa(nfa: &NfaTable, classes: &Classes, request: &Request) -> Result<Driver, Error> {
    let (parts, mut meter) = (request.parts(classes.part_count)?, request.meter());
    let (plan, entrance, bytes) = plan_nfa(nfa, classes, request)?;
    meter.hold::<u8>(bytes)?;
    let walks = walks(&plan, parts.clone(), (request.lengths, true), &mut meter, |part, meter| {
        Ok(SubsetWalk::new(entrance.words(part, meter)?, entrance.start, request))
    })?;
    Ok(drive(walks, parts, plan, request, meter))
}

/// The bounds of what [`start`] gives.
pub(crate) fn bounds(partition: &Partition<'_>, request: &Request) -> Result<Bounds, Error> {
    let plan = Plan::new(partition, &mut request.budget.meter(PLANNING))?;
    Ok(bounds_of_plan(&plan, request.parts(partition.part_count())?, request.lengths))
}

/// The bounds of what [`start_nfa`] gives.
pub(crate) fn nfa_bounds(nfa: &NfaTable, classes: &Classes, request: &Request) -> Result<Bounds, Error> {
    let parts = request.parts(classes.part_count)?;
    Ok(bounds_of_plan(&plan_nfa(nfa, classes, request)?.0, parts, request.lengths))
}

/// The plan, its entrance, and the bytes that they hold.
fn plan_nfa(
    nfa: &NfaTable,
    classes: &Classes,
    request: &Request,
) -> Result<(Plan<Subset>, Entrance, usize), Error> {
    // Where the plan is not small it is mostly exponential, so a long search would only delay the refusal.
    let budget = &request.budget;
    let meter = &mut budget.with_max_steps(budget.max_steps() / 4).meter(PLANNING);
    let planned = Entrance::new(nfa, classes, meter).and_then(|entrance| {
        Ok((Plan::of_nfa(&entrance, classes, budget.max_memory(), meter)?, entrance, meter.bytes()))
    });
    planned.map_err(|over| if over.is_size_limit() { Error::NoSmallPlan(over) } else { over.into() })
}

fn start_parts(partition: &Partition<'_>, request: &Request, may_fall_back: bool) -> Result<Driver, Error> {
    let (parts, mut meter) = (request.parts(partition.part_count())?, request.meter());
    let plan = Plan::new(partition, &mut meter)?;
    let walks = walks(&plan, parts.clone(), (request.lengths, may_fall_back), &mut meter, |part, meter| {
        let moves = match part {
            None => Moves::loopless(partition.dfa(), partition.loops(), meter)?,
            // An only part is the whole language, whose DFA need not be built again.
            Some(_) if partition.part_count() == 1 => Moves::of_dfa(partition.dfa(), |_, _| true, meter)?,
            Some(part) => Moves::of_dfa(&partition.part_within(part, &request.budget)?, |_, _| true, meter)?,
        };
        ShortlexWalk::new(moves, request, meter)
    })?;
    jump_and_drive(walks, parts, plan, request, meter)
}

/// `in_shortlex` lists the words of a part or, given `None`, the loopless words.
fn walks<P: Position, W: Shortlex>(
    plan: &Plan<P>,
    parts: Range<usize>,
    (lengths, may_fall_back): (Lengths, bool),
    meter: &mut Meter,
    in_shortlex: impl Fn(Option<usize>, &mut Meter) -> Result<W, OverBudget>,
) -> Result<Vec<StreamWalk<P, W>>, OverBudget> {
    let walk = |index: usize| {
        if may_fall_back && plan.is_narrow(index, lengths) {
            return Ok(StreamWalk::Narrow(Box::new(in_shortlex(Some(index), meter)?)));
        }
        let strata = plan.strata(index, lengths);
        let short_words = if strata.peek().is_some_and(|first| plan.parts[index].is_shortlex(first)) {
            Some(in_shortlex(Some(index), meter)?)
        } else {
            (index == 0).then(|| in_shortlex(None, meter)).transpose()?
        };
        Ok(StreamWalk::Strata(Box::new(StrataWalk::new(plan, index, strata, short_words, meter)?)))
    };
    parts.map(walk).collect()
}

fn jump_and_drive(
    mut walks: Vec<StreamWalk>,
    parts: Range<usize>,
    plan: Plan,
    request: &Request,
    mut meter: Meter,
) -> Result<Driver, Error> {
    let size = jump_to_window(&mut walks, &plan, request, &mut meter)?;
    Ok(drive(walks, parts, plan, request, meter).limited(size))
}

fn drive<P: Position, W: Shortlex>(
    walks: Vec<StreamWalk<P, W>>,
    parts: Range<usize>,
    plan: Plan<P>,
    request: &Request,
    meter: Meter,
) -> Driver {
    let bounds = bounds_of_plan(&plan, parts.clone(), request.lengths);
    Driver::new(Scheduler::new(walks, parts.start, Arc::new(plan)), meter, bounds).with_blocks(request)
}

fn bounds_of_plan<P: Position>(plan: &Plan<P>, parts: Range<usize>, lengths: Lengths) -> Bounds {
    let falls_back = parts.clone().any(|part| plan.is_narrow(part, lengths));
    let distance = if falls_back { usize::MAX } else { plan.distance_bound(parts.clone()) };
    Bounds { falls_back, ..Bounds::new(plan.width(parts), distance, lengths) }
}
