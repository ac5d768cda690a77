//! The edits at the right end since the last word, with those that undo each other left out.

#[derive(Clone, Default)]
pub(super) struct RightEnd {
    /// The last word's letters that are gone, from its end backwards.
    popped: Vec<char>,
    pushed: Vec<char>,
}

impl RightEnd {
    #[inline]
    pub(super) fn push(&mut self, letter: char) {
        if self.pushed.is_empty() && self.popped.last() == Some(&letter) {
            self.popped.pop();
        } else {
            self.pushed.push(letter);
        }
    }

    #[inline]
    pub(super) fn pop(&mut self, letter: char) {
        if self.pushed.pop().is_none() {
            self.popped.push(letter);
        }
    }

    /// How many letters of the body are not the last word's.
    pub(super) fn new_letters(&self) -> usize {
        self.pushed.len()
    }

    /// The last word's letters after those that the body still has.
    pub(super) fn old_letters(&self) -> impl Iterator<Item = char> {
        self.popped.iter().rev().copied()
    }

    /// The pops and the pushes that lead to the body followed by `tail`.
    #[inline(always)]
    pub(super) fn edits(&mut self, tail: &[char]) -> (usize, &mut Vec<char>) {
        tail.iter().for_each(|&letter| self.push(letter));
        (self.popped.len(), &mut self.pushed)
    }

    /// Takes the body followed by `tail` as the last word.
    #[inline]
    pub(super) fn settle(&mut self, tail: &[char]) {
        self.pushed.clear();
        self.popped.clear();
        if !tail.is_empty() {
            self.popped.extend(tail.iter().rev());
        }
    }
}
