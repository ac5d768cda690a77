//! All that the stream engine works out before its first word.

use automata::{Dfa, Lengths, Meter, OverBudget, StateId, Transition};
use partition::{Loops, Partition};

use super::junctions;
use super::lasso::{Lasso, Periods};
use crate::graph::{Moves, Paths};
use crate::strata::{Strata, Stratum};

pub(crate) struct Plan {
    pub(super) moves: Moves,
    /// The transitions out of non-loopable states, turned round. Its paths from an anchor are that anchor's
    /// heads, backwards.
    pub(super) heads: Paths,
    pub(super) periods: Periods,
    pub(crate) parts: Vec<PartPlan>,
    /// The longest tail of a state that lies at or after a loop.
    pub(super) longest_tail: usize,
    /// The length of the longest word that meets no loop, if there is such a word.
    pub(super) longest_loopless: Option<usize>,
}

pub(crate) struct PartPlan {
    /// A tree of junctions, parents first. A finite language has none.
    pub(super) anchors: Vec<Anchor>,
    /// The longest pad.
    pub(crate) width: usize,
    /// The length of the shortest word.
    pub(crate) shortest: usize,
    /// If the part has many heads, the strata that start at or below this length are listed in shortlex order.
    /// A head has just a word or two there, so the walk would do little but change heads, which is slow.
    pub(super) shortlex_until: Option<usize>,
}

/// A part with more heads than this has many.
const FEW_HEADS: usize = 256;

/// A loopable state that a run can meet before any other.
pub(super) struct Anchor {
    pub(super) state: StateId,
    /// The first of its shortest heads.
    pub(super) head: Vec<char>,
    pub(super) pad: Vec<char>,
    /// The length of the pad's prefix up to its last detour.
    pub(super) last_detour: usize,
    /// The length of its tail.
    pub(super) distance: usize,
    pub(super) parent: Option<usize>,
    /// Its entry, then one for each child.
    pub(super) lassos: Vec<Lasso>,
}

impl Anchor {
    fn new(
        state: StateId,
        partition: &Partition<'_>,
        moves: &Moves,
        heads: &Paths,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let pad: Vec<char> = partition
            .loops()
            .shortest_loop(partition.dfa(), state, meter)?
            .unwrap_or_default()
            .chars()
            .collect();
        let mut head: Vec<char> = Vec::new();
        let mut at = state;
        while let Some(step) = heads.moves.from(at).iter().find(|step| step.cost == 0) {
            meter.spend(heads.moves.from(at).len())?;
            head.push(step.letters.first());
            at = step.target;
        }
        head.reverse();
        meter.hold::<char>(256 + head.len() + pad.len())?;
        let detours =
            moves.spell(state, pad.iter().copied()).zip(1..).filter(|&(edge, _)| moves.is_detour(edge));
        let last_detour = detours.last().map_or(0, |(_, length)| length);
        let distance = moves.distance(state).unwrap_or(0);
        Ok(Self { state, head, pad, last_detour, distance, parent: None, lassos: Vec::new() })
    }

    /// The length of its shortest word.
    pub(super) fn shortest(&self) -> usize {
        self.head.len() + self.distance
    }
}

impl Plan {
    pub(crate) fn new(partition: &Partition<'_>, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (dfa, loops) = (partition.dfa(), partition.loops());
        let moves = Moves::cheapest_first(dfa);
        meter.hold::<u8>(moves.bytes())?;
        let turned = dfa.edges().filter(|&(source, _)| !loops.is_loopable(source));
        let turned =
            turned.map(|(source, step)| (step.target, Transition { target: source, ..step })).collect();
        let heads = Paths::new(Moves::new(dfa.state_count(), turned, dfa.start().into_iter()), meter)?;

        let states = loops.states().filter(|&state| heads.moves.distance(state).is_some());
        let anchors = states.map(|state| Anchor::new(state, partition, &moves, &heads, meter));
        let mut anchors = anchors.collect::<Result<Vec<Anchor>, OverBudget>>()?;
        anchors.sort_by_key(|anchor| (anchor.shortest(), anchor.state));
        let from_anchors = dfa.paths_from(anchors.iter().map(|anchor| anchor.state));
        let longest_tail =
            from_anchors.reached().iter().filter_map(|&state| moves.distance(state)).max().unwrap_or(0);

        let mut periods = Periods::default();
        let trees = junctions::trees(partition, anchors, &from_anchors, &moves, &mut periods, meter)?;
        let mut parts: Vec<PartPlan> =
            trees.into_iter().map(|anchors| PartPlan::new(anchors, &heads)).collect();

        let loopless = Paths::new(loopless_moves(dfa, loops), &mut meter.clone())?;
        let shortest_loopless = dfa.start().and_then(|start| loopless.moves.distance(start));
        let longest_loopless = shortest_loopless.map(|_| loopless.longest(StateId::START));
        if let (Some(first), Some(shortest), Some(longest)) =
            (parts.first_mut(), shortest_loopless, longest_loopless)
        {
            first.shortest = first.shortest.min(shortest);
            first.shortlex_until = first.shortlex_until.map(|length| length.max(longest));
        }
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

    /// Three words such that `r zⁱ t` is in the part for all `i`, with `z` no longer than its width.
    pub(crate) fn ladder(&self, part: usize) -> Option<[Vec<char>; 3]> {
        let anchor = self.parts[part].anchors.first()?;
        Some([anchor.head.clone(), anchor.pad.clone(), self.moves.tail(anchor.state).collect()])
    }
}

impl PartPlan {
    /// Whether all of `stratum` is listed in shortlex order, so that the cursors sit it out.
    pub(super) fn is_shortlex(&self, stratum: Stratum) -> bool {
        self.shortlex_until.is_some_and(|length| stratum.lo <= length)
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

/// The moves of the words that meet no loop.
pub(crate) fn loopless_moves(dfa: &Dfa, loops: &Loops) -> Moves {
    let is_loopless = |state: &StateId| !loops.is_loopable(*state);
    let edges =
        dfa.edges().filter(|(source, step)| is_loopless(source) && is_loopless(&step.target)).collect();
    Moves::new(
        dfa.state_count(),
        edges,
        dfa.states().filter(|state| is_loopless(state) && dfa.is_final(*state)),
    )
}
