//! The partition that a DFA's classes give.

use std::sync::OnceLock;

use automata::{Automaton, Budget, ByState, Dfa, Meter, Moves, OverBudget, ShortestPaths, StateId};
use rustc_hash::FxHashSet;

use crate::{Classes, CommonLoop, Loops, Merge};

/// The fewest parts of a language that can each be listed by bounded edits.
///
/// Part `i` holds the words whose run meets a loopable state of class `i`. Part 0 also holds the finitely
/// many words that meet none. Classes are numbered in the order of their first states.
///
/// ```
/// use automata::{Budget, Dfa};
/// use partition::{Merge, Partition};
///
/// let dfa = Dfa::from_pattern("xa*y|ya*z|b*")?;
/// let partition = Partition::new(&dfa, &Budget::default())?;
/// assert_eq!(partition.part_count(), 2);
/// assert!(matches!(partition.merges().next(), Some(Merge::CommonLoop(common)) if common.word == "a"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Partition<'a> {
    dfa: &'a Dfa,
    classes: Classes,
    /// The states with a transition into each state, once a part is asked for.
    sources: OnceLock<ByState<StateId>>,
}

impl<'a> Partition<'a> {
    /// Finds the classes of `dfa`, which need not be minimal.
    ///
    /// Connectivity takes linear time. Compatibility is quadratic at worst, so it is tried only between
    /// components that are still apart, and within the budget.
    ///
    /// # Errors
    /// If the search for common loops outgrows the budget.
    pub fn new(dfa: &'a Dfa, budget: &Budget) -> Result<Self, OverBudget> {
        let classes = Classes::new(dfa, &mut budget.meter("the search for common loops"))?;
        Ok(Self { dfa, classes, sources: OnceLock::new() })
    }

    #[doc(hidden)]
    pub fn classes(&self) -> &Classes {
        &self.classes
    }

    /// The DFA that this partitions.
    pub fn dfa(&self) -> &'a Dfa {
        self.dfa
    }

    /// The DFA's loops.
    pub fn loops(&self) -> &Loops {
        &self.classes.loops
    }

    /// The number of classes: 0 for a finite language.
    pub fn class_count(&self) -> usize {
        self.classes.count
    }

    /// The number of parts: that of the classes, but 1 for a finite language with some word.
    pub fn part_count(&self) -> usize {
        self.classes.part_count
    }

    /// The class of `state`, if it is loopable.
    pub fn class_of(&self, state: StateId) -> Option<usize> {
        self.classes.of(state)
    }

    /// Shortest paths from each state to a loopable one.
    pub fn paths_to_loops(&self) -> &ShortestPaths {
        &self.classes.to_loops
    }

    /// The witnesses that joined components which no path connects.
    pub fn common_loops(&self) -> &[CommonLoop] {
        &self.classes.common_loops
    }

    /// One witness for each join, so a spanning tree of each class's components. Paths come first.
    pub fn merges(&self) -> impl Iterator<Item = Merge> {
        self.classes.merges()
    }

    /// The minimal DFA of a part, or `None` if there are not that many. It has at most twice the states.
    ///
    /// It takes the time of minimizing the states that lead to the part.
    #[expect(clippy::missing_panics_doc, reason = "its budget has no limit to reach")]
    pub fn part(&self, index: usize) -> Option<Dfa> {
        let part = (index < self.part_count()).then(|| self.part_within(index, &Budget::default()));
        part.map(|part| part.expect("the default budget is never interrupted"))
    }

    /// A [part](Self::part) that exists. Of the budget, only the deadline and the canceller count.
    #[doc(hidden)]
    pub fn part_within(&self, index: usize, budget: &Budget) -> Result<Dfa, OverBudget> {
        assert!(index < self.part_count(), "there is no part {index}");
        let ancestors = self.ancestors(index, &mut budget.meter("building a part"))?;
        let part = Part { dfa: self.dfa, loops: self.loops(), ancestors, has_loopless: index == 0 };
        Dfa::explore(&part, &budget.with_max_states(usize::MAX))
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
        let components = self.loops().components().iter().zip(&self.classes.of_component);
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
