//! Numbers of paths, one length at a time.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::raw::ByState;
use crate::{Dfa, Meter, OverBudget, StateId};

/// The 64-bit digits of a number, which measure both its memory and the cost of adding it.
pub(crate) fn limbs(number: &BigUint) -> usize {
    number.bits().div_ceil(64) as usize
}

/// The digits that the allocation of a number takes: its own, and two for the allocator's header and rounding.
pub(crate) fn allocated_limbs(number: &BigUint) -> usize {
    limbs(number) + 2
}

/// How many paths of one length each state has. Only states that have some are listed, in order.
#[derive(Debug)]
pub(crate) struct Layer(Vec<(StateId, BigUint)>);

impl Layer {
    /// The layer of length 0.
    pub(crate) fn ones(
        states: impl IntoIterator<Item = StateId>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        Self(states.into_iter().map(|state| (state, BigUint::from(1_u32))).collect()).held(meter)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &(StateId, BigUint)> {
        self.0.iter()
    }

    pub(crate) fn get(&self, state: StateId) -> Option<&BigUint> {
        let index = self.0.binary_search_by_key(&state, |entry| entry.0).ok()?;
        Some(&self.0[index].1)
    }

    pub(crate) fn release(self, meter: &mut Meter) {
        meter.release::<Self>(1);
        meter.release::<(StateId, BigUint)>(self.0.len());
        meter.release::<u64>(self.digits());
    }

    fn held(self, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.hold::<Self>(1)?;
        meter.hold::<(StateId, BigUint)>(self.0.len())?;
        meter.hold::<u64>(self.digits())?;
        Ok(self)
    }

    fn digits(&self) -> usize {
        self.iter().map(|(_, count)| allocated_limbs(count)).sum()
    }
}

/// Lengthens the paths of a layer by one letter.
#[derive(Debug)]
pub(crate) struct Stepper {
    /// Each state's neighbours, with the number of letters that lead there.
    neighbours: ByState<(StateId, u32)>,
    sums: Vec<BigUint>,
}

impl Stepper {
    /// Adds letters at the end of paths that leave a state.
    pub(crate) fn forwards(dfa: &Dfa) -> Self {
        Self::new(dfa, dfa.edges().map(|(source, step)| (source, (step.target, step.letters.count()))))
    }

    /// Adds letters at the start of paths that end in some states.
    pub(crate) fn backwards(dfa: &Dfa) -> Self {
        Self::new(dfa, dfa.edges().map(|(source, step)| (step.target, (source, step.letters.count()))))
    }

    fn new(dfa: &Dfa, edges: impl Iterator<Item = (StateId, (StateId, u32))>) -> Self {
        // A class such as `\w` is hundreds of ranges to one state, and needs just one multiplication.
        let mut edges: Vec<(StateId, (StateId, u32))> = edges.collect();
        edges.sort_unstable();
        edges.dedup_by(|(from, (to, letters)), (kept_from, (kept_to, total))| {
            let is_parallel = (from, to) == (kept_from, kept_to);
            *total += if is_parallel { *letters } else { 0 };
            is_parallel
        });
        let states = dfa.state_count();
        Self { neighbours: ByState::new(states, edges.iter().copied()), sums: vec![BigUint::zero(); states] }
    }

    pub(crate) fn next(&mut self, layer: &Layer, meter: &mut Meter) -> Result<Layer, OverBudget> {
        let steps =
            |(state, count): &(StateId, BigUint)| (16 + limbs(count)) * self.neighbours.of(*state).len();
        meter.spend(16 + layer.iter().map(steps).sum::<usize>())?;
        let mut reached: Vec<StateId> = Vec::new();
        for (state, count) in layer.iter() {
            for &(neighbour, letters) in self.neighbours.of(*state) {
                if self.sums[neighbour.index()].is_zero() {
                    reached.push(neighbour);
                }
                self.sums[neighbour.index()] += count * letters;
            }
        }
        reached.sort_unstable();
        let counts = reached.iter().map(|&state| (state, std::mem::take(&mut self.sums[state.index()])));
        Layer(counts.collect()).held(meter)
    }
}
