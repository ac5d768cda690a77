//! The order of a graph's states along its edges.

use crate::{Meter, OverBudget, StateId};

/// The states of any graph that no loop leads to, each before all of its `targets`.
#[doc(hidden)]
pub fn acyclic_order<I: Iterator<Item = StateId>>(
    states: usize,
    targets: impl Fn(StateId) -> I,
    meter: &mut Meter,
) -> Result<Vec<StateId>, OverBudget> {
    let (all, mut waiting) = ((0..states).map(StateId::new), vec![0_u32; states]);
    all.clone().flat_map(&targets).try_for_each(|target| {
        waiting[target.index()] += 1;
        meter.tick(1)
    })?;
    let mut order: Vec<StateId> = all.filter(|state| waiting[state.index()] == 0).collect();
    let mut visited = 0;
    while let Some(&state) = order.get(visited) {
        visited += 1;
        for target in targets(state) {
            meter.tick(1)?;
            waiting[target.index()] -= 1;
            if waiting[target.index()] == 0 {
                order.push(target);
            }
        }
    }
    Ok(order)
}
