//! The stream engine: the cube order of an implicit tree. `docs/theory.md` defines its terms and proves it.
//!
//! Every word that meets a loop is, in one way, `head · pad^j · body · tail`. A stratum is listed by walking
//! the trie of bodies, with as many pads as bring each node's word into the stratum.

mod bound;
mod bridge;
mod cursor;
mod heads;
mod junctions;
mod lasso;
mod part;
mod plan;
mod right_end;
mod trie;

use automata::Dfa;
use partition::Partition;

use self::part::Part;
pub(crate) use self::plan::{Plan, loopless_moves};
use crate::blocks::Blocks;
use crate::graph::Moves;
use crate::rota::{Lane, Rota, Source, Turn, Work};
use crate::shortlex::Shortlex;
use crate::{Error, Options};

/// What the parts of the engine share.
struct Shared {
    plan: Plan,
    blocks: Blocks,
}

enum StreamLane {
    Walked(Box<Part>),
    /// The range of lengths is narrower than a stratum, so there may be no bounded order.
    Narrow(Box<Shortlex>),
}

impl Lane for StreamLane {
    type Shared = Shared;

    #[inline]
    fn advance(&mut self, shared: &mut Shared, work: &mut Work) -> Result<Turn, Error> {
        match self {
            Self::Walked(part) => Ok(part.advance(shared, work)?),
            Self::Narrow(words) => words.advance(&mut (), work),
        }
    }
}

/// The engine of [`Method::Stream`](crate::Method::Stream).
pub(crate) fn engine(dfa: &Dfa, options: &Options) -> Result<Box<dyn Source>, Error> {
    if dfa.is_finite() {
        return crate::shortlex::engine(dfa, options, &Default::default());
    }
    let partition = Partition::new(dfa, &options.budget)?;
    let parts = options.parts(partition.part_count())?;
    let mut meter = options.budget.meter("listing the words");
    let plan = Plan::new(&partition, &mut meter)?;
    let mut lanes: Vec<StreamLane> = Vec::new();
    for index in parts.clone() {
        let strata = plan.strata(index, options.lengths);
        let is_narrow =
            strata.peek().is_some_and(|first| first.lo.max(plan.parts[index].shortest) < options.lengths.min);
        let is_listed_whole =
            is_narrow || strata.peek().is_some_and(|first| plan.parts[index].is_shortlex(first));
        let short_moves = match is_listed_whole.then(|| partition.part(index)).flatten() {
            Some(part) => Some(Moves::of_dfa(&part, |_, _| true)),
            None => (index == 0).then(|| loopless_moves(dfa, partition.loops())),
        };
        lanes.push(match short_moves.map(|moves| Shortlex::new(moves, options, &mut meter)).transpose()? {
            Some(words) if is_narrow => StreamLane::Narrow(Box::new(words)),
            short_words => StreamLane::Walked(Box::new(Part::new(&plan, index, strata, short_words))),
        });
    }
    let blocks = Blocks::new(&plan.moves, options);
    Ok(Rota::boxed(lanes, parts.start, Shared { plan, blocks }, meter))
}
