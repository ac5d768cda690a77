//! The classes of interchangeable states.

use automata::{Meter, OverBudget, ShortestPaths, StateId, Transition};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::{CommonLoop, Graph, Loops, compatibility};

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

/// The classes of an automaton's loopable states. An NFA has as many as any DFA of its language.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Classes {
    pub loops: Loops,
    /// Shortest paths from each state to a loopable one.
    pub to_loops: ShortestPaths,
    /// The witnesses that joined components which no path connects.
    pub common_loops: Vec<CommonLoop>,
    pub count: usize,
    /// The number of classes, but 1 for a finite language with some word.
    pub part_count: usize,
    pub(crate) of_component: Vec<usize>,
    from_loops: ShortestPaths,
    /// The transitions whose paths joined two components.
    links: Vec<(StateId, Transition)>,
}

impl Classes {
    /// # Errors
    /// If the search for common loops outgrows the budget.
    pub fn new(graph: &impl Graph, meter: &mut Meter) -> Result<Self, OverBudget> {
        // The components, two tables of paths, and the edges turned round for one of those.
        meter.check_room::<u32>(20 * graph.state_count() + 2 * graph.edges().count())?;
        let loops = Loops::within(graph, meter)?;
        let from_loops = graph.search_from(loops.states(), meter)?;
        let to_loops = ShortestPaths::to_goals(graph.state_count(), graph.edges(), loops.states(), meter)?;
        let mut sets: UnionFind<usize> = UnionFind::new(loops.components().len());
        // Along a path between two loops, each transition joins the nearest loop behind it to the nearest
        // ahead, and those joins chain up.
        let component = |paths: &ShortestPaths, state: StateId| loops.component_of(paths.goal(state)?);
        let mut links: Vec<(StateId, Transition)> = Vec::new();
        for (source, step) in graph.edges() {
            meter.tick(1)?;
            let ends = component(&from_loops, source).zip(component(&to_loops, step.target));
            if ends.is_some_and(|(behind, ahead)| sets.union(behind, ahead)) {
                links.push((source, step));
            }
        }
        let common_loops = compatibility::join(graph, &loops, &mut sets, meter)?;

        let mut names: FxHashMap<usize, usize> = FxHashMap::default();
        let name = |set: usize| {
            let fresh = names.len();
            *names.entry(set).or_insert(fresh)
        };
        let of_component = sets.into_labeling().into_iter().map(name).collect();
        let (count, part_count) = (names.len(), names.len().max(usize::from(graph.state_count() > 0)));
        Ok(Self { loops, to_loops, common_loops, count, part_count, of_component, from_loops, links })
    }

    /// The class of `state`, if it is loopable.
    pub fn of(&self, state: StateId) -> Option<usize> {
        self.loops.component_of(state).map(|component| self.of_component[component])
    }

    pub(crate) fn merges(&self) -> impl Iterator<Item = Merge> {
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
}
