//! The loops that a cover takes.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use automata::{Meter, OverBudget, StateId};
use rustc_hash::FxHashMap;

use crate::routes::{BranchId, Route, Routes};

/// The branches that lead back in a depth-first search. Every loop has one.
pub(crate) fn closing_branches(routes: &Routes<'_>) -> Vec<BranchId> {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        New,
        Open,
        Done,
    }
    let (mut visits, mut closing) = (vec![Visit::New; routes.dfa.state_count()], Vec::new());
    let mut path = Vec::from_iter(routes.states().take(1).map(|start| (start, routes.branches_of(start))));
    while let Some((state, branches)) = path.last_mut() {
        visits[state.index()] = Visit::Open;
        let Some(branch) = branches.next() else {
            visits[state.index()] = Visit::Done;
            path.pop();
            continue;
        };
        let target = routes.branches[branch].target;
        match visits[target.index()] {
            Visit::New => path.push((target, routes.branches_of(target))),
            Visit::Open => closing.push(branch),
            Visit::Done => {}
        }
    }
    closing
}

/// The shortest loop that ends with a closing branch.
pub(crate) fn shortest_loop(
    routes: &Routes<'_>,
    closing: BranchId,
    meter: &mut Meter,
) -> Result<Route, OverBudget> {
    let (head, mut tail) = (routes.branches[closing].target, routes.branches[closing].source);
    let mut reached_by: FxHashMap<StateId, BranchId> = FxHashMap::from_iter([(head, closing)]);
    let mut queue = VecDeque::from([head]);
    while !reached_by.contains_key(&tail) {
        let branches = routes.branches_of(queue.pop_front().expect("a closing branch lies on a loop"));
        meter.spend(4 * branches.len())?;
        for branch in branches {
            if let Entry::Vacant(entry) = reached_by.entry(routes.branches[branch].target) {
                queue.push_back(*entry.key());
                entry.insert(branch);
            }
        }
    }
    let mut turn = vec![closing];
    while tail != head {
        turn.push(reached_by[&tail]);
        tail = routes.branches[reached_by[&tail]].source;
    }
    turn.reverse();
    Ok(turn)
}
