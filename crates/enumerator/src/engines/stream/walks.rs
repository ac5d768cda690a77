//! The walks of all the parts, and a jump across them.

use std::sync::Arc;

use automata::{BigUint, Meter, OverBudget, StateId};
use itertools::{Either, Itertools};

use super::part::StrataWalk;
use super::round_counter::RoundCounter;
use crate::Error;
use crate::tables::plan::Plan;
use crate::tables::{Counts, Position, Stratum, Tally};
use crate::turns::{PartWalk, Request, Turn, Work, jump};
use crate::walks::{Shortlex, ShortlexWalk};

#[derive(Clone)]
pub(super) enum StreamWalk<P = StateId, W = ShortlexWalk> {
    Strata(Box<StrataWalk<P, W>>),
    /// The range of lengths is narrower than a stratum, so there may be no bounded order.
    Narrow(Box<W>),
}

impl<P: Position, W: Shortlex> PartWalk for StreamWalk<P, W> {
    type Shared = Arc<Plan<P>>;

    #[inline]
    fn advance(&mut self, plan: &mut Arc<Plan<P>>, work: &mut Work) -> Result<Turn, Error> {
        match self {
            Self::Strata(part) => Ok(part.advance(plan, work)?),
            Self::Narrow(words) => Ok(words.turn(work)?),
        }
    }
}

impl StreamWalk {
    /// Its strata, each after its place among the turns. A narrow part never pauses, so it comes whole and first.
    fn turns(&self) -> impl Iterator<Item = (usize, Stratum)> + use<> {
        match self {
            Self::Strata(walk) => Either::Left(walk.strata.clone().map(|stratum| (stratum.hi, stratum))),
            Self::Narrow(_) => Either::Right(std::iter::once((0, Stratum { lo: 0, hi: usize::MAX }))),
        }
    }

    fn count(
        &self,
        stratum: Stratum,
        counter: &mut RoundCounter<'_>,
        short: &mut Counts,
    ) -> Result<Tally, OverBudget> {
        jump::check_length(stratum, &counter.meter)?;
        counter.meter.spend(64)?;
        let (mut tally, short_words) = match self {
            Self::Strata(walk) => {
                let has_short_words = counter.plan.parts[walk.index].has_short_words(stratum);
                (counter.round(walk.index, stratum)?, walk.short_words.as_ref().filter(|_| has_short_words))
            }
            Self::Narrow(words) => (Tally::default(), Some(&**words)),
        };
        if let Some(words) = short_words {
            tally.words += words.count(stratum, short, &mut counter.meter)?;
        }
        Ok(tally)
    }
}

/// Moves walks that have not started to the window of `request`. Gives the window's size, if it has one.
pub(super) fn jump_to_window(
    walks: &mut [StreamWalk],
    plan: &Plan,
    request: &Request,
    meter: &mut Meter,
) -> Result<Option<BigUint>, Error> {
    if !request.jumps() {
        return Ok(None);
    }
    // A shard needs the whole count. A skip needs none greater than itself.
    let cap = request.skip.as_ref().filter(|_| request.shard.is_none());
    let mut counter = RoundCounter::new(plan, cap, request.budget.meter(jump::TASK));
    let mut short_counts = walks.iter().map(|_| Counts::new(cap)).collect_vec();

    let turns = || walks.iter().map(StreamWalk::turns).collect();
    let mut count = |part: usize, stratum| walks[part].count(stratum, &mut counter, &mut short_counts[part]);
    let window = request
        .window(|| Ok(request.lengths.max.map(|_| jump::total(turns(), &mut count)).transpose()?))?;
    let distances = jump::distances(window.start, turns(), count)?;

    let mut work = Work::new(meter.clone());
    for ((walk, mut distance), short) in walks.iter_mut().zip(distances).zip(&mut short_counts) {
        match walk {
            StreamWalk::Strata(walk) => super::jump::jump(walk, distance, &mut counter, short, &mut work)?,
            StreamWalk::Narrow(words) => {
                _ = words.jump(&mut distance.words, usize::MAX, short, &mut counter.meter)?
            }
        }
    }
    *meter = work.meter;
    Ok(window.size)
}
