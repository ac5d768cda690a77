//! The words `x uⁱ y vʲ z`, and the scripts between them.

use std::ops::Range;

use crate::ScriptBuf;
use crate::tables::Stratum;
use crate::tables::plan::{PeriodicRun, Periods};
use crate::walks::bridge::FoldedWord;

/// How often a word repeats each of its family's two loops.
pub(super) type Repeats = [usize; 2];

/// The words `before · loops[0]ⁱ · middle · loops[1]ʲ · after`. The second loop may be empty, or both.
pub(super) struct Family {
    before: Vec<char>,
    pub(super) loops: [Vec<char>; 2],
    middle: Vec<char>,
    after: Vec<char>,
    /// For each loop that is not empty, its run, and how many letters of `middle` belong to that.
    runs: Vec<(PeriodicRun, usize)>,
}

impl Family {
    /// The family of `word` with each of at most two loops put in after so many letters.
    pub(super) fn new(word: &[char], loops: Vec<(usize, Vec<char>)>, periods: &mut Periods) -> Self {
        let mut loops = loops.into_iter();
        let (start, mut first) = loops.next().unwrap_or((0, Vec::new()));
        let (end, mut second) = loops.next().unwrap_or((word.len(), Vec::new()));
        // Each loop slides outwards as far as it can, so that a script has the least to retype.
        let (left, right) = (run_before(&word[..start], &first), run_after(&word[end..], &second));
        let turns = [left.checked_rem(first.len()), right.checked_rem(second.len())];
        turns[0].into_iter().for_each(|letters| first.rotate_right(letters));
        turns[1].into_iter().for_each(|letters| second.rotate_left(letters));
        let middle = &word[start - left..end + right];

        let mut runs: Vec<(PeriodicRun, usize)> = Vec::new();
        if !first.is_empty() {
            runs.push((periods.run_of(&first), run_after(middle, &first)));
        }
        if !second.is_empty() {
            let (mut from_middle, shared) = (second.clone(), run_before(middle, &second));
            from_middle.rotate_right(shared % second.len());
            runs.push((periods.run_of(&from_middle), shared));
        }
        let (before, after) = (word[..start - left].to_vec(), word[end + right..].to_vec());
        Self { before, loops: [first, second], middle: middle.to_vec(), after, runs }
    }

    /// The length of its shortest word.
    pub(super) fn shortest(&self) -> usize {
        self.before.len() + self.middle.len() + self.after.len()
    }

    /// The letters that a script pops and pushes back, to reach both loops.
    pub(super) fn retyped(&self) -> usize {
        self.before.len() + self.after.len()
    }

    /// The periods at the two ends of its line, unless it has no loop.
    pub(super) fn ends(&self) -> Option<[usize; 2]> {
        Some([self.runs.first()?.0.period, self.runs.last()?.0.period])
    }

    /// The letters of its shortest word that lie outside the run of one loop, if it has that loop.
    pub(super) fn outside_run(&self, side: usize) -> Option<usize> {
        Some(self.shortest() - self.runs.get(side)?.1)
    }

    /// The numbers of first loops that put a word with `second` second loops, which must fit, in `stratum`.
    #[inline]
    pub(super) fn first_loops(&self, second: usize, stratum: Stratum) -> Range<usize> {
        let length = self.shortest() + second * self.loops[1].len();
        let (lacking, room) = (stratum.lo.saturating_sub(length), stratum.hi - length);
        match self.loops[0].len() {
            0 => 0..usize::from(lacking == 0),
            // Most loops are one letter and need no division, which is slow.
            1 => lacking..room + 1,
            letters => lacking.div_ceil(letters)..room / letters + 1,
        }
    }

    /// Writes the script between two of its words.
    #[inline]
    pub(super) fn write(&self, old: Repeats, new: Repeats, script: &mut ScriptBuf) {
        let [first, second] = &self.loops;
        if old[0] != new[0] {
            script.pop_left = self.before.len() + old[0].saturating_sub(new[0]) * first.len();
            script.push_left.extend(self.before.iter().copied());
            (old[0]..new[0]).for_each(|_| script.push_left.extend(first.iter().copied()));
        }
        if old[1] != new[1] {
            script.pop_right = self.after.len() + old[1].saturating_sub(new[1]) * second.len();
            (old[1]..new[1]).for_each(|_| script.push_right.extend(second.iter().copied()));
            script.push_right.extend(self.after.iter().copied());
        }
    }

    /// Sets `folded` to one of its words, with the run of the first or the second loop left unspelled.
    pub(super) fn fold(&self, repeats: Repeats, side: usize, folded: &mut FoldedWord) {
        let side = side.min(self.runs.len().saturating_sub(1));
        let Some(&(run, shared)) = self.runs.get(side) else { return folded.spell(&self.middle) };
        let length = |side: usize| repeats[side] * self.loops[side].len();
        let other = self.loops[1 - side].iter().cycle().take(length(1 - side));
        let (before, after, run_length) = (self.before.iter(), self.after.iter(), length(side) + shared);
        if side == 0 {
            let rest = self.middle[shared..].iter().chain(other).chain(after);
            folded.set(before.copied(), run, run_length, rest.copied());
        } else {
            let rest = before.chain(other).chain(&self.middle[..self.middle.len() - shared]);
            folded.set(rest.copied(), run, run_length, after.copied());
        }
    }
}

/// How many of the last `letters` belong to a run of `cycle` that follows them.
fn run_before(letters: &[char], cycle: &[char]) -> usize {
    letters.iter().rev().zip(cycle.iter().rev().cycle()).take_while(|(a, b)| a == b).count()
}

/// How many of the first `letters` belong to a run of `cycle` that comes before them.
fn run_after(letters: &[char], cycle: &[char]) -> usize {
    letters.iter().zip(cycle.iter().cycle()).take_while(|(a, b)| a == b).count()
}
