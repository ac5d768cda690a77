//! Linear-time searches of a DFA: shortest paths, and the longest word.

use crate::limits::unmetered;
use crate::raw::{ByState, acyclic_order};
use crate::{Dfa, Meter, OverBudget, StateId, Transition};

/// For each state, a shortest path that links it to the nearest of some *goal* states.
#[derive(Clone, Debug)]
pub struct ShortestPaths {
    links: Vec<Option<Link>>,
    order: Vec<StateId>,
    leave_goals: bool,
}

/// The first step from a state towards its goal.
#[derive(Clone, Copy, Debug)]
struct Link {
    letter: char,
    next: StateId,
    goal: StateId,
    distance: u32,
}

impl ShortestPaths {
    fn search<I: Iterator<Item = (char, StateId)>>(
        states: usize,
        goals: impl IntoIterator<Item = StateId>,
        leave_goals: bool,
        neighbours: impl Fn(StateId) -> I,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let mut links: Vec<Option<Link>> = vec![None; states];
        let mut order: Vec<StateId> = Vec::new();
        for goal in goals {
            if links[goal.index()].replace(Link { letter: '\0', next: goal, goal, distance: 0 }).is_none() {
                order.push(goal);
            }
        }
        let mut visited = 0;
        while let Some(&next) = order.get(visited) {
            visited += 1;
            let Link { goal, distance, .. } = links[next.index()].expect("a queued state has a link");
            for (letter, state) in neighbours(next) {
                meter.tick(1)?;
                links[state.index()].get_or_insert_with(|| {
                    order.push(state);
                    Link { letter, next, goal, distance: distance + 1 }
                });
            }
        }
        Ok(Self { links, order, leave_goals })
    }

    /// [`Dfa::paths_from`], for work that can be interrupted.
    #[doc(hidden)]
    pub fn from_goals(
        dfa: &Dfa,
        goals: impl IntoIterator<Item = StateId>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        Self::from_goals_along(dfa.state_count(), |state| dfa.transitions(state), goals, meter)
    }

    /// [`Self::from_goals`] in any graph.
    #[doc(hidden)]
    pub fn from_goals_along<'a>(
        states: usize,
        transitions: impl Fn(StateId) -> &'a [Transition],
        goals: impl IntoIterator<Item = StateId>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let onward = |state| transitions(state).iter().map(|step| (step.letters.first(), step.target));
        Self::search(states, goals, true, onward, meter)
    }

    /// [`Dfa::paths_to`] in any graph, for work that can be interrupted.
    #[doc(hidden)]
    pub fn to_goals(
        states: usize,
        edges: impl Iterator<Item = (StateId, Transition)> + Clone,
        goals: impl IntoIterator<Item = StateId>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let turned = edges.map(|(source, step)| (step.target, (step.letters.first(), source)));
        let incoming = ByState::within(states, turned, meter)?;
        Self::search(states, goals, false, |state| incoming.of(state).iter().copied(), meter)
    }

    /// The states that have a path, nearest first.
    pub fn reached(&self) -> &[StateId] {
        &self.order
    }

    /// The length of the path of `state`.
    #[inline]
    pub fn distance(&self, state: StateId) -> Option<usize> {
        self.links[state.index()].map(|link| link.distance as usize)
    }

    /// The goal at the other end of the path of `state`.
    #[inline]
    pub fn goal(&self, state: StateId) -> Option<StateId> {
        self.links[state.index()].map(|link| link.goal)
    }

    /// The letters on the path of `state`, in the order in which the DFA reads them.
    pub fn word(&self, state: StateId) -> Option<String> {
        let first = self.links[state.index()]?;
        let links = std::iter::successors(Some(first), |link| self.links[link.next.index()]);
        let letters: String = links.take(first.distance as usize).map(|link| link.letter).collect();
        Some(if self.leave_goals { letters.chars().rev().collect() } else { letters })
    }
}

impl Dfa {
    /// Shortest paths from `goals` to every state that they reach.
    pub fn paths_from(&self, goals: impl IntoIterator<Item = StateId>) -> ShortestPaths {
        unmetered(|meter| ShortestPaths::from_goals(self, goals, meter))
    }

    /// Shortest paths to `goals` from every state that reaches them.
    pub fn paths_to(&self, goals: impl IntoIterator<Item = StateId>) -> ShortestPaths {
        unmetered(|meter| ShortestPaths::to_goals(self.state_count(), self.edges(), goals, meter))
    }

    /// Shortest paths from every state to a final state.
    pub fn paths_to_finals(&self) -> ShortestPaths {
        self.paths_to(self.states().filter(|&state| self.is_final(state)))
    }

    /// The first word in shortlex order.
    pub fn shortest_word(&self) -> Option<String> {
        let paths = self.paths_from(self.start());
        paths.word(*paths.reached().iter().find(|&&state| self.is_final(state))?)
    }

    /// Whether the language has finitely many words.
    pub fn is_finite(&self) -> bool {
        self.topological_order().is_some()
    }

    /// The length of the longest word, or `None` if the language is infinite. The empty language gives 0.
    pub fn longest_length(&self) -> Option<usize> {
        unmetered(|meter| self.longest_length_within(meter))
    }

    /// [`Self::longest_length`], for work that can be interrupted.
    #[doc(hidden)]
    pub fn longest_length_within(&self, meter: &mut Meter) -> Result<Option<usize>, OverBudget> {
        let mut depths = vec![0_u32; self.state_count()];
        let order = acyclic_order(self.state_count(), |state| self.targets(state), meter)?;
        if order.len() < self.state_count() {
            return Ok(None);
        }
        for state in order {
            meter.tick(self.transitions(state).len())?;
            for target in self.targets(state) {
                depths[target.index()] = depths[target.index()].max(depths[state.index()] + 1);
            }
        }
        Ok(Some(depths.into_iter().max().map_or(0, |longest| longest as usize)))
    }

    /// The states, each before all that it leads to, or `None` if there is a loop.
    pub(crate) fn topological_order(&self) -> Option<Vec<StateId>> {
        let order = unmetered(|meter| acyclic_order(self.state_count(), |state| self.targets(state), meter));
        (order.len() == self.state_count()).then_some(order)
    }

    fn targets(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.transitions(state).iter().map(|step| step.target)
    }
}
