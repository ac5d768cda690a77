//! The loops that a cover takes.

use automata::raw::ByState;
use automata::{Meter, OverBudget, StateId};

use crate::paths::{BranchId, Route, Routes};

/// What a search pays for an edge. The more states there are, the more often it misses the processor's cache.
pub(crate) fn steps_per_edge(states: usize) -> usize {
    (states / 36_000).clamp(2, 24)
}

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

/// Finds shortest loops by searching from both ends. In a DFA of `n` states that branches everywhere, the two
/// searches meet after about `√n` states, where one alone would visit most of the DFA for each loop.
pub(crate) struct Loops<'a> {
    routes: &'a Routes<'a>,
    forward: Search,
    backward: Search,
}

impl<'a> Loops<'a> {
    pub(crate) fn new(routes: &'a Routes<'a>, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (states, edges) = (routes.dfa.state_count(), routes.branches.iter());
        let forward = Search::new(states, edges.clone().map(|edge| (edge.source, edge.target)), meter)?;
        let backward = Search::new(states, edges.map(|edge| (edge.target, edge.source)), meter)?;
        Ok(Self { routes, forward, backward })
    }

    /// The shortest loop that ends with a closing branch. Of several, it is the one with the earliest branches.
    pub(crate) fn shortest(&mut self, closing: BranchId, meter: &mut Meter) -> Result<Route, OverBudget> {
        let Self { routes, forward, backward } = self;
        forward.restart(routes.branches[closing].target);
        backward.restart(routes.branches[closing].source);
        let mut have_met = forward.layer() == backward.layer();
        while !have_met {
            have_met = if forward.work <= backward.work {
                forward.add_layer(backward, meter)?
            } else {
                backward.add_layer(forward, meter)?
            };
        }
        // A layer is in the order of the earliest paths to its states.
        let middle = forward.layer().iter().find(|&&(state, _)| backward.depth(state).is_some());
        let mut states = forward.path_to(*middle.expect("the searches have met"));
        while let Some(&last) = states.last()
            && let Some(depth @ 1..) = backward.depth(last)
        {
            let nearer = forward.edges.of(last).iter().find(|&&next| backward.depth(next) == Some(depth - 1));
            states.push(*nearer.expect("the backward search came from a neighbour"));
        }
        meter.spend(states.iter().map(|&state| 4 + routes.branches_of(state).len()).sum())?;
        Ok(states.windows(2).map(|pair| routes.between(pair[0], pair[1])).chain([closing]).collect())
    }
}

/// A breadth-first search that can start again without clearing a table of all states.
struct Search {
    edges: ByState<StateId>,
    /// For each state, one more than its distance from the start, or 0 if it has not been reached.
    depths: Vec<u32>,
    /// The states that have been reached, each with the index here of the state before it.
    reached: Vec<(StateId, u32)>,
    /// Where the last layer starts in `reached`.
    layer_start: usize,
    /// The number of edges that this search will have followed after one more layer.
    work: usize,
}

impl Search {
    fn new(
        states: usize,
        edges: impl Iterator<Item = (StateId, StateId)> + Clone,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        meter.hold::<(usize, u32, (StateId, u32))>(states)?;
        meter.hold::<StateId>(edges.clone().count())?;
        let (edges, reached) = (ByState::new(states, edges), Vec::with_capacity(states));
        Ok(Self { edges, depths: vec![0; states], reached, layer_start: 0, work: 0 })
    }

    fn restart(&mut self, start: StateId) {
        self.reached.drain(..).for_each(|(state, _)| self.depths[state.index()] = 0);
        self.reached.push((start, 0));
        (self.depths[start.index()], self.layer_start, self.work) = (1, 0, self.edges.of(start).len());
    }

    fn depth(&self, state: StateId) -> Option<u32> {
        self.depths[state.index()].checked_sub(1)
    }

    fn layer(&self) -> &[(StateId, u32)] {
        &self.reached[self.layer_start..]
    }

    /// Goes one letter further, and tells whether that reaches a state of the `other` search.
    fn add_layer(&mut self, other: &Self, meter: &mut Meter) -> Result<bool, OverBudget> {
        let (layer, mut have_met) = (self.layer_start..self.reached.len(), false);
        assert!(!layer.is_empty(), "a closing branch lies on a loop");
        let depth = self.depths[self.reached[layer.start].0.index()] + 1;
        self.layer_start = layer.end;
        for index in layer {
            let state = self.reached[index].0;
            meter.spend(steps_per_edge(self.depths.len()) * self.edges.of(state).len())?;
            for &next in self.edges.of(state) {
                if self.depths[next.index()] == 0 {
                    self.depths[next.index()] = depth;
                    self.reached.push((next, index as u32));
                    have_met |= other.depth(next).is_some();
                }
            }
        }
        if !have_met {
            self.work += self.layer().iter().map(|&(state, _)| self.edges.of(state).len()).sum::<usize>();
        }
        Ok(have_met)
    }

    /// The states from the start to an entry of `reached`.
    fn path_to(&self, entry: (StateId, u32)) -> Vec<StateId> {
        let back = std::iter::successors(Some(entry), |&(state, before)| {
            (self.depth(state) != Some(0)).then(|| self.reached[before as usize])
        });
        let mut states: Vec<StateId> = back.map(|(state, _)| state).collect();
        states.reverse();
        states
    }
}
