//! The longest script that a plan can give. `docs/theory.md` derives each term.

use std::ops::Range;

use super::Plan;
use crate::tables::Position;

impl<P: Position> Plan<P> {
    /// The most lengths that a stratum of these parts spans, the first aside.
    pub(crate) fn width(&self, parts: Range<usize>) -> usize {
        self.parts[parts].iter().map(|part| part.width).max().unwrap_or(1)
    }

    /// The most edits at the right end between two stops of one anchor.
    #[inline]
    pub(crate) fn most_right_edits(&self) -> usize {
        6 * self.longest_tail + 4
    }

    /// No script of these parts of an infinite language is longer, but a part's first.
    pub(crate) fn distance_bound(&self, parts: Range<usize>) -> usize {
        let (width, parts) = (self.width(parts.clone()), &self.parts[parts]);
        let anchors = || parts.iter().flat_map(|part| &part.anchors);

        let head = anchors().map(|anchor| self.heads.longest(anchor.state)).max().unwrap_or(0);
        let tail = self.longest_tail;

        let within_anchor = 2 * self.most_right_edits() + 3 * head + 3 * width;
        let short_word = self.longest_loopless.map_or(0, |loopless| loopless.max(head + tail) + 2 * width);
        let shortlex_word =
            parts.iter().filter_map(|part| part.shortlex_until).max().map_or(0, |length| length + 3 * width);
        let mut bound = within_anchor.max(2 * short_word.max(shortlex_word));

        if parts.iter().any(|part| part.anchors.len() > 1) {
            let leads = anchors().flat_map(|anchor| &anchor.lassos).map(|lasso| lasso.lead.len());
            let (lead, period) = (leads.max().unwrap_or(0), self.periods.longest());
            let outside_run = head + lead + 13 * tail + 10;
            let along_run = 3 * outside_run + 3 * width + period;
            let runless_word = head + lead + 2 * period + 7 * tail + 6 + width;
            bound = bound.max(along_run).max(2 * runless_word);
        }
        bound
    }
}
