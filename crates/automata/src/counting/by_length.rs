//! The number of words of each length.

use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigUint;

use super::layers::{Branches, Layer, branches};
use crate::{Budget, Dfa, Meter, OverBudget};

/// Each length of a range, with its number of words. It holds the counts of only one length at a time.
///
/// ```
/// use automata::{Budget, CountsByLength, Dfa};
///
/// let counts = CountsByLength::new(Dfa::from_pattern("a*b*")?, 2..=3, &Budget::default())?;
/// assert_eq!(counts.collect::<Result<Vec<_>, _>>()?, [(2, 3_u32.into()), (3, 4_u32.into())]);
/// # Ok::<(), automata::CompileError>(())
/// ```
#[derive(Debug)]
pub struct CountsByLength {
    dfa: Arc<Dfa>,
    branches: Branches,
    layer: Layer,
    /// The length of the paths in `layer`.
    reached: usize,
    lengths: RangeInclusive<usize>,
    meter: Meter,
}

impl CountsByLength {
    /// Counts nothing yet. Each length up to the last then takes an addition for each transition.
    ///
    /// # Errors
    /// If a copy of the DFA does not fit the budget. An item is an error if its numbers do not, and is then the last.
    pub fn new(
        dfa: impl Into<Arc<Dfa>>,
        lengths: RangeInclusive<usize>,
        budget: &Budget,
    ) -> Result<Self, OverBudget> {
        let (dfa, mut meter): (Arc<Dfa>, _) = (dfa.into(), budget.meter("counting the words"));
        let moves = |state| dfa.transitions(state).iter().map(|step| (step.letters, step.target));
        let branches = branches(dfa.state_count(), moves, &mut meter)?;
        let layer = Layer::new(dfa.state_count(), &mut meter)?;
        Ok(Self { dfa, branches, layer, reached: 0, lengths, meter })
    }

    fn count_of(&mut self, length: usize) -> Result<BigUint, OverBudget> {
        self.meter.forget_steps();
        while self.reached < length && !self.layer.is_empty() {
            self.layer.lengthen(&self.branches, &mut self.meter)?;
            self.reached += 1;
        }
        self.meter.tick(1)?;
        Ok(self.layer.words(|state| self.dfa.is_final(state)))
    }
}

impl Iterator for CountsByLength {
    type Item = Result<(usize, BigUint), OverBudget>;

    fn next(&mut self) -> Option<Self::Item> {
        let length = self.lengths.next()?;
        let count = self.count_of(length).inspect_err(|_| _ = self.lengths.nth(usize::MAX));
        Some(count.map(|count| (length, count)))
    }
}
