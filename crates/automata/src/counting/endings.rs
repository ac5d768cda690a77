//! How many words of a length lead from a state to an end, worked out only for the pairs that a question reaches.
//!
//! A word of `.{1,2000}` passes 2,000 pairs of a state and a length. All two million would take a gigabyte.

use num_bigint::BigUint;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::layers::{Branches, allocated_limbs, branches, limbs};
use crate::raw::{ByState, acyclic_order};
use crate::{Limit, Meter, OverBudget, ShortestPaths, StateId, Transition, TrimNfa};

/// A pair that waits for its targets, with how many of its branches have been looked at.
type Frame = (StateId, u32);

#[derive(Debug)]
pub(super) struct Endings {
    pub(super) branches: Branches,
    /// The fewest and the most letters from each state to an end. A loop makes the most [`u32::MAX`].
    bounds: Vec<(u32, u32)>,
    /// For each length, the states that have been worked out.
    known: Vec<FxHashMap<StateId, BigUint>>,
    /// What the meter holds for `known`.
    bytes: usize,
}

impl Endings {
    pub(super) fn new(nfa: &TrimNfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        let states = nfa.state_count();
        let branches = branches(states, |state| nfa.moves(state).iter().copied(), meter)?;
        let edges = nfa.states().flat_map(|state| branches.of(state).iter().map(move |&(to, _)| (state, to)));
        meter.hold::<(u32, u32)>(states)?;
        // For the two searches, which run one after the other.
        meter.check_room::<[u32; 2]>(4 * states + edges.clone().count())?;

        let steps =
            edges.clone().map(|(source, target)| (source, Transition { letters: '\0'.into(), target }));
        let paths =
            ShortestPaths::to_goals(states, steps, nfa.states().filter(|&state| nfa.is_final(state)), meter)?;
        let fewest = |state| paths.distance(state).expect("the automaton is trimmed") as u32;
        let mut bounds: Vec<(u32, u32)> = nfa.states().map(|state| (fewest(state), u32::MAX)).collect();
        drop(paths);
        let sources = ByState::within(states, edges.map(|(source, target)| (target, source)), meter)?;
        for state in acyclic_order(states, |state| sources.of(state).iter().copied(), meter)? {
            let most = branches.of(state).iter().map(|(target, _)| bounds[target.index()].1 + 1).max();
            bounds[state.index()].1 = most.unwrap_or(0);
        }
        Ok(Self { branches, bounds, known: Vec::new(), bytes: 0 })
    }

    /// The length of the longest word, unless there are ever longer ones.
    pub(super) fn longest(&self) -> Option<usize> {
        self.bounds.first().map_or(Some(0), |&(_, most)| (most < u32::MAX).then_some(most as usize))
    }

    /// The number of words, unless there is none. The pair must have been [filled](Self::fill), or be reached from
    /// the last one that was.
    #[inline]
    pub(super) fn get(&self, state: StateId, length: usize) -> Option<&BigUint> {
        self.is_possible(state, length).then(|| &self.known[length][&state]).filter(|count| !count.is_zero())
    }

    /// Works out a pair and all that it reaches. To make room it may forget all others.
    pub(super) fn fill(
        &mut self,
        state: StateId,
        length: usize,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        if !self.is_missing(state, length) {
            return Ok(());
        }
        let has_others = self.bytes > 0;
        meter.forget_steps();
        match self.search(state, length, meter) {
            Err(OverBudget { limit: Limit::Memory(_), .. }) if has_others => {
                self.forget(meter);
                self.search(state, length, meter)
            }
            outcome => outcome,
        }
    }

    pub(super) fn forget(&mut self, meter: &mut Meter) {
        self.known = Vec::new();
        meter.release::<u8>(std::mem::take(&mut self.bytes));
    }

    fn is_possible(&self, state: StateId, length: usize) -> bool {
        self.bounds.get(state.index()).is_some_and(|&(fewest, most)| {
            fewest as usize <= length && (most == u32::MAX || length <= most as usize)
        })
    }

    fn is_missing(&self, state: StateId, length: usize) -> bool {
        self.is_possible(state, length)
            && self.known.get(length).is_none_or(|known| !known.contains_key(&state))
    }

    fn search(&mut self, state: StateId, length: usize, meter: &mut Meter) -> Result<(), OverBudget> {
        let rows = length.saturating_add(1).saturating_sub(self.known.len());
        // The list of rows may double, and the path has a frame for each.
        self.hold(rows.saturating_mul(2 * size_of::<(FxHashMap<StateId, BigUint>, Frame)>()), meter)?;
        self.known.resize_with(self.known.len() + rows, FxHashMap::default);

        let mut path: Vec<Frame> = vec![(state, 0)];
        while let Some(&(state, done)) = path.last() {
            let (length, top) = (length + 1 - path.len(), path.len() - 1);
            let branches = if length == 0 { &[] } else { self.branches.of(state) };
            let missing =
                (done as usize..branches.len()).find(|&index| self.is_missing(branches[index].0, length - 1));
            if let Some(index) = missing {
                path[top].1 = index as u32 + 1;
                path.push((branches[index].0, 0));
                continue;
            }
            // With no letter left, only a final state is possible.
            let mut count = BigUint::from(length == 0);
            for &(target, letters) in branches {
                count += self.get(target, length - 1).map_or(BigUint::ZERO, |each| each * letters);
            }
            meter.spend(16 + branches.len() * (8 + limbs(&count)))?;
            let row = &self.known[length];
            // A full row doubles. Its buckets are a seventh more than it can take, with a byte of control each.
            let added = if row.len() == row.capacity() { row.len().max(4) * 8 / 7 + 1 } else { 0 };
            let row_bytes = added * (size_of::<(StateId, BigUint)>() + 1);
            meter.check_room::<[u8; 2]>(row_bytes)?;
            self.hold(row_bytes + size_of::<u64>() * allocated_limbs(&count), meter)?;
            // A copy has no spare digits.
            self.known[length].insert(state, count.clone());
            path.pop();
        }
        Ok(())
    }

    fn hold(&mut self, bytes: usize, meter: &mut Meter) -> Result<(), OverBudget> {
        meter.hold::<u8>(bytes).map(|()| self.bytes += bytes)
    }
}
