//! With how many more letters each node of a graph can come to an end.
//!
//! It lets a search drop a state that cannot finish in the letters that are left, without building what follows.

use std::collections::VecDeque;

use crate::raw::{ByState, Interner};
use crate::{Dfa, Meter, Nfa, OverBudget, StateId};

#[derive(Debug)]
pub(crate) struct Outline {
    /// The sources of the edges into each node: those that read a letter, and those that read none.
    reads: ByState<StateId>,
    skips: ByState<StateId>,
    /// The fewest letters from each node to an end.
    shortest: Vec<Option<u32>>,
    /// For each length so far, a bit for each node that can end with exactly that many letters.
    rows: Interner<u64>,
    /// Each row follows from the one before. So once a row comes again, those from it on repeat for ever.
    repeats_from: Option<usize>,
    /// The first length that no word has or exceeds, once it is found.
    too_long: Option<usize>,
    /// Whether the start leads to each node.
    is_reached: Vec<bool>,
    /// The nodes of the last row.
    last: Vec<StateId>,
}

impl Outline {
    pub(crate) fn new(
        nodes: usize,
        start: StateId,
        ends: Vec<StateId>,
        reads: impl Iterator<Item = (StateId, StateId)> + Clone,
        skips: impl Iterator<Item = (StateId, StateId)> + Clone,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        meter.hold::<([usize; 2], Option<u32>, bool, StateId)>(nodes)?;
        meter.hold::<[StateId; 2]>(reads.clone().count() + skips.clone().count())?;
        let onward = ByState::within(nodes, reads.clone().chain(skips.clone()), meter)?;
        let (mut is_reached, mut unvisited) = (vec![false; nodes], vec![start]);
        while let Some(node) = unvisited.pop() {
            meter.tick(1)?;
            if !std::mem::replace(&mut is_reached[node.index()], true) {
                unvisited.extend(onward.of(node));
            }
        }
        drop(onward);
        let reads = ByState::within(nodes, reads.map(|(from, to)| (to, from)), meter)?;
        let skips = ByState::within(nodes, skips.map(|(from, to)| (to, from)), meter)?;
        let mut shortest = vec![None; nodes];
        let mut queue: VecDeque<(StateId, u32)> = ends.iter().map(|&end| (end, 0)).collect();
        while let Some((node, length)) = queue.pop_front() {
            meter.tick(1)?;
            if shortest[node.index()].is_none() {
                shortest[node.index()] = Some(length);
                skips.of(node).iter().for_each(|&source| queue.push_front((source, length)));
                queue.extend(reads.of(node).iter().map(|&source| (source, length + 1)));
            }
        }
        let (rows, (repeats_from, too_long, last)) = (Interner::new(), Default::default());
        let mut outline = Self { reads, skips, shortest, rows, repeats_from, too_long, is_reached, last };
        outline.add_row(ends, meter)?;
        Ok(outline)
    }

    pub(crate) fn of_dfa(dfa: &Dfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        let ends = dfa.states().filter(|&state| dfa.is_final(state)).collect();
        let reads = dfa.edges().map(|(source, step)| (source, step.target));
        // The empty language is given a start that leads nowhere.
        Self::new(dfa.state_count().max(1), StateId::START, ends, reads, std::iter::empty(), meter)
    }

    pub(crate) fn of_nfa(nfa: &Nfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        // One more node leads to all the starts.
        let start = StateId::new(nfa.state_count());
        let ends = nfa.final_states().collect();
        let reads = nfa.transitions.iter().map(|&(source, (_, target))| (source, target));
        let skips = nfa.epsilons.iter().copied().chain(nfa.starts.iter().map(|&state| (start, state)));
        Self::new(nfa.state_count() + 1, start, ends, reads, skips, meter)
    }

    pub(crate) fn ends_within(&self, node: StateId, length: usize) -> bool {
        self.shortest[node.index()].is_some_and(|shortest| shortest as usize <= length)
    }

    /// For a length that has been [reached](Self::reach).
    pub(crate) fn ends_after(&self, node: StateId, length: usize) -> bool {
        let row = match self.repeats_from {
            _ if length < self.rows.len() => length,
            Some(first) => first + (length - first) % (self.rows.len() - first),
            None => {
                assert!(self.too_long.is_some(), "the length has been reached");
                return false;
            }
        };
        self.rows.get(row)[node.index() / 64] >> (node.index() % 64) & 1 == 1
    }

    /// Works out the lengths up to this one. False means that no word is that long, or longer.
    pub(crate) fn reach(&mut self, length: usize, meter: &mut Meter) -> Result<bool, OverBudget> {
        while self.rows.len() <= length && self.repeats_from.is_none() && self.too_long.is_none() {
            let sources = self.last.iter().flat_map(|&node| self.reads.of(node)).copied().collect();
            self.add_row(sources, meter)?;
        }
        Ok(self.too_long.is_none_or(|too_long| length < too_long))
    }

    fn add_row(&mut self, mut unvisited: Vec<StateId>, meter: &mut Meter) -> Result<(), OverBudget> {
        let mut row = vec![0; self.shortest.len().div_ceil(64)];
        meter.hold::<u8>(Interner::cost(&row))?;
        self.last.clear();
        while let Some(node) = unvisited.pop() {
            meter.spend(1)?;
            let (word, bit) = (&mut row[node.index() / 64], 1 << (node.index() % 64));
            if *word & bit == 0 {
                *word |= bit;
                self.last.push(node);
                unvisited.extend(self.skips.of(node));
            }
        }
        match self.rows.intern(&row) {
            (earlier, false) => self.repeats_from = Some(earlier),
            (length, true) if !self.last.iter().any(|node| self.is_reached[node.index()]) => {
                self.too_long = Some(length);
            }
            _ => {}
        }
        Ok(())
    }
}
