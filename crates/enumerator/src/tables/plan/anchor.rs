//! Anchors, with their heads and pads.

use automata::{Meter, OverBudget, StateId};
use partition::Partition;

use super::lasso::Lasso;
use super::periods::Periods;
use crate::tables::{Moves, Paths};

/// A loopable state that a run can meet before any other.
pub(crate) struct Anchor {
    pub(crate) state: StateId,
    /// The first of its shortest heads.
    pub(crate) head: Vec<char>,
    /// Empty only in an [unpadded](super::Plan::unpadded) plan.
    pub(crate) pad: Vec<char>,
    /// The length of the pad's prefix up to its last detour.
    pub(crate) last_detour: usize,
    /// The length of its tail.
    pub(crate) distance: usize,
    pub(crate) parent: Option<usize>,
    /// Its entry, then one for each child.
    pub(crate) lassos: Vec<Lasso>,
}

impl Anchor {
    pub(super) fn new(
        state: StateId,
        partition: &Partition<'_>,
        moves: &Moves,
        heads: &Paths,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let pad: Vec<char> = partition
            .loops()
            .shortest_loop(partition.dfa(), state, meter)?
            .expect("an anchor is loopable")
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
        meter.hold::<(Self, [Lasso; 2])>(1)?;
        meter.hold::<char>(head.len() + pad.len())?;
        let detours =
            moves.spell(state, pad.iter().copied()).zip(1..).filter(|&(edge, _)| moves.is_detour(edge));
        let last_detour = detours.last().expect("tails lead nearer to a goal, so a loop has a detour").1;
        let distance = moves.tail_len(state);
        Ok(Self { state, head, pad, last_detour, distance, parent: None, lassos: Vec::new() })
    }

    /// The start state as an anchor with no pad, whose trie is all the prefixes.
    pub(super) fn unpadded(moves: &Moves, periods: &mut Periods) -> Self {
        let (state, lassos) = (StateId::START, vec![Lasso::of_pads(&[], periods)]);
        let distance = moves.tail_len(state);
        Self { state, head: Vec::new(), pad: Vec::new(), last_detour: 0, distance, parent: None, lassos }
    }

    /// Its lasso `lead · cycle · cycle · …`.
    pub(super) fn lasso(&self, lead: &str, cycle: &str, moves: &Moves, periods: &mut Periods) -> Lasso {
        Lasso::new((self.state, &self.pad, self.last_detour), lead, cycle, moves, periods)
    }

    /// The length of its shortest word.
    pub(crate) fn shortest(&self) -> usize {
        self.head.len() + self.distance
    }
}
