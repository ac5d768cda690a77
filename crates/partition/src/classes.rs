//! The classes of interchangeable states, and the partition that they give.

use std::sync::OnceLock;

use automata::{Budget, ByState, Dfa, DfaBuilder, OverBudget, ShortestPaths, StateId, Transition};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{CommonLoop, Loops, compatibility};

/// The fewest parts of a language that can each be listed by bounded edits.
///
/// Part `i` holds the words whose run meets a loopable state of class `i`. Part 0 also holds the finitely
/// many words that meet none. Classes are numbered in the order of their first states.
#[derive(Clone, Debug)]
pub struct Partition<'a> {
    dfa: &'a Dfa,
    loops: Loops,
    class_of_component: Vec<usize>,
    class_count: usize,
    from_loops: ShortestPaths,
    to_loops: ShortestPaths,
    /// The transitions whose paths joined two components.
    links: Vec<(StateId, Transition)>,
    common_loops: Vec<CommonLoop>,
    /// The states with a transition into each state, once a part is asked for.
    sources: OnceLock<ByState<StateId>>,
}

/// Why two components of loopable states are in one class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Merge {
    /// They are connected.
    Path {
        /// A loopable state.
        from: StateId,
        /// A word that leads from the one to the other.
        word: String,
        /// A loopable state of another component.
        to: StateId,
    },
    /// They are compatible.
    CommonLoop(CommonLoop),
}

impl<'a> Partition<'a> {
    /// Finds the classes of `dfa`, which need not be minimal.
    ///
    /// Connectivity takes linear time. Compatibility is quadratic at worst, so it is tried only between
    /// components that are still apart, and within the budget.
    pub fn new(dfa: &'a Dfa, budget: &Budget) -> Result<Self, OverBudget> {
        let loops = Loops::new(dfa);
        let (from_loops, to_loops) = (dfa.paths_from(loops.states()), dfa.paths_to(loops.states()));
        let mut sets: UnionFind<usize> = UnionFind::new(loops.components().len());
        // Along a path between two loops, each transition joins the nearest loop behind it to the nearest
        // ahead, and those joins chain up.
        let component = |paths: &ShortestPaths, state: StateId| loops.component_of(paths.goal(state)?);
        let links = dfa.edges().filter(|&(source, step)| {
            let ends = component(&from_loops, source).zip(component(&to_loops, step.target));
            ends.is_some_and(|(behind, ahead)| sets.union(behind, ahead))
        });
        let links: Vec<(StateId, Transition)> = links.collect();
        let common_loops =
            compatibility::join(dfa, &loops, &mut sets, &mut budget.meter("the search for common loops"))?;

        let mut names: FxHashMap<usize, usize> = FxHashMap::default();
        let name = |set: usize| {
            let fresh = names.len();
            *names.entry(set).or_insert(fresh)
        };
        let class_of_component = sets.into_labeling().into_iter().map(name).collect();
        Ok(Self {
            dfa,
            loops,
            class_of_component,
            class_count: names.len(),
            from_loops,
            to_loops,
            links,
            common_loops,
            sources: OnceLock::new(),
        })
    }

    /// The DFA that this partitions.
    pub fn dfa(&self) -> &'a Dfa {
        self.dfa
    }

    /// The DFA's loops.
    pub fn loops(&self) -> &Loops {
        &self.loops
    }

    /// The number of classes: 0 for a finite language.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The number of parts: that of the classes, but 1 for a finite language with some word.
    pub fn part_count(&self) -> usize {
        self.class_count.max(usize::from(!self.dfa.is_empty()))
    }

    /// The class of `state`, if it is loopable.
    pub fn class_of(&self, state: StateId) -> Option<usize> {
        self.loops.component_of(state).map(|component| self.class_of_component[component])
    }

    /// Shortest paths from each state to a loopable one.
    pub fn paths_to_loops(&self) -> &ShortestPaths {
        &self.to_loops
    }

    /// The witnesses that joined components which no path connects.
    pub fn common_loops(&self) -> &[CommonLoop] {
        &self.common_loops
    }

    /// One witness for each join, so a spanning tree of each class's components. Paths come first.
    pub fn merges(&self) -> impl Iterator<Item = Merge> {
        let path = |&(source, step): &(StateId, Transition)| {
            let (behind, ahead) = (self.from_loops.word(source)?, self.to_loops.word(step.target)?);
            let word = format!("{behind}{}{ahead}", step.letters.first());
            Some(Merge::Path {
                from: self.from_loops.goal(source)?,
                word,
                to: self.to_loops.goal(step.target)?,
            })
        };
        self.links.iter().filter_map(path).chain(self.common_loops.iter().cloned().map(Merge::CommonLoop))
    }

    /// The minimal DFA of a part, or `None` if there are not that many. It has at most twice the states.
    pub fn part(&self, index: usize) -> Option<Dfa> {
        if index >= self.part_count() {
            return None;
        }
        let ancestors = self.ancestors(index);
        // Each state comes twice: before and after the run has met a loop.
        let mut builder = DfaBuilder::new();
        let mut names: FxHashMap<(StateId, bool), StateId> = FxHashMap::default();
        let mut unvisited: Vec<(StateId, bool, StateId)> = Vec::new();
        let mut name =
            |state: StateId, has_looped: bool, builder: &mut DfaBuilder, unvisited: &mut Vec<_>| {
                let has_looped = has_looped || self.loops.is_loopable(state);
                *names.entry((state, has_looped)).or_insert_with(|| {
                    let copy = builder.add_state(self.dfa.is_final(state) && (has_looped || index == 0));
                    unvisited.push((state, has_looped, copy));
                    copy
                })
            };
        name(StateId::START, false, &mut builder, &mut unvisited);
        while let Some((state, has_looped, copy)) = unvisited.pop() {
            for step in self.dfa.transitions(state) {
                let may_be_loopless = index == 0 && !self.loops.is_loopable(step.target);
                if has_looped || may_be_loopless || ancestors.contains(&step.target) {
                    let target = name(step.target, has_looped, &mut builder, &mut unvisited);
                    builder.add_transition(copy, step.letters, target);
                }
            }
        }
        Some(builder.build().expect("a copy of a DFA is deterministic").minimize())
    }

    /// The states that reach a class. Keeping to them makes a small part of a large DFA cheap.
    fn ancestors(&self, class: usize) -> FxHashSet<StateId> {
        let sources = self.sources.get_or_init(|| {
            ByState::new(self.dfa.state_count(), self.dfa.edges().map(|(source, step)| (step.target, source)))
        });
        let components = self.loops.components().iter().zip(&self.class_of_component);
        let mut unvisited: Vec<StateId> =
            components.filter(|(_, other)| **other == class).map(|(states, _)| states[0]).collect();
        let mut ancestors: FxHashSet<StateId> = FxHashSet::default();
        while let Some(state) = unvisited.pop() {
            if ancestors.insert(state) {
                unvisited.extend(sources.of(state));
            }
        }
        ancestors
    }
}
