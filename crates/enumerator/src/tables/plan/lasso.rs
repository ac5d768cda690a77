//! Lassos: the endless bodies along which two anchors meet.

use automata::{Meter, OverBudget, StateId};
use itertools::Itertools;

use super::periods::{PeriodicRun, Periods};
use crate::tables::{Edge, Position, Step, spell};

/// The body `lead · cycle · cycle · …`, which does not start with the pad.
///
/// If the junction is an endless run of pads, then both are empty and the lasso is the root.
pub(crate) struct Lasso {
    pub(crate) lead: Vec<Step>,
    cycle: Vec<Step>,
    /// The depth of its node that ends in the pad's last detour and so is not real, if it has one.
    unreal_depth: Option<usize>,
    /// The run of cycles, or of pads.
    pub(crate) run: PeriodicRun,
    /// The anchor on the other side, unless this is an entry.
    pub(crate) child: Option<usize>,
}

impl Lasso {
    pub(crate) fn of_pads(pad: &[char], periods: &mut Periods) -> Self {
        Self {
            lead: Vec::new(),
            cycle: Vec::new(),
            unreal_depth: None,
            run: if pad.is_empty() { PeriodicRun::default() } else { periods.run_of(pad) },
            child: None,
        }
    }

    /// The lasso `lead · cycle · …` from an anchor, which is given as its state, pad and last detour.
    pub(super) fn new<P: Position>(
        (state, pad, last_detour): (StateId, &[char], usize),
        lead: &str,
        cycle: &str,
        moves: &P::Table,
        periods: &mut Periods,
    ) -> Self {
        let (lead_len, cycle_len) = (lead.chars().count(), cycle.chars().count());
        let endless = lead.chars().chain(cycle.chars().cycle());
        // Two periodic words that agree for the sum of their periods agree for ever.
        let horizon = lead_len + cycle_len + pad.len();
        let agreed =
            endless.clone().zip(pad.iter().cycle()).take(horizon).take_while(|(a, b)| a == *b).count();
        if agreed == horizon {
            return Self::of_pads(pad, periods);
        }
        let padding = agreed / pad.len() * pad.len();
        let mut steps = spell::<P>(state, endless.skip(padding), moves);
        let lead = steps.by_ref().take(lead_len.saturating_sub(padding)).collect();
        let cycle: Vec<Step> = steps.take(cycle_len).collect();
        assert_eq!(cycle.len(), cycle_len, "the lead ends on a state of which the cycle is a loop");
        let run = periods.run_of(&cycle.iter().map(|step| step.edge.letter).collect_vec());
        let unreal_depth = (last_detour <= agreed - padding).then_some(last_detour);
        Self { lead, cycle, unreal_depth, run, child: None }
    }

    pub(crate) fn is_root(&self) -> bool {
        self.cycle.is_empty()
    }

    /// The edge out of its node at `depth`.
    #[inline]
    pub(crate) fn edge(&self, depth: usize) -> Option<Edge> {
        self.step(depth).map(|step| step.edge)
    }

    #[inline]
    fn step(&self, depth: usize) -> Option<Step> {
        match depth.checked_sub(self.lead.len()) {
            None => Some(self.lead[depth]),
            Some(beyond) => Some(self.cycle[beyond.checked_rem(self.cycle.len())?]),
        }
    }
}

/// The *junction node* of a lasso: its deepest real node that fits the stratum.
#[derive(Clone, Copy, Default)]
pub(crate) struct JunctionNode {
    pub(crate) depth: usize,
    /// The depth of the deepest node that fits, real or not, and the cost of the edges down to it.
    scanned: usize,
    cost: usize,
}

impl JunctionNode {
    /// Moves down until the next edge would cost more than `room` in all. Returns the steps taken.
    pub(crate) fn deepen(
        &mut self,
        lasso: &Lasso,
        room: usize,
        meter: &mut Meter,
    ) -> Result<usize, OverBudget> {
        let start = self.scanned;
        while let Some(step) = lasso.step(self.scanned).filter(|step| self.cost + step.cost as usize <= room)
        {
            meter.tick(1)?;
            self.scanned += 1;
            self.cost += step.cost as usize;
            if step.is_detour && lasso.unreal_depth != Some(self.scanned) {
                self.depth = self.scanned;
            }
        }
        Ok(1 + self.scanned - start)
    }
}
