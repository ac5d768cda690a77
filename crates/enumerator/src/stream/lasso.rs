//! Lassos: the endless bodies along which two anchors meet.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::plan::Anchor;
use crate::graph::{Edge, Moves};

/// The body `lead · cycle · cycle · …`, which does not start with the pad.
///
/// If the junction is an endless run of pads, then both are empty and the lasso is the root.
pub(super) struct Lasso {
    pub(super) lead: Vec<Edge>,
    cycle: Vec<Edge>,
    /// The depth at which it passes the pad's last detour, if it does.
    silent_depth: Option<usize>,
    /// The run of cycles, or of pads.
    pub(super) run: Run,
    /// The anchor on the other side, unless this is an entry.
    pub(super) child: Option<usize>,
}

/// An endless periodic word: one of the [`Periods`], from `phase` on.
#[derive(Clone, Copy, Default)]
pub(super) struct Run {
    pub(super) period: usize,
    pub(super) phase: usize,
}

impl Lasso {
    pub(super) fn of_pads(anchor: &Anchor, periods: &mut Periods) -> Self {
        Self {
            lead: Vec::new(),
            cycle: Vec::new(),
            silent_depth: None,
            run: periods.run_of(&anchor.pad),
            child: None,
        }
    }

    pub(super) fn new(
        anchor: &Anchor,
        lead: &str,
        cycle: &str,
        moves: &Moves,
        periods: &mut Periods,
    ) -> Self {
        let (lead_len, cycle_len, pad) = (lead.chars().count(), cycle.chars().count(), &anchor.pad);
        let endless = lead.chars().chain(cycle.chars().cycle());
        // Two periodic words that agree for the sum of their periods agree for ever.
        let horizon = lead_len + cycle_len + pad.len();
        let agreed =
            endless.clone().zip(pad.iter().cycle()).take(horizon).take_while(|(a, b)| a == *b).count();
        if agreed == horizon {
            return Self::of_pads(anchor, periods);
        }
        let padding = agreed / pad.len() * pad.len();
        let mut edges = moves.spell(anchor.state, endless.skip(padding));
        let lead = edges.by_ref().take(lead_len.saturating_sub(padding)).collect();
        let cycle: Vec<Edge> = edges.take(cycle_len).collect();
        let run = periods.run_of(&cycle.iter().map(|edge| edge.letter).collect_vec());
        let silent_depth = (anchor.last_detour <= agreed - padding).then_some(anchor.last_detour);
        Self { lead, cycle, silent_depth, run, child: None }
    }

    pub(super) fn is_root(&self) -> bool {
        self.cycle.is_empty()
    }

    /// The edge out of its node at `depth`.
    #[inline]
    pub(super) fn edge(&self, depth: usize) -> Option<Edge> {
        match depth.checked_sub(self.lead.len()) {
            None => Some(self.lead[depth]),
            Some(beyond) => Some(self.cycle[beyond.checked_rem(self.cycle.len())?]),
        }
    }
}

/// The *junction node* of a lasso: its deepest real node that fits the stratum.
#[derive(Clone, Copy, Default)]
pub(super) struct JunctionNode {
    pub(super) depth: usize,
    /// The depth of the deepest node that fits, real or not, and the cost of the edges down to it.
    scanned: usize,
    cost: usize,
}

impl JunctionNode {
    /// Moves down until the next edge would cost more than `room` in all. Returns the steps taken.
    pub(super) fn deepen(&mut self, lasso: &Lasso, moves: &Moves, room: usize) -> usize {
        let start = self.scanned;
        while let Some(edge) =
            lasso.edge(self.scanned).filter(|&edge| self.cost + moves.of(edge).cost as usize <= room)
        {
            self.scanned += 1;
            self.cost += moves.of(edge).cost as usize;
            if moves.is_detour(edge) && lasso.silent_depth != Some(self.scanned) {
                self.depth = self.scanned;
            }
        }
        1 + self.scanned - start
    }
}

/// Primitive words, each in its least rotation, so that runs which can overlap at length share a number.
#[derive(Default)]
pub(super) struct Periods {
    words: Vec<Vec<char>>,
    numbers: FxHashMap<Vec<char>, usize>,
}

impl Periods {
    pub(super) fn word(&self, period: usize) -> &[char] {
        &self.words[period]
    }

    pub(super) fn longest(&self) -> usize {
        self.words.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The run that repeats `cycle`.
    fn run_of(&mut self, cycle: &[char]) -> Run {
        let repeats_after = |&length: &usize| {
            cycle.len().is_multiple_of(length) && cycle[length..] == cycle[..cycle.len() - length]
        };
        let mut root = cycle[..(1..cycle.len()).find(repeats_after).unwrap_or(cycle.len())].to_vec();
        let start = least_rotation(&root);
        root.rotate_left(start);
        let phase = (root.len() - start) % root.len();
        let period = *self.numbers.entry(root).or_insert_with_key(|root| {
            self.words.push(root.clone());
            self.words.len() - 1
        });
        Run { period, phase }
    }
}

/// Where the least rotation of a primitive word starts, in linear time.
fn least_rotation(word: &[char]) -> usize {
    let letter = |index: usize| word[index % word.len()];
    let (mut best, mut rival) = (0, 1);
    while rival < word.len() {
        let agreed =
            (0..word.len()).take_while(|offset| letter(best + offset) == letter(rival + offset)).count();
        // No rotation that starts inside the loser's agreed stretch can win either.
        if letter(best + agreed) <= letter(rival + agreed) {
            rival += agreed + 1;
        } else {
            best = rival.max(best + agreed + 1);
            rival = best + 1;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_spells_its_cycle_and_rotations_share_a_period() {
        let mut periods = Periods::default();
        for mut cycle in
            (1..=7).flat_map(|length| std::iter::repeat_n("abc".chars(), length).multi_cartesian_product())
        {
            let run = periods.run_of(&cycle);
            assert!(periods.word(run.period).iter().cycle().skip(run.phase).take(cycle.len()).eq(&cycle));
            cycle.rotate_left(1);
            assert_eq!(periods.run_of(&cycle.repeat(2)).period, run.period);
        }
    }
}
