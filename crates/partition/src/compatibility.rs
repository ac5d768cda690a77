//! Common loops of two components, found as cycles of their product.

use automata::{LetterRange, Meter, OverBudget, StateId};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::candidates::Candidates;
use crate::loops::shortest_cycle;
use crate::{Graph, Loops};

/// A word that is a loop on two states, which makes them compatible.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CommonLoop {
    /// The two states.
    pub states: [StateId; 2],
    /// The word, never empty.
    pub word: String,
}

type Pair = [StateId; 2];

/// Joins the compatible components in `sets`, and returns a witness for each join.
pub(crate) fn join(
    graph: &impl Graph,
    loops: &Loops,
    sets: &mut UnionFind<usize>,
    meter: &mut Meter,
) -> Result<Vec<CommonLoop>, OverBudget> {
    let mut by_set: Vec<usize> = (0..loops.components().len()).collect();
    by_set.sort_by_cached_key(|&component| sets.find_mut(component));
    let groups: Vec<&[usize]> = by_set.chunk_by(|&a, &b| sets.equiv(a, b)).collect();
    let mut witnesses: Vec<CommonLoop> = Vec::new();
    if groups.len() < 2 {
        return Ok(witnesses);
    }
    let mut product = Product::new(graph, loops, meter)?;
    let candidates = Candidates::new(graph, loops, &groups, meter)?;
    for (index, ours) in groups.iter().enumerate() {
        for theirs in candidates.before(index, meter)?.into_iter().map(|other| groups[other]) {
            meter.spend(1)?;
            if sets.find_mut(ours[0]) != sets.find_mut(theirs[0])
                && let Some(witness) = product.common_loop(theirs, ours, meter)?
            {
                meter.hold::<u8>(witness.word.len())?;
                sets.union(ours[0], theirs[0]);
                witnesses.push(witness);
            }
        }
    }
    Ok(witnesses)
}

struct Product<'a, G> {
    graph: &'a G,
    loops: &'a Loops,
    /// For each component, a range that holds every letter of its loops.
    letters: Vec<LetterRange>,
    /// For each component, states that its every loop meets one of.
    gates: Vec<Vec<StateId>>,
    /// The pairs met, and whether each is still on the search's path.
    is_open: FxHashMap<Pair, bool>,
    /// Pairs to enter or, with `true`, to leave.
    stack: Vec<(Pair, bool)>,
    steps: Vec<(char, Pair)>,
}

impl<'a, G: Graph> Product<'a, G> {
    fn new(graph: &'a G, loops: &'a Loops, meter: &mut Meter) -> Result<Self, OverBudget> {
        let mut letters: Vec<LetterRange> = Vec::new();
        let mut gates: Vec<Vec<StateId>> = Vec::new();
        for states in loops.components() {
            meter.tick(states.len())?;
            let steps = || {
                states
                    .iter()
                    .flat_map(|&from| loops.transitions_inside(graph, from).map(move |step| (from, step)))
            };
            let hull = |a: LetterRange, b: LetterRange| {
                LetterRange::new(a.first().min(b.first()), a.last().max(b.last()))
            };
            letters.extend(steps().map(|(_, step)| step.letters).reduce(hull));
            // No loop can only go up in the numbering.
            let mut targets: Vec<StateId> =
                steps().filter(|(from, step)| step.target <= *from).map(|(_, step)| step.target).collect();
            targets.sort_unstable();
            targets.dedup();
            gates.push(targets);
        }
        Ok(Self {
            graph,
            loops,
            letters,
            gates,
            is_open: FxHashMap::default(),
            stack: Vec::new(),
            steps: Vec::new(),
        })
    }

    /// A common loop of some component of `ours` and some component of `theirs`.
    fn common_loop(
        &mut self,
        ours: &[usize],
        theirs: &[usize],
        meter: &mut Meter,
    ) -> Result<Option<CommonLoop>, OverBudget> {
        for &one in ours {
            meter.spend(theirs.len())?;
            for &other in theirs {
                if self.letters[one].intersection(self.letters[other]).is_some()
                    && let Some(states) = self.pair_on_cycle(one, other, meter)?
                {
                    let word = shortest_cycle(states, meter, |pair, steps| {
                        successors(self.graph, self.loops, pair, steps)
                    })?;
                    return Ok(Some(CommonLoop { states, word: word.expect("the pair lies on a cycle") }));
                }
            }
        }
        Ok(None)
    }

    /// A depth-first search for a cycle in the product of two components.
    fn pair_on_cycle(
        &mut self,
        one: usize,
        other: usize,
        meter: &mut Meter,
    ) -> Result<Option<Pair>, OverBudget> {
        let mut scratch = meter.clone();
        self.is_open.clear();
        self.is_open.shrink_to(64);
        self.stack.clear();
        for &gate in &self.gates[one] {
            self.stack
                .extend(self.loops.components()[other].iter().rev().map(|&state| ([gate, state], false)));
            while let Some((pair, is_leaving)) = self.stack.pop() {
                meter.spend(8)?;
                match self.is_open.insert(pair, false) {
                    Some(true) if !is_leaving => return Ok(Some(pair)),
                    Some(_) => continue,
                    None => {}
                }
                successors(self.graph, self.loops, pair, &mut self.steps);
                let read = pair.iter().map(|&state| self.graph.transitions(state).len()).sum::<usize>();
                meter.spend(16 + read.max(self.steps.len()))?;
                scratch.hold::<(Pair, bool)>(4 + self.steps.len())?;
                self.is_open.insert(pair, true);
                self.stack.push((pair, true));
                self.stack.extend(self.steps.drain(..).rev().map(|(_, next)| (next, false)));
            }
        }
        Ok(None)
    }
}

/// The letters that keep both states in their components, one for each pair of ranges.
fn successors(graph: &impl Graph, loops: &Loops, pair: Pair, steps: &mut Vec<(char, Pair)>) {
    let (mut theirs, component) = (graph.transitions(pair[1]), loops.component_of(pair[1]));
    for one in loops.transitions_inside(graph, pair[0]) {
        theirs =
            &theirs[theirs.iter().take_while(|other| other.letters.last() < one.letters.first()).count()..];
        let near = theirs.iter().take_while(|other| other.letters.first() <= one.letters.last());
        for other in near.filter(|other| loops.component_of(other.target) == component) {
            let both = one.letters.intersection(other.letters);
            steps.extend(both.map(|both| (both.first(), [one.target, other.target])));
        }
    }
}
