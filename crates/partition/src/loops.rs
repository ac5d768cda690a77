//! Loopable states, and the strongly connected components that they form.

use std::collections::VecDeque;
use std::hash::Hash;

use automata::{Dfa, Meter, OverBudget, StateId, Transition};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

/// The loops of a DFA. Methods that take a DFA expect the one that this was built from.
#[derive(Clone, Debug)]
pub struct Loops {
    component_of: Vec<Option<u32>>,
    /// The components that hold a loop, each sorted, in the order of their first states.
    components: Vec<Vec<StateId>>,
}

impl Loops {
    /// Finds the loopable states, in linear time.
    pub fn new(dfa: &Dfa) -> Self {
        // A word list can be huge, and this test is several times quicker.
        if dfa.is_finite() {
            return Self { component_of: vec![None; dfa.state_count()], components: Vec::new() };
        }
        let mut graph: DiGraph<(), ()> = DiGraph::with_capacity(dfa.state_count(), dfa.transition_count());
        for _ in dfa.states() {
            graph.add_node(());
        }
        graph.extend_with_edges(
            dfa.edges().map(|(from, step)| (from.index() as u32, step.target.index() as u32)),
        );

        let mut found: Vec<Option<usize>> = vec![None; dfa.state_count()];
        // Unlike `tarjan_scc`, this one does not recurse.
        let strong = kosaraju_scc(&graph);
        for (index, nodes) in strong.iter().enumerate() {
            if nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]) {
                nodes.iter().for_each(|node| found[node.index()] = Some(index));
            }
        }
        let mut names: Vec<Option<u32>> = vec![None; strong.len()];
        let mut components: Vec<Vec<StateId>> = Vec::new();
        let mut place = |state: StateId| {
            let name = *names[found[state.index()]?].get_or_insert_with(|| {
                components.push(Vec::new());
                components.len() as u32 - 1
            });
            components[name as usize].push(state);
            Some(name)
        };
        Self { component_of: dfa.states().map(&mut place).collect(), components }
    }

    /// Whether some non-empty word leads from `state` back to it.
    #[inline]
    pub fn is_loopable(&self, state: StateId) -> bool {
        self.component_of[state.index()].is_some()
    }

    /// The loopable states, component by component.
    pub fn states(&self) -> impl Iterator<Item = StateId> {
        self.components.iter().flatten().copied()
    }

    /// The sets of loopable states that all reach each other.
    pub fn components(&self) -> &[Vec<StateId>] {
        &self.components
    }

    /// The index in [`Self::components`] of a loopable state.
    #[inline]
    pub fn component_of(&self, state: StateId) -> Option<usize> {
        self.component_of[state.index()].map(|component| component as usize)
    }

    /// The transitions from `state` that lie on a loop.
    pub fn looping_transitions(&self, dfa: &Dfa, state: StateId) -> impl Iterator<Item = Transition> {
        let component = self.component_of(state);
        let stays =
            move |step: &Transition| component.is_some() && self.component_of(step.target) == component;
        dfa.transitions(state).iter().copied().filter(stays)
    }

    /// The first loop on `state` in shortlex order, if it is loopable.
    pub fn shortest_loop(
        &self,
        dfa: &Dfa,
        state: StateId,
        meter: &mut Meter,
    ) -> Result<Option<String>, OverBudget> {
        shortest_cycle(state, meter, |state, steps| {
            steps
                .extend(self.looping_transitions(dfa, state).map(|step| (step.letters.first(), step.target)));
        })
    }
}

/// The letters of a shortest cycle through `origin`, in a graph whose edges `successors` appends.
pub(crate) fn shortest_cycle<N: Copy + Eq + Hash>(
    origin: N,
    meter: &mut Meter,
    successors: impl Fn(N, &mut Vec<(char, N)>),
) -> Result<Option<String>, OverBudget> {
    let mut scratch = meter.clone();
    let mut reached_by: FxHashMap<N, (char, N)> = FxHashMap::default();
    let mut queue = VecDeque::from([origin]);
    let mut steps: Vec<(char, N)> = Vec::new();
    while let Some(node) = queue.pop_front() {
        successors(node, &mut steps);
        meter.spend(8 * (1 + steps.len()))?;
        scratch.hold::<[(N, char, N); 3]>(1)?;
        for (letter, next) in steps.drain(..) {
            if next == origin {
                let links =
                    std::iter::successors(Some((letter, node)), |(_, from)| reached_by.get(from).copied());
                let backwards: String = links.map(|(letter, _)| letter).collect();
                return Ok(Some(backwards.chars().rev().collect()));
            }
            reached_by.entry(next).or_insert_with(|| {
                queue.push_back(next);
                (letter, node)
            });
        }
    }
    Ok(None)
}
