//! How the lengths are cut into strata.

use automata::Lengths;

/// The lengths `lo..=hi`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stratum {
    pub(crate) lo: usize,
    pub(crate) hi: usize,
}

/// Consecutive strata of one width. Only the first can differ.
#[derive(Clone, Debug)]
pub(crate) struct Strata {
    upcoming: Option<Stratum>,
    width: usize,
    max: usize,
}

impl Strata {
    /// Strata that cover `lengths` for a part whose shortest word has `shortest` letters.
    ///
    /// One ends on the maximum, and the first is widened to start on the minimum. If the range is narrower
    /// than `width`, the only stratum starts below it.
    pub(crate) fn fitted(lengths: Lengths, shortest: usize, width: usize) -> Self {
        let max = lengths.max.unwrap_or(usize::MAX);
        let start = lengths.min.max(shortest);
        let full = start.saturating_add(width - 1);
        let hi = match lengths.max {
            None => full,
            Some(max) => {
                // No word is shorter than `shortest`, so a stratum may as well start below that.
                let earliest = if lengths.min > shortest { full } else { start };
                max - max.saturating_sub(earliest) / width * width
            }
        };
        let lo = start.min(hi.saturating_sub(width - 1));
        Self { upcoming: (start <= max).then_some(Stratum { lo, hi }), width, max }
    }

    /// The paper's strata, which start at the multiples of `width`, as far as they meet `lengths`.
    pub(crate) fn aligned(lengths: Lengths, width: usize) -> Self {
        let lo = lengths.min / width * width;
        let upcoming = (!lengths.is_empty()).then_some(Stratum { lo, hi: lo.saturating_add(width - 1) });
        Self { upcoming, width, max: lengths.max.unwrap_or(usize::MAX) }
    }

    pub(crate) fn peek(&self) -> Option<Stratum> {
        self.upcoming
    }
}

impl Iterator for Strata {
    type Item = Stratum;

    fn next(&mut self) -> Option<Stratum> {
        let current = self.upcoming?;
        let hi = current.hi;
        self.upcoming = (hi < self.max).then(|| Stratum { lo: hi + 1, hi: hi.saturating_add(self.width) });
        Some(current)
    }
}
