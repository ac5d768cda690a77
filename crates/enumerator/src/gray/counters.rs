//! Products of a DFA with a counter of lengths.

use automata::{Budget, Dfa, DfaBuilder, Lengths, OverBudget, StateId, Transition};
use num_integer::Integer;
use partition::Partition;
use rustc_hash::FxHashMap;

use crate::tables::plan::Plan;

/// The words of `dfa` whose length is in `lengths`.
pub(super) fn cut(dfa: &Dfa, lengths: Lengths, budget: &Budget) -> Result<Dfa, OverBudget> {
    if dfa.is_empty() {
        return Ok(Dfa::empty());
    }
    let mut meter = budget.meter("cutting the language to its lengths");
    let (longest, to_finals) = (dfa.longest_length_within(&mut meter)?, dfa.paths_to_finals());
    // A limit that no word is beyond needs no counting.
    let min = if to_finals.distance(StateId::START) < Some(lengths.min) { lengths.min } else { 0 };
    let max = lengths.max.filter(|&max| longest.is_none_or(|longest| max < longest));
    dfa.with_lengths(Lengths { min, max }, budget)
}

/// A DFA with the same words of `min` to `max` letters, whose strata hold no others. A part for which that range is
/// too narrow keeps only the lengths that are in it modulo the least common multiple of its pads.
///
/// `None` if that multiple is beyond the range, so that counting modulo it gains nothing.
pub(super) fn thin_out(
    partition: &Partition<'_>,
    plan: &Plan,
    (min, max): (usize, usize),
    budget: &Budget,
) -> Result<Option<Dfa>, OverBudget> {
    let modulus = |part: usize| {
        let is_narrow = plan.is_narrow(part, (min..=max).into());
        let mut pads = plan.parts[part].anchors.iter().filter(|_| is_narrow).map(|anchor| anchor.pad.len());
        pads.try_fold(1, |modulus: usize, pad| {
            (modulus / modulus.gcd(&pad)).checked_mul(pad).filter(|&multiple| multiple <= max)
        })
    };
    let Some(moduli) = (0..plan.parts.len()).map(modulus).collect() else { return Ok(None) };
    Residues { partition, moduli, min, max }.build(budget).map(Some)
}

struct Residues<'a> {
    partition: &'a Partition<'a>,
    /// One for each part.
    moduli: Vec<usize>,
    min: usize,
    max: usize,
}

/// A state with the length of its prefix: exact until the run meets a loop, and then modulo that of its part.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Counted {
    state: StateId,
    length: usize,
    modulus: Option<usize>,
}

impl Residues<'_> {
    /// The product is not minimized, as that could make an anchor of a state with a longer pad.
    fn build(&self, budget: &Budget) -> Result<Dfa, OverBudget> {
        let (mut meter, mut builder) = (budget.meter("counting lengths modulo the loops"), DfaBuilder::new());
        let start = self.enter(StateId::START, 0, None);
        let mut ids = FxHashMap::from_iter([(start, builder.add_state(self.is_final(start)))]);
        let mut unexplored = vec![start];
        while let Some(source) = unexplored.pop() {
            let steps = self.partition.dfa().transitions(source.state);
            meter.check_states(ids.len())?;
            meter.hold::<(Counted, StateId)>(4)?;
            meter.hold::<(StateId, Transition)>(4 * steps.len())?;
            for step in steps {
                let target = self.enter(step.target, source.length + 1, source.modulus);
                let id = *ids.entry(target).or_insert_with(|| {
                    unexplored.push(target);
                    builder.add_state(self.is_final(target))
                });
                builder.add_transition(ids[&source], step.letters, id);
            }
        }
        Ok(builder.build().expect("a product of DFAs is deterministic"))
    }

    fn enter(&self, state: StateId, length: usize, modulus: Option<usize>) -> Counted {
        let modulus = modulus.or_else(|| self.partition.class_of(state).map(|part| self.moduli[part]));
        Counted { state, length: modulus.map_or(length, |modulus| length % modulus), modulus }
    }

    fn is_final(&self, Counted { state, length, modulus }: Counted) -> bool {
        let above_min = match modulus {
            Some(modulus) => Some((length + modulus - self.min % modulus) % modulus),
            None => length.checked_sub(self.min),
        };
        self.partition.dfa().is_final(state) && above_min.is_some_and(|above| above <= self.max - self.min)
    }
}
