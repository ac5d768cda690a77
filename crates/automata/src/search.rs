//! Linear-time searches of a DFA: shortest paths, and the longest word.

use crate::{ByState, Dfa, StateId};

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
        dfa: &Dfa,
        goals: impl IntoIterator<Item = StateId>,
        leave_goals: bool,
        neighbours: impl Fn(StateId) -> I,
    ) -> Self {
        let mut links: Vec<Option<Link>> = vec![None; dfa.state_count()];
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
                links[state.index()].get_or_insert_with(|| {
                    order.push(state);
                    Link { letter, next, goal, distance: distance + 1 }
                });
            }
        }
        Self { links, order, leave_goals }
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
        ShortestPaths::search(self, goals, true, |state| {
            self.transitions(state).iter().map(|step| (step.letters.first(), step.target))
        })
    }

    /// Shortest paths to `goals` from every state that reaches them.
    pub fn paths_to(&self, goals: impl IntoIterator<Item = StateId>) -> ShortestPaths {
        let turned = self.edges().map(|(source, step)| (step.target, (step.letters.first(), source)));
        let incoming = ByState::new(self.state_count(), turned);
        ShortestPaths::search(self, goals, false, |state| incoming.of(state).iter().copied())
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
        let mut depths = vec![0; self.state_count()];
        for state in self.topological_order()? {
            for step in self.transitions(state) {
                depths[step.target.index()] = depths[step.target.index()].max(depths[state.index()] + 1);
            }
        }
        Some(depths.into_iter().max().unwrap_or(0))
    }

    /// The states, each before all that it leads to, or `None` if there is a loop.
    pub(crate) fn topological_order(&self) -> Option<Vec<StateId>> {
        let mut waiting = vec![0_usize; self.state_count()];
        self.edges().for_each(|(_, step)| waiting[step.target.index()] += 1);
        let mut order: Vec<StateId> = self.states().filter(|state| waiting[state.index()] == 0).collect();
        let mut visited = 0;
        while let Some(&state) = order.get(visited) {
            visited += 1;
            for step in self.transitions(state) {
                waiting[step.target.index()] -= 1;
                if waiting[step.target.index()] == 0 {
                    order.push(step.target);
                }
            }
        }
        (order.len() == self.state_count()).then_some(order)
    }
}
