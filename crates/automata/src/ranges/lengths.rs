//! A range of word lengths.

use std::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

/// The lengths from `min` to `max`, inclusive, in letters. It converts from any range: `2..=5`, `2..`, `..`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lengths {
    /// The shortest length.
    pub min: usize,
    /// The longest length, if there is one.
    pub max: Option<usize>,
}

impl Lengths {
    /// Every length.
    pub const ALL: Self = Self { min: 0, max: None };

    /// Whether `length` is in the range.
    pub fn contains(self, length: usize) -> bool {
        self.min <= length && self.max.is_none_or(|max| length <= max)
    }

    /// Whether no length is in the range.
    pub fn is_empty(self) -> bool {
        !self.contains(self.min)
    }

    /// The same range, ending no later than `longest`, if that is given.
    #[must_use]
    pub fn capped(self, longest: Option<usize>) -> Self {
        Self { max: self.max.into_iter().chain(longest).min(), ..self }
    }
}

impl From<RangeInclusive<usize>> for Lengths {
    fn from(range: RangeInclusive<usize>) -> Self {
        Self { min: *range.start(), max: Some(*range.end()) }
    }
}

impl From<RangeFrom<usize>> for Lengths {
    fn from(range: RangeFrom<usize>) -> Self {
        Self { min: range.start, max: None }
    }
}

impl From<RangeToInclusive<usize>> for Lengths {
    fn from(range: RangeToInclusive<usize>) -> Self {
        Self { min: 0, max: Some(range.end) }
    }
}

impl From<Range<usize>> for Lengths {
    fn from(range: Range<usize>) -> Self {
        match range.end.checked_sub(1) {
            Some(max) => Self { min: range.start, max: Some(max) },
            None => Self { min: 1, max: Some(0) },
        }
    }
}

impl From<RangeTo<usize>> for Lengths {
    fn from(range: RangeTo<usize>) -> Self {
        (0..range.end).into()
    }
}

impl From<RangeFull> for Lengths {
    fn from(_: RangeFull) -> Self {
        Self::ALL
    }
}
