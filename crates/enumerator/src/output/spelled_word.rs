//! A word as contiguous bytes, with room to grow at both ends.

use std::collections::VecDeque;

use super::spelling::{Spelling, WIDEST_LETTER};
use crate::Script;

/// So many bytes can be read after the word's end.
pub(super) const MARGIN: usize = 32;

#[derive(Clone)]
pub(super) struct SpelledWord {
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// The spelling and each letter's number of bytes, unless every letter is its own byte.
    wide: Option<(Spelling, VecDeque<u8>)>,
}

impl SpelledWord {
    /// The empty word, for letters of at most `widest` bytes.
    pub(super) fn new(spelling: Spelling, widest: usize) -> Self {
        let wide = (widest > 1).then(|| (spelling, VecDeque::new()));
        Self { buffer: vec![0; MARGIN], start: 0, end: 0, wide }
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// The word's bytes, and a [`MARGIN`] at least.
    #[inline]
    pub(super) fn bytes_and_margin(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// Applies a script that fits the word.
    #[inline]
    pub(super) fn apply(&mut self, script: Script<'_>) {
        if self.wide.is_some() {
            return self.apply_wide(script);
        }
        let Script { push_left, push_right, .. } = script;
        (self.start, self.end) = (self.start + script.pop_left, self.end - script.pop_right);
        self.reserve(push_left.len(), push_right.len());
        self.start -= push_left.len();
        for (letters, start) in [(push_left, self.start), (push_right, self.end)] {
            self.buffer[start..].iter_mut().zip(letters).for_each(|(byte, &letter)| *byte = letter as u8);
        }
        self.end += push_right.len();
    }

    fn apply_wide(&mut self, script: Script<'_>) {
        const FITS: &str = "a script pops only letters that its word has";
        self.reserve(WIDEST_LETTER * script.push_left.len(), WIDEST_LETTER * script.push_right.len());
        let (spelling, widths) = self.wide.as_mut().expect("the letters are wide");
        (0..script.pop_left).for_each(|_| self.start += usize::from(widths.pop_front().expect(FITS)));
        (0..script.pop_right).for_each(|_| self.end -= usize::from(widths.pop_back().expect(FITS)));
        for &letter in script.push_left.iter().rev() {
            let width = spelling.len(&[letter]);
            self.start -= width;
            spelling.write(letter, &mut self.buffer[self.start..]);
            widths.push_front(width as u8);
        }
        for &letter in script.push_right {
            let width = spelling.write(letter, &mut self.buffer[self.end..]);
            self.end += width;
            widths.push_back(width as u8);
        }
    }

    #[inline]
    fn reserve(&mut self, left: usize, right: usize) {
        if self.start < left || self.buffer.len() - self.end < right + MARGIN {
            self.recentre(left, right);
        }
    }

    #[cold]
    fn recentre(&mut self, left: usize, right: usize) {
        let length = self.end - self.start;
        let margin = 2 * MARGIN + (left + length + right) / 2;
        self.buffer.resize(self.buffer.len().max(2 * margin + left + length + right), 0);
        self.buffer.copy_within(self.start..self.end, margin + left);
        (self.start, self.end) = (margin + left, margin + left + length);
    }
}
