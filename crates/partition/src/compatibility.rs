//! Common loops of two components, found as cycles of their product.

use automata::{Dfa, LetterRange, Meter, OverBudget, StateId};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::Loops;
use crate::candidates::Candidates;
use crate::loops::shortest_cycle;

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
    dfa: &Dfa,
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
    let mut product = Product::new(dfa, loops, meter)?;
    let candidates = Candidates::new(dfa, loops, &groups, meter)?;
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

struct Product<'a> {
    dfa: &'a Dfa,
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

impl<'a> Product<'a> {
    fn new(dfa: &'a Dfa, loops: &'a Loops, meter: &mut Meter) -> Result<Self, OverBudget> {
        let mut letters: Vec<LetterRange> = Vec::new();
        let mut gates: Vec<Vec<StateId>> = Vec::new();
        for states in loops.components() {
            meter.tick(states.len())?;
            let steps = || {
                states
                    .iter()
                    .flat_map(|&from| loops.looping_transitions(dfa, from).map(move |step| (from, step)))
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
            dfa,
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
                        successors(self.dfa, self.loops, pair, steps)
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
                successors(self.dfa, self.loops, pair, &mut self.steps);
                meter
                    .spend(16 + pair.iter().map(|&state| self.dfa.transitions(state).len()).sum::<usize>())?;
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
fn successors(dfa: &Dfa, loops: &Loops, pair: Pair, steps: &mut Vec<(char, Pair)>) {
    let [mut ours, mut theirs] = pair.map(|state| loops.looping_transitions(dfa, state).peekable());
    while let (Some(one), Some(other)) = (ours.peek(), theirs.peek()) {
        steps.extend(
            one.letters.intersection(other.letters).map(|both| (both.first(), [one.target, other.target])),
        );
        if one.letters.last() < other.letters.last() {
            ours.next()
        } else {
            theirs.next()
        };
    }
}
