//! The periods of lassos, numbered so that runs can be compared without reading them.

use rustc_hash::FxHashMap;

/// An endless periodic word: one of the [`Periods`], from `phase` on.
#[derive(Clone, Copy, Default)]
pub(crate) struct PeriodicRun {
    pub(crate) period: usize,
    pub(crate) phase: usize,
}

/// Primitive words, each in its least rotation, so that runs which can overlap at length share a number.
#[derive(Default)]
pub(crate) struct Periods {
    words: Vec<Vec<char>>,
    numbers: FxHashMap<Vec<char>, usize>,
}

impl Periods {
    pub(crate) fn word(&self, period: usize) -> &[char] {
        &self.words[period]
    }

    pub(crate) fn longest(&self) -> usize {
        self.words.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The run that repeats `cycle`.
    pub(crate) fn run_of(&mut self, cycle: &[char]) -> PeriodicRun {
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
        PeriodicRun { period, phase }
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
    use itertools::Itertools;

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
