//! The shortest words that pass a given place of the DFA, within a range of lengths.
//!
//! A *branch* is all the letters that lead from one state to another, and a *route* is a word's row of
//! branches, with its letters still open. A *node* is a state with the letters read so far, counted up to the
//! least length. Shortest paths between nodes are long enough, so only the greatest length is left to check.

use std::ops::Range;

use automata::{Dfa, Lengths, LetterSet, Meter, OverBudget, StateId};
use rustc_hash::FxHashMap;

use super::class::Class;

pub(crate) type BranchId = usize;
pub(crate) type Route = Vec<BranchId>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    pub(crate) source: StateId,
    pub(crate) target: StateId,
    /// Branches with the same letters have the same number here.
    pub(crate) class: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub(crate) state: StateId,
    read: usize,
}

/// The step next to a node on its shortest path, and how long that path is.
#[derive(Clone, Copy, Debug)]
struct Step {
    branch: BranchId,
    length: usize,
}

#[derive(Debug)]
pub(crate) struct Routes<'a> {
    pub(crate) dfa: &'a Dfa,
    pub(crate) lengths: Lengths,
    pub(crate) branches: Vec<Branch>,
    classes: Vec<Class>,
    branches_of: Vec<Range<BranchId>>,
    /// For each node, the last step of its path from the start.
    arrivals: Vec<Option<Step>>,
    /// For each node, the first step of its path to the end of a word.
    departures: Vec<Option<Step>>,
}

/// The step of an empty path, whose branch is never looked at.
const NO_STEP: Step = Step { branch: BranchId::MAX, length: 0 };

impl<'a> Routes<'a> {
    pub(crate) fn new(dfa: &'a Dfa, lengths: Lengths, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (mut branches, mut classes, mut branches_of) = (Vec::new(), Vec::new(), Vec::new());
        let mut known: FxHashMap<LetterSet, usize> = FxHashMap::default();
        let states = if lengths.capped(dfa.longest_length()).is_empty() { 0 } else { dfa.state_count() };
        meter.hold::<Range<BranchId>>(states)?;
        for source in dfa.states().take(states) {
            let first = branches.len();
            for (letters, target) in dfa.branches(source) {
                meter.spend(8 * letters.ranges().len())?;
                meter.hold::<Branch>(1)?;
                let class = *known.entry(letters).or_insert_with_key(|letters| {
                    classes.push(Class::new(letters));
                    classes.len() - 1
                });
                branches.push(Branch { source, target, class });
            }
            branches_of.push(first..branches.len());
        }
        let nodes = states.saturating_mul(lengths.min.saturating_add(1));
        meter.hold::<Option<Step>>(nodes.saturating_mul(2))?;
        meter.hold::<Node>(nodes)?;
        let (arrivals, departures) = (vec![None; nodes], vec![None; nodes]);
        let mut routes = Self { dfa, lengths, branches, classes, branches_of, arrivals, departures };
        if states > 0 {
            routes.find_arrivals(meter)?;
            routes.find_departures(meter)?;
        }
        Ok(routes)
    }

    fn find_arrivals(&mut self, meter: &mut Meter) -> Result<(), OverBudget> {
        let mut queue = std::collections::VecDeque::from([(Node { state: StateId::START, read: 0 }, 0)]);
        self.arrivals[0] = Some(NO_STEP);
        while let Some((node, length)) = queue.pop_front() {
            meter.spend(1 + self.branches_of(node.state).len())?;
            for branch in self.branches_of(node.state) {
                let next = self.follow(node, branch);
                let index = self.index(next);
                self.arrivals[index].get_or_insert_with(|| {
                    queue.push_back((next, length + 1));
                    Step { branch, length: length + 1 }
                });
            }
        }
        Ok(())
    }

    /// Nodes that are long enough take the DFA's own shortest paths. Each other one leads to one that has
    /// read more.
    fn find_departures(&mut self, meter: &mut Meter) -> Result<(), OverBudget> {
        let (min, to_finals) = (self.lengths.min, self.dfa.paths_to_finals());
        let long_enough = to_finals.reached().iter().map(|&state| Node { state, read: min });
        let dfa = self.dfa;
        let others = (0..min).rev().flat_map(|read| dfa.states().map(move |state| Node { state, read }));
        for node in long_enough.chain(others) {
            meter.spend(1 + self.branches_of(node.state).len())?;
            let steps = self.branches_of(node.state).filter_map(|branch| {
                Some(Step { branch, length: 1 + self.distance_to_end(self.follow(node, branch))? })
            });
            let step = if self.is_end(node) { Some(NO_STEP) } else { steps.min_by_key(|step| step.length) };
            let index = self.index(node);
            self.departures[index] = step;
        }
        Ok(())
    }

    pub(crate) fn node_count(&self) -> usize {
        self.arrivals.len()
    }

    pub(crate) fn index(&self, node: Node) -> usize {
        node.read * self.branches_of.len() + node.state.index()
    }

    /// The states, unless no word has a length in the range.
    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.dfa.states().take(self.branches_of.len())
    }

    pub(crate) fn branches_of(&self, state: StateId) -> Range<BranchId> {
        self.branches_of[state.index()].clone()
    }

    pub(crate) fn class(&self, branch: BranchId) -> &Class {
        &self.classes[self.branches[branch].class]
    }

    pub(crate) fn follow(&self, node: Node, branch: BranchId) -> Node {
        Node { state: self.branches[branch].target, read: self.lengths.min.min(node.read + 1) }
    }

    /// The node that a route leads to from the start.
    pub(crate) fn node_after(&self, route: &[BranchId]) -> Node {
        let state = route.last().map_or(StateId::START, |&branch| self.branches[branch].target);
        Node { state, read: self.lengths.min.min(route.len()) }
    }

    pub(crate) fn is_end(&self, node: Node) -> bool {
        node.read == self.lengths.min && self.dfa.is_final(node.state)
    }

    pub(crate) fn distance_to_end(&self, node: Node) -> Option<usize> {
        self.departures[self.index(node)].map(|step| step.length)
    }

    /// The branch from a state to a neighbour.
    pub(crate) fn between(&self, source: StateId, target: StateId) -> BranchId {
        self.branches_of(source)
            .find(|&branch| self.branches[branch].target == target)
            .expect("they are joined")
    }

    /// The route of a word of the language.
    pub(crate) fn route_of(&self, word: &str) -> Route {
        let branches = word.chars().scan(StateId::START, |state, letter| {
            let target = self.dfa.step(*state, letter).expect("it is a word");
            Some(self.between(std::mem::replace(state, target), target))
        });
        branches.collect()
    }

    /// The shortest word that takes the branches of `middle` from `state`: the node there, and its length.
    pub(crate) fn place(&self, state: StateId, middle: &[BranchId]) -> Option<(Node, usize)> {
        let candidates = (0..=self.lengths.min).map(|read| Node { state, read }).filter_map(|node| {
            let before = self.arrivals[self.index(node)]?.length;
            let after =
                self.distance_to_end(middle.iter().fold(node, |node, &branch| self.follow(node, branch)))?;
            Some((node, before + middle.len() + after))
        });
        candidates.min_by_key(|&(_, length)| length).filter(|&(_, length)| self.lengths.contains(length))
    }

    /// The route of the shortest word that ends in `state`.
    pub(crate) fn ending_in(&self, state: StateId) -> Option<Route> {
        let node = Node { state, read: self.lengths.min };
        let length = self.arrivals[self.index(node)].filter(|_| self.is_end(node))?.length;
        self.lengths.contains(length).then(|| self.route_to(node))
    }

    /// The shortest route from the start to a node that has one.
    pub(crate) fn route_to(&self, mut node: Node) -> Route {
        let mut route = Route::new();
        while let Step { branch, length: length @ 1.. } =
            self.arrivals[self.index(node)].expect("it is reached")
        {
            route.push(branch);
            node = Node { state: self.branches[branch].source, read: self.lengths.min.min(length - 1) };
        }
        route.reverse();
        route
    }

    /// Takes the shortest way from the end of a route to the end of a word.
    pub(crate) fn finish(&self, route: &mut Route) {
        while let Step { branch, length: 1.. } =
            self.departures[self.index(self.node_after(route))].expect("it can end")
        {
            route.push(branch);
        }
    }

    /// The route of the word that [`Self::place`] finds, and where `middle` starts in it.
    pub(crate) fn through(&self, state: StateId, middle: &[BranchId]) -> Option<(Route, usize)> {
        let mut route = self.route_to(self.place(state, middle)?.0);
        let start = route.len();
        route.extend(middle);
        self.finish(&mut route);
        Some((route, start))
    }
}
