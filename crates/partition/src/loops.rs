//! Loopable states, and the strongly connected components that they form.

use std::collections::VecDeque;
use std::hash::Hash;

use automata::{Budget, Dfa, Meter, OverBudget, StateId, Transition};
use rustc_hash::FxHashMap;

use crate::Graph;

/// The loops of a DFA. Methods that take a DFA expect the one that this was built from, and may panic
/// on another, or on a state that it lacks.
///
/// ```
/// let dfa = automata::Dfa::from_pattern("x(ab)*yc*")?;
/// let loops = partition::Loops::new(&dfa);
/// assert_eq!(loops.components().iter().map(Vec::len).collect::<Vec<_>>(), [2, 1]);
/// # Ok::<(), automata::CompileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Loops {
    component_of: Vec<Option<u32>>,
    /// The components that hold a loop, each sorted, in the order of their first states.
    components: Vec<Vec<StateId>>,
}

impl Loops {
    /// Finds the loopable states, in linear time.
    #[expect(clippy::missing_panics_doc, reason = "its budget has no limit to reach")]
    pub fn new(dfa: &Dfa) -> Self {
        Self::within(dfa, &mut Budget::default().meter("")).expect("the default budget is never interrupted")
    }

    pub(crate) fn within(graph: &impl Graph, meter: &mut Meter) -> Result<Self, OverBudget> {
        let leaders = component_leaders(graph, meter)?;
        let mut names: Vec<Option<u32>> = vec![None; graph.state_count()];
        let mut loops =
            Self { component_of: Vec::with_capacity(graph.state_count()), components: Vec::new() };
        for state in graph.states() {
            let (leader, steps) = (leaders[state.index()], graph.transitions(state));
            meter.tick(1 + steps.len())?;
            let is_loopable = steps.iter().any(|step| leaders[step.target.index()] == leader);
            loops.component_of.push(is_loopable.then(|| {
                let name = *names[leader.index()].get_or_insert_with(|| {
                    loops.components.push(Vec::new());
                    loops.components.len() as u32 - 1
                });
                loops.components[name as usize].push(state);
                name
            }));
        }
        Ok(loops)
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
        self.transitions_inside(dfa, state)
    }

    pub(crate) fn transitions_inside(
        &self,
        graph: &impl Graph,
        state: StateId,
    ) -> impl Iterator<Item = Transition> {
        let component = self.component_of(state);
        let stays =
            move |step: &Transition| component.is_some() && self.component_of(step.target) == component;
        graph.transitions(state).iter().copied().filter(stays)
    }

    /// The first loop on `state` in shortlex order, if it is loopable. It takes time linear in its component.
    ///
    /// # Errors
    /// If the search outgrows `meter`.
    pub fn shortest_loop(
        &self,
        dfa: &Dfa,
        state: StateId,
        meter: &mut Meter,
    ) -> Result<Option<String>, OverBudget> {
        self.shortest_loop_in(dfa, state, meter)
    }

    /// A shortest loop on `state` in any graph.
    #[doc(hidden)]
    pub fn shortest_loop_in(
        &self,
        graph: &impl Graph,
        state: StateId,
        meter: &mut Meter,
    ) -> Result<Option<String>, OverBudget> {
        shortest_cycle(state, meter, |state, steps| {
            steps.extend(
                self.transitions_inside(graph, state).map(|step| (step.letters.first(), step.target)),
            );
        })
    }
}

/// For each state, one state that stands for its strongly connected component, by Gabow's path-based search.
///
/// petgraph's searches either recurse or cannot be interrupted.
fn component_leaders(graph: &impl Graph, meter: &mut Meter) -> Result<Vec<StateId>, OverBudget> {
    let mut leaders: Vec<Option<StateId>> = vec![None; graph.state_count()];
    // The states met and not yet in a component, each one's place among them, and the places of those that may lead one.
    let mut open: Vec<StateId> = Vec::new();
    let mut places: Vec<Option<u32>> = vec![None; graph.state_count()];
    let mut boundaries: Vec<u32> = Vec::new();
    // Each state of the search's path, with the number of its transitions that have been followed.
    let mut path: Vec<(StateId, u32)> = graph.states().take(1).map(|start| (start, 0)).collect();
    while let Some((state, followed)) = path.pop() {
        meter.tick(1)?;
        let place = *places[state.index()].get_or_insert_with(|| {
            boundaries.push(open.len() as u32);
            open.push(state);
            open.len() as u32 - 1
        });
        if let Some(step) = graph.transitions(state).get(followed as usize) {
            path.push((state, followed + 1));
            match (places[step.target.index()], leaders[step.target.index()]) {
                (None, _) => path.push((step.target, 0)),
                (Some(earlier), None) => while boundaries.pop_if(|last| *last > earlier).is_some() {},
                (Some(_), Some(_)) => {}
            }
        } else if boundaries.pop_if(|last| *last == place).is_some() {
            open.drain(place as usize..).for_each(|member| leaders[member.index()] = Some(state));
        }
    }
    Ok(leaders.into_iter().map(|leader| leader.expect("the start reaches every state")).collect())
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
        // While the map grows, it holds its old table and one of twice the size.
        scratch.hold::<(N, (char, N))>(3)?;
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
