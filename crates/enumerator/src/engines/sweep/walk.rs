//! One part, stratum by stratum, along its route and back.

use std::ops::Range;
use std::sync::Arc;

use automata::{Meter, OverBudget};

use super::family::{Family, Repeats};
use super::route::Leg;
use crate::Error;
use crate::tables::plan::Periods;
use crate::tables::{Strata, Stratum};
use crate::turns::{PartWalk, Turn, Work};
use crate::walks::bridge::{self, FoldedWord};

/// All that never changes about one part.
pub(super) struct SweptPart {
    pub(super) families: Vec<Family>,
    pub(super) route: Vec<Leg>,
    pub(super) strata: Strata,
    /// Its longest first loop.
    pub(super) width: usize,
}

#[derive(Clone)]
pub(super) struct SweepWalk {
    part: Arc<SweptPart>,
    strata: Strata,
    stratum: Stratum,
    is_paused: bool,
    /// Whether the stratum is walked back.
    is_returning: bool,
    /// What is still to come: of the route, of the leg, and of the words with `second_loops`.
    legs: Range<usize>,
    strides: Range<usize>,
    first_loops: Range<usize>,
    /// The current leg, in the direction in which it is walked.
    leg: Leg,
    second_loops: usize,
    /// The last word that was given, and whether the walk is still on its leg.
    last: Option<(Leg, Repeats)>,
    is_on_last_leg: bool,
    folded: [FoldedWord; 2],
}

impl SweepWalk {
    pub(super) fn new(part: Arc<SweptPart>) -> Self {
        Self {
            strata: part.strata.clone(),
            stratum: Stratum::default(),
            is_paused: false,
            is_returning: true,
            legs: 0..0,
            strides: 0..0,
            first_loops: 0..0,
            leg: part.route[0],
            second_loops: 0,
            last: None,
            is_on_last_leg: false,
            folded: Default::default(),
            part,
        }
    }

    /// Leaves out so many strata, and then so many words.
    pub(super) fn jump(
        &mut self,
        strata: usize,
        mut words: u128,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        self.strata.by_ref().take(strata).for_each(|_| self.is_returning ^= true);
        while words > 0 {
            meter.tick(1)?;
            match self.next_word() {
                Some(_) => words -= 1,
                None => self.start_stratum(meter)?,
            }
        }
        Ok(())
    }

    fn start_stratum(&mut self, meter: &mut Meter) -> Result<(), OverBudget> {
        let stratum = self.strata.next().expect("a walk goes on only if it has a stratum");
        // A letter is in the first script and in its reader's word. Each may reserve double.
        meter.hold::<[char; 4]>(stratum.hi - self.stratum.hi)?;
        (self.stratum, self.legs) = (stratum, 0..self.part.route.len());
        self.is_returning ^= true;
        Ok(())
    }

    /// Moves to the next word of the stratum.
    #[inline]
    fn next_word(&mut self) -> Option<Repeats> {
        loop {
            // First loops fall as second ones rise, so both ends of the word move one way.
            if let Some(first_loops) = take(&mut self.first_loops, !self.leg.is_backward) {
                return Some([first_loops, self.second_loops]);
            }
            if let Some(strides) = take(&mut self.strides, self.leg.is_backward) {
                self.second_loops = self.leg.first + strides * self.leg.stride;
                self.first_loops =
                    self.part.families[self.leg.family].first_loops(self.second_loops, self.stratum);
                continue;
            }
            let leg = self.part.route[take(&mut self.legs, self.is_returning)?];
            self.leg = Leg { is_backward: leg.is_backward ^ self.is_returning, ..leg };
            self.strides = leg.strides(&self.part.families[leg.family], self.stratum.hi);
            self.is_on_last_leg = false;
        }
    }

    /// Writes the script to the first word of a leg.
    fn cross(&mut self, repeats: Repeats, periods: &Periods, work: &mut Work) -> Result<(), OverBudget> {
        let ([old, new], families) = (&mut self.folded, &self.part.families);
        match self.last {
            Some((leg, last)) => families[leg.family].fold(last, usize::from(!leg.is_backward), old),
            None => old.spell(&[]),
        }
        families[self.leg.family].fold(repeats, usize::from(self.leg.is_backward), new);
        bridge::write(old, new, periods, work)
    }
}

impl PartWalk for SweepWalk {
    type Shared = Arc<Periods>;

    #[inline]
    fn advance(&mut self, periods: &mut Arc<Periods>, work: &mut Work) -> Result<Turn, Error> {
        if std::mem::take(&mut self.is_paused) {
            self.start_stratum(&mut work.meter)?;
            work.steps += self.legs.len() as u64;
        }
        let Some(repeats) = self.next_word() else {
            self.is_paused = true;
            return Ok(self.strata.peek().map_or(Turn::Done, |next| Turn::Pause(next.hi)));
        };
        match self.last.filter(|_| self.is_on_last_leg) {
            Some((leg, last)) => self.part.families[leg.family].write(last, repeats, &mut work.script),
            None => self.cross(repeats, periods, work)?,
        }
        (self.last, self.is_on_last_leg) = (Some((self.leg, repeats)), true);
        Ok(Turn::Script)
    }
}

#[inline]
fn take(range: &mut Range<usize>, is_from_end: bool) -> Option<usize> {
    if is_from_end { range.next_back() } else { range.next() }
}
