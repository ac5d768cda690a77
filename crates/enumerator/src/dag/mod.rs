//! The word-DAG engines, which are section 5 of the paper.
//!
//! For each stratum: grow the word DAG, span the stratum's words by a tree, order the tree with `hamilton`,
//! and queue the scripts. The two engines differ only in how the DAG grows.

mod guided;
mod label;
mod ladder;
mod lane;
mod paper;
mod pipeline;
mod reducer;
mod script_queue;
mod sizes;
mod spanning;

use automata::{Budget, Dfa};
use partition::Partition;
use worddag::NodeId;

use self::guided::Guided;
use self::label::Dag;
use self::ladder::Ladder;
use self::lane::DagLane;
use self::paper::{Constants, Phases};
use self::pipeline::Pipeline;
use crate::rota::{Rota, Source};
use crate::strata::{Strata, Stratum};
use crate::stream::Plan;
use crate::{Error, Options};

/// A way to grow the DAG until it holds a stratum's words and the paths that connect them.
trait Growth: Send {
    /// Sets the stratum to grow next, and tells whether it is the last.
    fn begin(&mut self, stratum: Stratum, is_last: bool);

    /// Takes one step.
    fn step(&mut self, dag: &mut Dag) -> Result<Grown, Error>;

    /// The bytes that it holds beside the DAG.
    fn bytes(&self) -> usize;
}

enum Grown {
    Nothing,
    /// A word of the stratum, each of which comes once.
    Word(NodeId),
    /// The whole stratum.
    All,
}

impl From<worddag::Full> for Error {
    fn from(_: worddag::Full) -> Self {
        Self::OutOfMemory
    }
}

/// The engine of [`Method::Dag`](crate::Method::Dag).
pub(crate) fn guided_engine(dfa: &Dfa, options: &Options) -> Result<Box<dyn Source>, Error> {
    engine(dfa, options, |part, plan, index| {
        Ok((Guided::new(part), plan.strata(index, options.lengths), usize::MAX))
    })
}

/// The engine of [`Method::Paper`](crate::Method::Paper).
pub(crate) fn paper_engine(
    dfa: &Dfa,
    width: Option<usize>,
    radius: Option<usize>,
    options: &Options,
) -> Result<Box<dyn Source>, Error> {
    engine(dfa, options, |part, _, _| {
        let constants = Constants::new(part, width, radius)?;
        let strata = Strata::aligned(options.lengths.capped(part.longest_length()), constants.width);
        Ok((Phases::new(part, constants, &options.budget)?, strata, constants.radius))
    })
}

/// The widest stratum of the paper's algorithm, and its bound on scripts.
pub(crate) fn paper_bounds(
    partition: &Partition<'_>,
    width: Option<usize>,
    radius: Option<usize>,
    budget: &Budget,
) -> Result<(usize, usize), Error> {
    let mut meter = budget.meter("planning the walk");
    let mut bounds = (1, 0);
    for part in (0..).map_while(|index| partition.part(index)) {
        meter.spend(256 * (16 + part.transition_count()))?;
        let constants = Constants::new(&part, width, radius)?;
        bounds = (constants.width.max(bounds.0), constants.radius.saturating_mul(3).max(bounds.1));
    }
    Ok(bounds)
}

/// `prepare` gives a part's growth, its strata, and the radius within which they must be connected.
fn engine<G: Growth + 'static>(
    dfa: &Dfa,
    options: &Options,
    prepare: impl Fn(&Dfa, &Plan, usize) -> Result<(G, Strata, usize), Error>,
) -> Result<Box<dyn Source>, Error> {
    let partition = Partition::new(dfa, &options.budget)?;
    let parts = options.parts(partition.part_count())?;
    let mut meter = options.budget.meter("the word DAG");
    let plan = Plan::new(&partition, &mut meter.clone())?;
    let mut lanes: Vec<DagLane<G>> = Vec::new();
    for (index, part) in parts.clone().filter_map(|index| Some((index, partition.part(index)?))) {
        meter.hold::<[u8; 64]>(part.state_count() + part.transition_count())?;
        let (growth, strata, radius) = prepare(&part, &plan, index)?;
        let mut pipeline =
            Pipeline::new(part, growth, plan.ladder(index).map(Ladder::new), radius, options.lengths);
        pipeline.account(&mut meter)?;
        lanes.push(DagLane::new(pipeline, strata));
    }
    Ok(Rota::boxed(lanes, parts.start, (), meter))
}
