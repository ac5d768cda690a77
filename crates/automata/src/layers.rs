//! Numbers of paths, one length at a time.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::by_state::ByState;
use crate::count::limbs;
use crate::{Dfa, Meter, OverBudget, StateId};

/// How many paths of one length each state has. Only states that have some are listed, in order.
#[derive(Debug)]
pub(crate) struct Layer(Vec<(StateId, BigUint)>);

/// An entry, and the allocator's overhead for its digits.
type EntryCost = (StateId, BigUint, [u64; 2]);

impl Layer {
    /// The layer of length 0.
    pub(crate) fn ones(
        states: impl IntoIterator<Item = StateId>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let layer = Self(states.into_iter().map(|state| (state, BigUint::from(1_u32))).collect());
        meter.hold::<u8>(layer.bytes())?;
        Ok(layer)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &(StateId, BigUint)> {
        self.0.iter()
    }

    pub(crate) fn get(&self, state: StateId) -> Option<&BigUint> {
        let index = self.0.binary_search_by_key(&state, |entry| entry.0).ok()?;
        Some(&self.0[index].1)
    }

    pub(crate) fn release(self, meter: &mut Meter) {
        meter.release::<u8>(self.bytes());
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
            + self.iter().map(|(_, count)| size_of::<EntryCost>() + 8 * limbs(count)).sum::<usize>()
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
        let next = Layer(
            reached.iter().map(|&state| (state, std::mem::take(&mut self.sums[state.index()]))).collect(),
        );
        meter.hold::<u8>(next.bytes())?;
        Ok(next)
    }
}
