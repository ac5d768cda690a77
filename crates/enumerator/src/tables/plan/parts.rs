//! The plan as a whole, and of each part.

use automata::{Dfa, Lengths, Meter, OverBudget, StateId, Transition};
use partition::{Classes, Graph, Partition};

use super::{Anchor, Periods, junctions};
use crate::tables::nfa::{Entrance, Role, Subset, Subsets};
use crate::tables::{Moves, Paths, Position, Strata, Stratum};

pub(crate) struct Plan<P: Position = StateId> {
    pub(crate) moves: P::Table,
    /// The transitions before the anchors, turned round. Its paths from an anchor are that anchor's
    /// heads, backwards.
    pub(crate) heads: Paths,
    pub(crate) periods: Periods,
    pub(crate) parts: Vec<PartPlan>,
    /// The longest tail of a state that lies at or after a loop.
    pub(crate) longest_tail: usize,
    /// The length of the longest word that meets no loop, if there is such a word.
    pub(crate) longest_loopless: Option<usize>,
}

pub(crate) struct PartPlan {
    /// A tree of junctions, parents first. A finite language has none.
    pub(crate) anchors: Vec<Anchor>,
    /// The longest pad. With no pad, it is the number of lengths up to the longest word's.
    pub(crate) width: usize,
    /// The length of the shortest word.
    pub(crate) shortest: usize,
    /// If the part has many heads, the strata that start at or below this length are listed in shortlex order.
    /// A head has just a word or two there, so the walk would do little but change heads, which is slow.
    pub(crate) shortlex_until: Option<usize>,
}

/// A part with more heads than this has many.
const FEW_HEADS: usize = 256;

impl Plan {
    pub(crate) fn new(partition: &Partition<'_>, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (dfa, loops) = (partition.dfa(), partition.loops());
        let moves = Moves::cheapest_first(dfa, meter)?;
        meter.hold::<u8>(moves.bytes())?;
        let heads = head_paths(dfa, dfa.start(), |state| !loops.is_loopable(state), meter)?;
        let mut anchors: Vec<Anchor> = Vec::new();
        for state in loops.states().filter(|&state| heads.moves.distance(state).is_some()) {
            let (part, pad) = partition
                .class_of(state)
                .zip(loops.shortest_loop(dfa, state, meter)?)
                .expect("an anchor is loopable");
            anchors.push(Anchor::new::<StateId>(
                (state, part, pad.chars().collect()),
                &moves,
                &heads,
                meter,
            )?);
        }
        let loopless = Paths::new(Moves::loopless(dfa, loops, meter)?, &mut meter.clone())?;
        let loopless = dfa.start().and_then(|start| length_range(&loopless, start));
        Self::join((dfa, partition.classes()), moves, heads, anchors, loopless, meter)
    }

    /// The plan of a finite language, which must have a word, as one anchor with no pad and one stratum.
    pub(crate) fn unpadded(dfa: &Dfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (moves, mut periods) = (Moves::cheapest_first(dfa, meter)?, Periods::default());
        meter.hold::<u8>(moves.bytes())?;
        let heads = Paths::new(Moves::new(1, std::iter::empty(), dfa.start().into_iter(), meter)?, meter)?;
        let longest = dfa.longest_length_within(meter)?.expect("the language is finite");
        let part = PartPlan::new(vec![Anchor::unpadded(&moves, &mut periods)], &heads);
        let parts = vec![PartPlan { width: longest + 1, ..part }];
        Ok(Self { moves, heads, periods, parts, longest_tail: longest, longest_loopless: None })
    }

    /// Three words such that `r zⁱ t` is in the part for all `i`, with `z` no longer than its width.
    pub(crate) fn ladder(&self, part: usize) -> Option<[Vec<char>; 3]> {
        let anchor = self.parts[part].anchors.first()?;
        Some([anchor.head.clone(), anchor.pad.clone(), self.moves.tail(anchor.state).collect()])
    }
}

impl Plan<Subset> {
    /// The plan of an NFA with a loop. `classes` are those of the NFA that the entrance was made for.
    pub(crate) fn of_nfa(
        entrance: &Entrance,
        classes: &Classes,
        max_memory: usize,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let nfa = &entrance.nfa;
        let found = nfa.states().filter_map(|state| match entrance.role(state)? {
            Role::Anchor { part, pad } => Some((state, *part, pad.clone())),
            Role::Head | Role::Loopless => None,
        });
        let moves = Subsets::new(nfa, found.clone().count(), max_memory, meter)?;
        let heads = head_paths(nfa, Some(entrance.start), |state| entrance.is_head(state), meter)?;
        let anchors = found.map(|anchor| Anchor::new::<Subset>(anchor, &moves, &heads, meter));
        let anchors = anchors.collect::<Result<Vec<Anchor>, OverBudget>>()?;
        let loopless = length_range(&entrance.words(None, &mut meter.clone())?, entrance.start);
        Self::join((nfa, classes), moves, heads, anchors, loopless, meter)
    }
}

/// The paths through the states that `is_head` accepts, turned round so that they lead to `start`.
fn head_paths(
    graph: &impl Graph,
    start: Option<StateId>,
    is_head: impl Fn(StateId) -> bool,
    meter: &mut Meter,
) -> Result<Paths, OverBudget> {
    let steps = graph.edges().filter(|&(source, _)| is_head(source));
    let turned = steps.map(|(source, step)| (step.target, Transition { target: source, ..step }));
    Paths::new(Moves::new(graph.state_count(), turned, start.into_iter(), meter)?, meter)
}

/// The lengths of the shortest and the longest path from `start`, if there is one.
fn length_range(paths: &Paths, start: StateId) -> Option<[usize; 2]> {
    Some([paths.moves.distance(start)?, paths.longest(start)])
}

impl<P: Position> Plan<P> {
    /// Joins the anchors into parts. `loopless` has the lengths of the shortest and the longest loopless word.
    fn join(
        (graph, classes): (&impl Graph, &Classes),
        moves: P::Table,
        heads: Paths,
        mut anchors: Vec<Anchor>,
        loopless: Option<[usize; 2]>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        anchors.sort_by_key(|anchor| (anchor.shortest(), anchor.state));
        let from_anchors = graph.search_from(anchors.iter().map(|anchor| anchor.state), meter)?;
        let tails = from_anchors.reached().iter().map(|&state| P::distance(state, &moves));
        let longest_tail = tails.max().unwrap_or(0);

        let mut periods = Periods::default();
        let trees =
            junctions::trees::<P>((graph, classes), anchors, &from_anchors, &moves, &mut periods, meter)?;
        let mut parts: Vec<PartPlan> =
            trees.into_iter().map(|anchors| PartPlan::new(anchors, &heads)).collect();
        if let (Some(first), Some([shortest, longest])) = (parts.first_mut(), loopless) {
            first.shortest = first.shortest.min(shortest);
            first.shortlex_until = first.shortlex_until.map(|length| length.max(longest));
        }
        let longest_loopless = loopless.map(|[_, longest]| longest);
        Ok(Self { moves, heads, periods, parts, longest_tail, longest_loopless })
    }

    /// The strata of a part.
    pub(crate) fn strata(&self, part: usize, lengths: Lengths) -> Strata {
        let PartPlan { anchors, width, shortest, .. } = &self.parts[part];
        Strata::fitted(
            lengths.capped(self.longest_loopless.filter(|_| anchors.is_empty())),
            *shortest,
            *width,
        )
    }

    /// Whether `lengths` is narrower than a stratum of the part and cuts off words below it, so that there may
    /// be no bounded order.
    pub(crate) fn is_narrow(&self, part: usize, lengths: Lengths) -> bool {
        let first = self.strata(part, lengths).peek();
        first.is_some_and(|first| first.lo.max(self.parts[part].shortest) < lengths.min)
    }
}

impl PartPlan {
    /// Whether all of `stratum` is listed in shortlex order, with no round of the anchors.
    pub(crate) fn is_shortlex(&self, stratum: Stratum) -> bool {
        self.shortlex_until.is_some_and(|length| stratum.lo <= length)
    }

    /// Whether any words of `stratum` come before its round, or instead of it.
    pub(crate) fn has_short_words(&self, stratum: Stratum) -> bool {
        self.shortlex_until.is_none() || self.is_shortlex(stratum)
    }

    fn new(anchors: Vec<Anchor>, heads: &Paths) -> Self {
        let has_many_heads =
            anchors.iter().map(|anchor| heads.count(anchor.state)).sum::<usize>() > FEW_HEADS;
        let last_starts = anchors.iter().map(|anchor| heads.longest(anchor.state) + anchor.distance);
        let shortlex_until = last_starts.max().filter(|_| has_many_heads).map(|length| length + 2);
        let width = anchors.iter().map(|anchor| anchor.pad.len()).max().unwrap_or(1);
        Self {
            width,
            shortest: anchors.first().map_or(usize::MAX, Anchor::shortest),
            shortlex_until,
            anchors,
        }
    }
}
