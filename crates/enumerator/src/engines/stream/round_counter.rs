//! How many words a round of the anchors has.

use automata::{BigUint, Meter, OverBudget};

use crate::tables::plan::{Anchor, Plan};
use crate::tables::{Counts, Stratum, Tally, Weight};

/// Counts the words of a plan's anchors.
pub(super) struct RoundCounter<'a> {
    pub(super) plan: &'a Plan,
    pub(super) bodies: Counts,
    pub(super) heads: Counts,
    pub(super) meter: Meter,
}

impl<'a> RoundCounter<'a> {
    /// Its counts are exact up to `cap`, if that is given.
    pub(super) fn new(plan: &'a Plan, cap: Option<&BigUint>, meter: Meter) -> Self {
        Self { plan, bodies: Counts::new(cap), heads: Counts::new(cap), meter }
    }

    /// The words of a part's round.
    pub(super) fn round(&mut self, part: usize, stratum: Stratum) -> Result<Tally, OverBudget> {
        let (mut tally, part) = (Tally::default(), &self.plan.parts[part]);
        for anchor in part.anchors.iter().filter(|_| !part.is_shortlex(stratum)) {
            for (length, heads) in self.head_lengths(anchor, stratum)? {
                tally.add(&self.under_head(anchor, length, stratum)?, &heads);
            }
        }
        Ok(tally)
    }

    /// Each length that a head which fits may have, with the number of such heads.
    pub(super) fn head_lengths(
        &mut self,
        anchor: &Anchor,
        stratum: Stratum,
    ) -> Result<Vec<(usize, BigUint)>, OverBudget> {
        let paths = &self.plan.heads;
        std::iter::successors(Some(anchor.head.len()), |length| paths.next_length(anchor.state, length + 1))
            .take_while(|length| length + anchor.distance <= stratum.hi)
            .map(|length| {
                Ok((length, self.heads.paths(&paths.moves, anchor.state, length, &mut self.meter)?))
            })
            .collect()
    }

    /// The words under one head of `length` letters, which must fit.
    ///
    /// A real node stands for one path to a final state that does not start with the pad. Each such path either
    /// ends on the pad or leaves it.
    pub(super) fn under_head(
        &mut self,
        anchor: &Anchor,
        length: usize,
        stratum: Stratum,
    ) -> Result<Tally, OverBudget> {
        let (moves, weight) = (&self.plan.moves, weight(anchor, stratum));
        let mut slack = stratum.hi - anchor.distance - length;
        if anchor.pad.is_empty() {
            return self.bodies.below(moves, (anchor.state, 0), weight, &mut self.meter).cloned();
        }
        let mut tally = Tally::default();
        for edge in moves.spell(anchor.state, anchor.pad.iter().copied()) {
            let state = moves.of(edge).source;
            self.meter.spend(16 * moves.from(state).len())?;
            tally.add(&weight.of_ending(moves, state, slack), &1_u32.into());
            for step in moves.from(state) {
                let letters = step.letters.count() - u32::from(step.letters.contains(edge.letter));
                if let Some(slack) = weight.after(slack, step).filter(|_| letters > 0) {
                    let below = self.bodies.below(moves, (step.target, slack), weight, &mut self.meter)?;
                    tally.add(below, &letters.into());
                }
            }
            let Some(rest) = weight.after(slack, moves.of(edge)) else { break };
            slack = rest;
        }
        Ok(tally)
    }
}

/// How many words a real node of `anchor` has in `stratum`.
pub(super) fn weight(anchor: &Anchor, stratum: Stratum) -> Weight {
    match anchor.pad.len() {
        0 => Weight::Once,
        pad => Weight::Padded { pad, spread: stratum.hi - stratum.lo },
    }
}
