//! Finds the families of a language. Each has one *skeleton*: its word whose run repeats no state.

use automata::{Meter, OverBudget, StateId};
use itertools::Itertools;
use partition::Partition;

use super::family::Family;
use crate::tables::plan::Periods;
use crate::tables::{Edge, Moves};

/// Letter ranges and branches multiply the families. Past these limits, the other engines do better.
const MOST_FAMILIES: usize = 1 << 10;
const MOST_LETTERS: usize = 1 << 20;

/// The families of each part of an infinite language, or `None` if it is not made of a few.
pub(super) fn families(
    partition: &Partition<'_>,
    periods: &mut Periods,
    meter: &mut Meter,
) -> Result<Option<Vec<Vec<Family>>>, OverBudget> {
    let (dfa, loops) = (partition.dfa(), partition.loops());
    let letters_on_loop =
        |state| loops.looping_transitions(dfa, state).map(|step| step.letters.count()).sum::<u32>();
    if loops.states().any(|state| letters_on_loop(state) > 1) {
        return Ok(None);
    }
    let moves = Moves::of_dfa(dfa, |_, _| true, meter)?;
    let mut parts: Vec<Vec<Family>> = (0..partition.part_count()).map(|_| Vec::new()).collect();
    let (mut found, mut letters) = (0, 0);
    // Each cycle that the path has entered, as the depth and the state at which it did.
    let (mut path, mut entries): (Vec<Edge>, Vec<(usize, StateId)>) = (Vec::new(), Vec::new());
    let mut state = StateId::START;
    loop {
        let cycle = entries.last().and_then(|&(_, entry)| loops.component_of(entry));
        if loops.is_loopable(state) && loops.component_of(state) != cycle {
            entries.push((path.len(), state));
        }
        if entries.len() > 2 || found > MOST_FAMILIES || letters > MOST_LETTERS {
            return Ok(None);
        }
        if dfa.is_final(state) {
            let mut cycles: Vec<(usize, Vec<char>)> = Vec::new();
            for &(depth, entry) in &entries {
                let cycle = loops.shortest_loop(dfa, entry, meter)?.expect("an entry is loopable");
                cycles.push((depth, cycle.chars().collect()));
            }
            let size = path.len() + cycles.iter().map(|(_, cycle)| cycle.len()).sum::<usize>();
            meter.hold::<[char; 3]>(size)?;
            (found, letters) = (found + 1, letters + size);
            let part = entries.first().and_then(|&(_, entry)| partition.class_of(entry));
            let word = path.iter().map(|edge| edge.letter).collect_vec();
            // A word that meets no loop belongs to part 0.
            parts[part.unwrap_or(0)].push(Family::new(&word, cycles, periods));
        }

        let mut next = moves.first_edge(state);
        state = loop {
            meter.tick(1)?;
            letters += 1;
            match next.map(|edge| (edge, moves.of(edge).target)) {
                Some((edge, target)) if entries.last().is_some_and(|&(_, entry)| entry == target) => {
                    next = moves.next_edge(edge);
                }
                Some((edge, target)) => {
                    path.push(edge);
                    break target;
                }
                None => {
                    entries.pop_if(|(depth, _)| *depth == path.len());
                    let Some(edge) = path.pop() else { return Ok(Some(parts)) };
                    next = moves.next_edge(edge);
                }
            }
        };
    }
}
