//! Items grouped by state.

use crate::limits::unmetered;
use crate::{Meter, OverBudget, StateId};

/// Items grouped by state, in one allocation. Each group keeps the order in which its items came.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct ByState<T> {
    offsets: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy> ByState<T> {
    pub fn new(states: usize, items: impl Iterator<Item = (StateId, T)> + Clone) -> Self {
        unmetered(|meter| Self::within(states, items, meter))
    }

    pub fn within(
        states: usize,
        mut items: impl Iterator<Item = (StateId, T)> + Clone,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let mut offsets = vec![0; states + 2];
        items.clone().try_for_each(|(state, _)| {
            offsets[state.index() + 2] += 1;
            meter.tick(1)
        })?;
        for index in 1..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let filler = items.clone().next();
        let mut grouped = filler.map_or_else(Vec::new, |(_, item)| vec![item; offsets[states + 1]]);
        items.try_for_each(|(state, item)| {
            let slot = &mut offsets[state.index() + 1];
            grouped[*slot] = item;
            *slot += 1;
            meter.tick(1)
        })?;
        Ok(Self { offsets, items: grouped })
    }

    #[inline]
    pub fn of(&self, state: StateId) -> &[T] {
        &self.items[self.offsets[state.index()]..self.offsets[state.index() + 1]]
    }
}
