//! Picks the lines of a text, a few at a time.
//!
//! Each look-up in the table must wait for the one before it. So the text is cut into *lanes* of whole lines, and
//! one loop takes a byte of each lane, which lets the processor wait for all their look-ups at once.

use std::array;

use memchr::memmem::Finder;
use memchr::{memchr, memchr_iter, memrchr};

use super::table::{Row, START, Table};
use crate::OverBudget;

const LANES: usize = 4;
/// About how long a lane is. Its lines wait until those of the lanes before it have been taken.
const LANE_BYTES: usize = 1 << 14;
/// Searching for the required stretch is given up for a text once it has found this many lines in a row.
const MOST_USELESS_SEARCHES: usize = 8;

/// A text, and which of its lines are wanted.
pub(super) struct Lines<'t> {
    pub(super) text: &'t str,
    pub(super) terminator: u8,
    pub(super) are_words: bool,
}

impl<'t> Lines<'t> {
    /// Takes lines while the search for a stretch that every word has skips some. Gives where the rest starts.
    pub(super) fn take_by_search(
        &self,
        required: &Finder<'_>,
        table: &mut Table,
        take: &mut impl FnMut(&'t str),
    ) -> Result<usize, OverBudget> {
        let (bytes, mut start, mut useless_searches) = (self.text.as_bytes(), 0, 0);
        while start < bytes.len() && useless_searches < MOST_USELESS_SEARCHES {
            let rest = &bytes[start..];
            let passed = &rest[..required.find(rest).unwrap_or(rest.len())];
            let skipped = &passed[..memrchr(self.terminator, passed).map_or(0, |end| end + 1)];
            if !self.are_words {
                memchr_iter(self.terminator, skipped).fold(start, |line, end| {
                    take(self.line(line, start + end));
                    start + end + 1
                });
            }
            useless_searches = if skipped.is_empty() { useless_searches + 1 } else { 0 };
            start += skipped.len();
            if start < bytes.len() {
                start = self.finish_line(table, start, (start, START), &mut *take)?;
            }
        }
        Ok(start)
    }

    /// Takes the lines from `start` on.
    pub(super) fn take_by_lanes(
        &self,
        mut start: usize,
        table: &mut Table,
        take: &mut impl FnMut(&'t str),
    ) -> Result<(), OverBudget> {
        let (bytes, mut picked) = (self.text.as_bytes(), [const { Vec::new() }; LANES]);
        while start < bytes.len() {
            let length = LANE_BYTES.min((bytes.len() - start) / LANES);
            let (mut lines, mut ends) = ([0; LANES], [0; LANES]);
            for lane in 0..LANES {
                lines[lane] = start;
                start = bytes.len().min(self.end_of_line(bytes.len().min(start + length)) + 1);
                ends[lane] = start;
            }
            let (mut places, mut rows, renewals) = (lines, [START; LANES], table.renewals());
            // Renewing the table takes the lanes' rows with it.
            while table.renewals() == renewals && (0..LANES).all(|lane| lines[lane] < ends[lane]) {
                let (read, lane) =
                    table.run_together(&mut rows, array::from_fn(|lane| &bytes[places[lane]..]));
                places = places.map(|place| place + read);
                let pick = |line| picked[lane].push(line);
                lines[lane] = self.finish_line(table, lines[lane], (places[lane], rows[lane]), pick)?;
                (places[lane], rows[lane]) = (lines[lane], START);
            }
            for lane in 0..LANES {
                picked[lane].drain(..).for_each(&mut *take);
                while lines[lane] < ends[lane] {
                    lines[lane] = self.finish_line(table, lines[lane], (lines[lane], START), &mut *take)?;
                }
            }
        }
        Ok(())
    }

    /// Reads on in the line at `start` from a place and its row, takes the line if it is wanted, and gives where
    /// the next one starts.
    #[inline]
    fn finish_line(
        &self,
        table: &mut Table,
        start: usize,
        (place, row): (usize, Row),
        take: impl FnOnce(&'t str),
    ) -> Result<usize, OverBudget> {
        let is_end = |rest: &[u8]| {
            rest[0] == self.terminator || (self.terminator == b'\n' && rest.starts_with(b"\r\n"))
        };
        let run = table.run(row, &self.text[place..], is_end)?;
        let end = self.end_of_line(place + run.bytes);
        if run.is_word == self.are_words {
            take(self.line(start, end));
        }
        Ok(end + 1)
    }

    #[inline]
    fn end_of_line(&self, place: usize) -> usize {
        match &self.text.as_bytes()[place..] {
            [first, ..] if *first == self.terminator => place,
            rest => place + memchr(self.terminator, rest).unwrap_or(rest.len()),
        }
    }

    #[inline]
    fn line(&self, start: usize, end: usize) -> &'t str {
        let line = &self.text[start..end];
        line.strip_suffix('\r').filter(|_| self.terminator == b'\n' && end < self.text.len()).unwrap_or(line)
    }
}
