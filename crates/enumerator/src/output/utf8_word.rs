//! A word as contiguous UTF-8, with room to grow at both ends.

use crate::Script;

#[derive(Clone, Default)]
pub(super) struct Utf8Word {
    buffer: Vec<u8>,
    start: usize,
    end: usize,
}

impl Utf8Word {
    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    #[inline]
    pub(super) fn set(&mut self, word: &[u8]) {
        self.end = self.start;
        self.reserve(0, word.len());
        self.end += word.len();
        self.buffer[self.start..self.end].copy_from_slice(word);
    }

    /// Applies a script that fits the word. `is_ascii` promises that every letter is one byte.
    #[inline]
    pub(super) fn apply(&mut self, script: Script<'_>, is_ascii: bool) {
        if is_ascii {
            (self.start, self.end) = (self.start + script.pop_left, self.end - script.pop_right);
        } else {
            let starts_letter = |(_, byte): &(usize, &u8)| **byte & 0xC0 != 0x80;
            let mut starts =
                self.bytes().iter().enumerate().filter(starts_letter).map(|(place, _)| self.start + place);
            let end =
                script.pop_right.checked_sub(1).and_then(|kept| starts.nth_back(kept)).unwrap_or(self.end);
            (self.start, self.end) = (starts.nth(script.pop_left).unwrap_or(end), end);
        }
        let widest = if is_ascii { 1 } else { 4 };
        self.reserve(widest * script.push_left.len(), widest * script.push_right.len());
        for letter in script.push_left.iter().rev() {
            self.start -= letter.len_utf8();
            letter.encode_utf8(&mut self.buffer[self.start..]);
        }
        for letter in script.push_right {
            self.end += letter.encode_utf8(&mut self.buffer[self.end..]).len();
        }
    }

    #[inline]
    fn reserve(&mut self, left: usize, right: usize) {
        if self.start < left || self.buffer.len() - self.end < right {
            self.recentre(left, right);
        }
    }

    #[cold]
    fn recentre(&mut self, left: usize, right: usize) {
        let length = self.end - self.start;
        let margin = 32 + (left + length + right) / 2;
        self.buffer.resize(self.buffer.len().max(2 * margin + left + length + right), 0);
        self.buffer.copy_within(self.start..self.end, margin + left);
        (self.start, self.end) = (margin + left, margin + left + length);
    }
}
