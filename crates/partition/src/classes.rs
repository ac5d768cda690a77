//! The classes of interchangeable states, and the partition that they give.

use std::sync::OnceLock;

use automata::{
    Automaton, Budget, ByState, Dfa, Meter, Moves, OverBudget, ShortestPaths, StateId, Transition,
};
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
        let meter = &mut budget.meter("the search for common loops");
        let loops = Loops::within(dfa, meter)?;
        let from_loops = ShortestPaths::from_goals(dfa, loops.states(), meter)?;
        let to_loops = ShortestPaths::to_goals(dfa.state_count(), dfa.edges(), loops.states(), meter)?;
        let mut sets: UnionFind<usize> = UnionFind::new(loops.components().len());
        // Along a path between two loops, each transition joins the nearest loop behind it to the nearest
        // ahead, and those joins chain up.
        let component = |paths: &ShortestPaths, state: StateId| loops.component_of(paths.goal(state)?);
        let mut links: Vec<(StateId, Transition)> = Vec::new();
        for (source, step) in dfa.edges() {
            meter.tick(1)?;
            let ends = component(&from_loops, source).zip(component(&to_loops, step.target));
            if ends.is_some_and(|(behind, ahead)| sets.union(behind, ahead)) {
                links.push((source, step));
            }
        }
        let common_loops = compatibility::join(dfa, &loops, &mut sets, meter)?;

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
        let path = move |&(source, step): &(StateId, Transition)| {
            let (behind, ahead) = (self.from_loops.word(source)?, self.to_loops.word(step.target)?);
            let word = format!("{behind}{}{ahead}", step.letters.first());
            Some(Merge::Path {
                from: self.from_loops.goal(source)?,
                word,
                to: self.to_loops.goal(step.target)?,
            })
        };
        self.links
            .iter()
            .map(move |link| path(link).expect("a link lies between two loops"))
            .chain(self.common_loops.iter().cloned().map(Merge::CommonLoop))
    }

    /// The minimal DFA of a part, or `None` if there are not that many. It has at most twice the states.
    pub fn part(&self, index: usize) -> Option<Dfa> {
        let part = (index < self.part_count()).then(|| self.part_within(index, &Budget::default()));
        part.map(|part| part.expect("the default budget is never interrupted"))
    }

    /// A [part](Self::part) that exists. Of the budget, only the deadline and the canceller count.
    #[doc(hidden)]
    pub fn part_within(&self, index: usize, budget: &Budget) -> Result<Dfa, OverBudget> {
        assert!(index < self.part_count(), "there is no part {index}");
        let ancestors = self.ancestors(index, &mut budget.meter("building a part"))?;
        let part = Part { dfa: self.dfa, loops: &self.loops, ancestors, has_loopless: index == 0 };
        Dfa::explore(&part, &budget.with_max_states(usize::MAX).with_max_memory(usize::MAX))
    }

    /// The states that reach a class. Keeping to them makes a small part of a large DFA cheap.
    fn ancestors(&self, class: usize, meter: &mut Meter) -> Result<FxHashSet<StateId>, OverBudget> {
        let sources = match self.sources.get() {
            Some(sources) => sources,
            None => {
                let turned = self.dfa.edges().map(|(source, step)| (step.target, source));
                let sources = ByState::within(self.dfa.state_count(), turned, meter)?;
                self.sources.get_or_init(|| sources)
            }
        };
        let components = self.loops.components().iter().zip(&self.class_of_component);
        let mut unvisited: Vec<StateId> =
            components.filter(|(_, other)| **other == class).map(|(states, _)| states[0]).collect();
        let mut ancestors: FxHashSet<StateId> = FxHashSet::default();
        while let Some(state) = unvisited.pop() {
            meter.tick(1)?;
            if ancestors.insert(state) {
                unvisited.extend(sources.of(state));
            }
        }
        Ok(ancestors)
    }
}

/// The words of one part. Each state of the DFA comes twice: before and after the run has met a loop.
struct Part<'a> {
    dfa: &'a Dfa,
    loops: &'a Loops,
    /// The states that reach the part's class.
    ancestors: FxHashSet<StateId>,
    has_loopless: bool,
}

impl Automaton for Part<'_> {
    type State = (StateId, bool);

    fn start(&self) -> Self::State {
        (StateId::START, self.loops.is_loopable(StateId::START))
    }

    fn is_final(&self, &(state, has_looped): &Self::State) -> bool {
        self.dfa.is_final(state) && (has_looped || self.has_loopless)
    }

    fn moves(
        &self,
        &(state, has_looped): &Self::State,
        moves: &mut Moves<'_, Self::State>,
    ) -> Result<(), OverBudget> {
        for step in self.dfa.transitions(state) {
            let is_loopable = self.loops.is_loopable(step.target);
            if has_looped || (self.has_loopless && !is_loopable) || self.ancestors.contains(&step.target) {
                moves.add(step.letters, (step.target, has_looped || is_loopable));
            }
        }
        Ok(())
    }
}
