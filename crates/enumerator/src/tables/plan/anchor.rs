//! Anchors, with their heads and pads.

use automata::{Meter, OverBudget, StateId};

use super::lasso::Lasso;
use super::periods::Periods;
use crate::tables::{Moves, Paths, Position, Step, spell};

/// A state with a pad that a run can meet before any other. In a DFA, every loopable state has a pad.
pub(crate) struct Anchor {
    pub(crate) state: StateId,
    pub(super) part: usize,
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
    pub(super) fn new<P: Position>(
        (state, part, pad): (StateId, usize, Vec<char>),
        moves: &P::Table,
        heads: &Paths,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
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
            spell::<P>(state, pad.iter().copied(), moves).zip(1..).filter(|(step, _)| step.is_detour);
        let last_detour = detours.last().expect("tails lead nearer to a goal, so a loop has a detour").1;
        let distance = P::distance(state, moves);
        Ok(Self { state, part, head, pad, last_detour, distance, parent: None, lassos: Vec::new() })
    }

    /// The start state as an anchor with no pad, whose trie is all the prefixes.
    pub(super) fn unpadded(moves: &Moves, periods: &mut Periods) -> Self {
        let (state, lassos) = (StateId::START, vec![Lasso::of_pads(&[], periods)]);
        let distance = moves.tail_len(state);
        Self {
            state,
            part: 0,
            head: Vec::new(),
            pad: Vec::new(),
            last_detour: 0,
            distance,
            parent: None,
            lassos,
        }
    }

    /// Its lasso `lead · cycle · cycle · …`.
    pub(super) fn lasso<P: Position>(
        &self,
        lead_and_cycle: [&str; 2],
        moves: &P::Table,
        periods: &mut Periods,
        meter: &mut Meter,
    ) -> Result<Lasso, OverBudget> {
        let [lead, cycle] = P::close_lasso(self.state, lead_and_cycle, moves, meter)?;
        // A letter is held as a step of the lasso, and twice in the periods.
        meter.hold::<(Step, [char; 2])>(lead.len() + cycle.len())?;
        meter.tick(lead.len() + cycle.len())?;
        Ok(Lasso::new::<P>((self.state, &self.pad, self.last_detour), &lead, &cycle, moves, periods))
    }

    /// The length of its shortest word.
    pub(crate) fn shortest(&self) -> usize {
        self.head.len() + self.distance
    }
}
