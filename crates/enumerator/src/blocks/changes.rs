//! Scripts in a compact form that holds under any head.

use std::ops::Range;

use crate::stack::repeat_end;

/// How a word differs from the one before it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Difference<'a> {
    /// It replaces as many letters at the start of the head.
    pub(crate) prefix: &'a [char],
    pub(crate) more_pads: isize,
    pub(crate) pop_right: usize,
    pub(crate) push_right: &'a [char],
}

/// A stored [`Difference`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Change {
    /// Where its letters start: those that it pushes at the right, then its prefix.
    start: u32,
    more_pads: i16,
    pop_right: u16,
    push_right: u16,
    prefix: u16,
}

/// The differences between some consecutive words.
#[derive(Clone, Debug, Default)]
pub(crate) struct Changes {
    list: Vec<Change>,
    letters: Vec<char>,
    /// The most pads that one change adds or removes.
    most_pads: usize,
}

impl Changes {
    /// No number in a difference may be greater.
    pub(crate) const LARGEST: usize = i16::MAX as usize;
    pub(super) const BYTES_EACH: usize = size_of::<Change>() + size_of::<char>();

    pub(super) fn with_capacity(changes: usize) -> Self {
        Self { list: Vec::with_capacity(changes), ..Self::default() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    #[inline]
    pub(crate) fn most_pads(&self) -> usize {
        self.most_pads
    }

    pub(super) fn bytes(&self) -> usize {
        self.list.capacity() * size_of::<Change>() + self.letters.capacity() * size_of::<char>()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Difference<'_> {
        self.unpack(self.list[index])
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Difference<'_>> {
        self.list.iter().map(|&change| self.unpack(change))
    }

    /// The pads added, the pops and the pushes of some changes that have no prefix.
    #[inline(always)]
    pub(super) fn right_edits(
        &self,
        range: Range<usize>,
    ) -> impl ExactSizeIterator<Item = (isize, usize, &[char])> {
        let letters = &self.letters[..];
        self.list[range].iter().map(move |change| {
            let pushed =
                &letters[change.start as usize..change.start as usize + usize::from(change.push_right)];
            (change.more_pads.into(), change.pop_right.into(), pushed)
        })
    }

    #[inline(always)]
    fn unpack(&self, change: Change) -> Difference<'_> {
        let (start, pushes) = (change.start as usize, usize::from(change.push_right));
        let (push_right, prefix) =
            self.letters[start..start + pushes + usize::from(change.prefix)].split_at(pushes);
        Difference {
            prefix,
            more_pads: change.more_pads.into(),
            pop_right: change.pop_right.into(),
            push_right,
        }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.list.clear();
        self.letters.clear();
        self.most_pads = 0;
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, difference: Difference<'_>) {
        let Difference { prefix, more_pads, pop_right, push_right } = difference;
        let pads = more_pads.unsigned_abs();
        assert!(pads | pop_right | push_right.len() | prefix.len() <= Self::LARGEST, "the script is short");
        self.most_pads = self.most_pads.max(pads);
        self.list.push(Change {
            start: self.letters.len() as u32,
            more_pads: more_pads as i16,
            pop_right: pop_right as u16,
            push_right: push_right.len() as u16,
            prefix: prefix.len() as u16,
        });
        // There are mostly too few letters to pay for a call of `memcpy`.
        push_right.iter().for_each(|&letter| self.letters.push(letter));
        prefix.iter().for_each(|&letter| self.letters.push(letter));
    }

    /// Appends `other`, and returns where its letters are. Given that as `letters_at`, it shares them.
    pub(crate) fn append(&mut self, other: &Self, letters_at: Option<u32>) -> u32 {
        let offset = letters_at.unwrap_or_else(|| {
            self.letters.extend_from_slice(&other.letters);
            (self.letters.len() - other.letters.len()) as u32
        });
        self.list.extend(other.list.iter().map(|&change| Change { start: change.start + offset, ..change }));
        self.most_pads = self.most_pads.max(other.most_pads);
        offset
    }

    /// Appends the changes from `start` on, this many more `times`.
    pub(crate) fn repeat(&mut self, start: usize, times: usize) {
        let count = self.len() - start;
        repeat_end(&mut self.list, count, times);
    }
}
