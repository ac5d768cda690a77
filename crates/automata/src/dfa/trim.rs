//! Copies of a table without its useless states, in the one numbering that makes equal DFAs equal tables.

use crate::raw::ByState;
use crate::{Dfa, Meter, OverBudget, StateId};

impl Dfa {
    /// Drops the states that lie on no accepting run from `start`.
    pub(crate) fn trim(&self, start: StateId, meter: &mut Meter) -> Result<Self, OverBudget> {
        let turned = self.edges().map(|(source, step)| (step.target, source));
        let sources = ByState::within(self.state_count(), turned, meter)?;
        let mut can_end: Vec<bool> = self.states().map(|state| self.is_final(state)).collect();
        let mut unvisited: Vec<StateId> = self.states().filter(|&state| self.is_final(state)).collect();
        while let Some(state) = unvisited.pop() {
            meter.tick(1 + sources.of(state).len())?;
            let sources = sources.of(state).iter();
            unvisited.extend(sources.filter(|source| !std::mem::replace(&mut can_end[source.index()], true)));
        }
        self.renumber(start, |state| can_end[state.index()].then_some(state), meter)
    }

    /// Whether a few sweeps from the last state to the first show that a word can end after each. In a table that
    /// is numbered breadth first they mostly do, far sooner than the search of [`Self::trim`].
    pub(crate) fn is_plainly_trim(&self, meter: &mut Meter) -> Result<bool, OverBudget> {
        let mut can_end: Vec<bool> = self.states().map(|state| self.is_final(state)).collect();
        for state in (0..3).flat_map(|_| self.states().rev()) {
            meter.tick(4)?;
            can_end[state.index()] = can_end[state.index()]
                || self.transitions(state).iter().any(|step| can_end[step.target.index()]);
        }
        Ok(!can_end.contains(&false))
    }

    /// Copies what `start` reaches, numbered breadth first, reading each state as its `stand_in`.
    pub(crate) fn renumber(
        &self,
        start: StateId,
        stand_in: impl Fn(StateId) -> Option<StateId>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let mut copy = Self::empty();
        let Some(start) = stand_in(start) else { return Ok(copy) };
        let mut names: Vec<Option<StateId>> = vec![None; self.state_count()];
        names[start.index()] = Some(StateId::START);
        let mut order = vec![start];
        while let Some(&state) = order.get(copy.state_count()) {
            meter.tick(1 + self.transitions(state).len())?;
            for step in self.transitions(state) {
                let Some(target) = stand_in(step.target) else { continue };
                let name = *names[target.index()].get_or_insert_with(|| {
                    order.push(target);
                    StateId::new(order.len() - 1)
                });
                copy.push_transition(step.letters, name);
            }
            copy.push_state(self.is_final(state));
        }
        Ok(copy)
    }
}
