//! The script between words of two anchors or families, found without reading the long run that they share.

use automata::OverBudget;

use crate::tables::plan::{PeriodicRun, Periods};
use crate::turns::Work;

/// A long word in little space: a few letters, a periodic run that is not spelled out, and a few more letters.
#[derive(Clone, Default)]
pub(crate) struct FoldedWord {
    before: Vec<char>,
    run: PeriodicRun,
    run_length: usize,
    after: Vec<char>,
}

impl FoldedWord {
    pub(crate) fn set(
        &mut self,
        before: impl Iterator<Item = char>,
        run: PeriodicRun,
        run_length: usize,
        after: impl Iterator<Item = char>,
    ) {
        self.before.clear();
        self.before.extend(before);
        (self.run, self.run_length) = (run, run_length);
        self.after.clear();
        self.after.extend(after);
    }

    /// Makes it a short word with no run.
    pub(crate) fn spell(&mut self, word: &[char]) {
        self.set(word.iter().copied(), PeriodicRun::default(), 0, std::iter::empty());
    }

    fn len(&self) -> usize {
        self.before.len() + self.run_length + self.after.len()
    }

    fn letter(&self, index: usize, periods: &Periods) -> char {
        match index.checked_sub(self.before.len()) {
            None => self.before[index],
            Some(offset) if offset >= self.run_length => self.after[offset - self.run_length],
            Some(offset) => {
                let period = periods.word(self.run.period);
                period[(self.run.phase + offset) % period.len()]
            }
        }
    }
}

/// A factor that two words share: where it starts in each, and its length.
#[derive(Clone, Copy)]
struct Overlap {
    old: usize,
    new: usize,
    length: usize,
}

/// Writes a script from `old` to `new`.
///
/// It keeps the most that it can of the two runs. If they have nothing in common, the words are short, and it
/// keeps a common prefix or suffix.
pub(crate) fn write(
    old: &FoldedWord,
    new: &FoldedWord,
    periods: &Periods,
    work: &mut Work,
) -> Result<(), OverBudget> {
    let mut steps = old.before.len() + old.after.len() + new.before.len() + new.after.len();
    let mut widen = |mut shared: Overlap| {
        let agree = |one: usize, other: usize| old.letter(one, periods) == new.letter(other, periods);
        let back = (1..=shared.old.min(shared.new))
            .take_while(|back| agree(shared.old - back, shared.new - back))
            .count();
        let reach = (old.len() - shared.old).min(new.len() - shared.new);
        let ahead =
            (shared.length..reach).take_while(|ahead| agree(shared.old + ahead, shared.new + ahead)).count();
        steps += back + ahead;
        shared.length += back + ahead;
        Overlap { old: shared.old - back, new: shared.new - back, ..shared }
    };
    let ends = [Overlap { old: 0, new: 0, length: 0 }, Overlap { old: old.len(), new: new.len(), length: 0 }];
    let aligned = run_overlaps(old, new, periods).map(&mut widen).max_by_key(|shared| shared.length);
    let kept = aligned.unwrap_or_else(|| {
        let [prefix, suffix] = ends.map(widen);
        if prefix.length > suffix.length { prefix } else { suffix }
    });

    let Work { script, meter, .. } = work;
    script.clear();
    (script.pop_left, script.pop_right) = (kept.old, old.len() - kept.old - kept.length);
    for (pushes, letters) in
        [(&mut script.push_left, 0..kept.new), (&mut script.push_right, kept.new + kept.length..new.len())]
    {
        pushes.reserve(letters.len());
        for index in letters {
            // A part's first script spells its whole word.
            meter.tick(1)?;
            pushes.push(new.letter(index, periods));
        }
    }
    work.steps += (steps + script.as_script().len()) as u64;
    Ok(())
}

/// The overlaps of the two runs when their starts, or their ends, are as near as their phases allow.
fn run_overlaps(old: &FoldedWord, new: &FoldedWord, periods: &Periods) -> impl Iterator<Item = Overlap> {
    let (old_length, new_length) = (old.run_length as isize, new.run_length as isize);
    let can_overlap = old_length > 0 && new_length > 0 && old.run.period == new.run.period;
    // A shift is the offset in the old run at which the new one starts.
    let shifts = can_overlap.then(|| {
        let period = periods.word(old.run.period).len() as isize;
        let phase = new.run.phase as isize - old.run.phase as isize;
        let [starts, ends] =
            [0, old_length - new_length].map(|ideal| ideal + (phase - ideal).rem_euclid(period));
        [starts, starts - period, ends, ends - period]
    });
    shifts.into_iter().flatten().filter_map(move |shift| {
        let (start, end) = (shift.max(0), old_length.min(new_length + shift));
        (start < end).then(|| Overlap {
            old: old.before.len() + start as usize,
            new: new.before.len() + (start - shift) as usize,
            length: (end - start) as usize,
        })
    })
}
