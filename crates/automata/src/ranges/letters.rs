//! Ranges and sets of letters. A letter is a `char`, so surrogates never count.

use std::fmt;
use std::ops::RangeInclusive;

use itertools::Itertools;

const SURROGATES_START: u32 = 0xD800;
const SURROGATES: u32 = 0x800;

/// The place of a letter among all letters, with no gap at the surrogates.
#[inline]
fn ordinal(letter: char) -> u32 {
    let code = u32::from(letter);
    if code < SURROGATES_START { code } else { code - SURROGATES }
}

#[inline]
fn from_ordinal(ordinal: u32) -> char {
    let code = if ordinal < SURROGATES_START { ordinal } else { ordinal + SURROGATES };
    char::from_u32(code).expect("an ordinal lies inside a range of letters")
}

/// A non-empty, inclusive range of letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LetterRange {
    first: char,
    last: char,
}

impl LetterRange {
    /// The letters between two ends, given in either order.
    pub fn new(one: char, other: char) -> Self {
        Self { first: one.min(other), last: one.max(other) }
    }

    /// The smallest letter.
    #[inline]
    pub fn first(self) -> char {
        self.first
    }

    /// The largest letter.
    #[inline]
    pub fn last(self) -> char {
        self.last
    }

    /// How many letters it holds.
    #[inline]
    pub fn count(self) -> u32 {
        self.end() - self.start()
    }

    /// Whether it holds `letter`.
    #[inline]
    pub fn contains(self, letter: char) -> bool {
        self.first <= letter && letter <= self.last
    }

    /// The letters, in order.
    #[inline]
    pub fn letters(self) -> RangeInclusive<char> {
        self.first..=self.last
    }

    /// The letters that both ranges hold.
    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (first, last) = (self.first.max(other.first), self.last.min(other.last));
        (first <= last).then_some(Self { first, last })
    }

    /// The first letter's ordinal. With [`Self::end`], a half-open interval that is easy to sweep.
    #[inline]
    pub(crate) fn start(self) -> u32 {
        ordinal(self.first)
    }

    #[inline]
    pub(crate) fn end(self) -> u32 {
        ordinal(self.last) + 1
    }

    #[inline]
    pub(crate) fn from_ordinals(start: u32, end: u32) -> Self {
        Self { first: from_ordinal(start), last: from_ordinal(end - 1) }
    }
}

impl From<char> for LetterRange {
    fn from(letter: char) -> Self {
        Self { first: letter, last: letter }
    }
}

impl From<RangeInclusive<char>> for LetterRange {
    fn from(range: RangeInclusive<char>) -> Self {
        Self::new(*range.start(), *range.end())
    }
}

impl fmt::Display for LetterRange {
    /// `a`, or `a-z`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.first)?;
        if self.first < self.last {
            write!(f, "-{}", self.last)?;
        }
        Ok(())
    }
}

/// A set of letters. Collect it from letters or ranges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LetterSet {
    /// Sorted, and no two touch.
    ranges: Vec<LetterRange>,
}

impl LetterSet {
    /// All of Unicode.
    pub fn all() -> Self {
        Self::from_iter(['\0'..=char::MAX])
    }

    /// From the space to the tilde.
    pub fn printable_ascii() -> Self {
        Self::from_iter([' '..='~'])
    }

    /// The fewest ranges that make up the set, in order.
    pub fn ranges(&self) -> &[LetterRange] {
        &self.ranges
    }

    /// The letters, in order.
    pub fn letters(&self) -> impl Iterator<Item = char> {
        self.ranges.iter().flat_map(|range| range.letters())
    }

    /// How many letters it holds.
    pub fn count(&self) -> u32 {
        self.ranges.iter().map(|range| range.count()).sum()
    }

    /// Whether it holds `letter`.
    pub fn contains(&self, letter: char) -> bool {
        self.within(letter.into()).next().is_some()
    }

    /// The letters of either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.ranges.iter().chain(&other.ranges).copied().collect()
    }

    /// The letters of both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self { ranges: self.ranges.iter().flat_map(|&range| other.within(range)).collect() }
    }

    /// Every other letter of Unicode.
    #[must_use]
    pub fn complement(&self) -> Self {
        let inner = self.ranges.iter().flat_map(|range| [range.start(), range.end()]);
        let bounds = [0].into_iter().chain(inner).chain([ordinal(char::MAX) + 1]);
        let gaps = bounds.tuples().filter(|(start, end)| start < end);
        Self { ranges: gaps.map(|(start, end)| LetterRange::from_ordinals(start, end)).collect() }
    }

    /// The pieces of the set that lie in `window`.
    pub(crate) fn within(&self, window: LetterRange) -> impl Iterator<Item = LetterRange> {
        let skipped = self.ranges.partition_point(|range| range.last < window.first);
        self.ranges[skipped..].iter().map_while(move |range| range.intersection(window))
    }
}

impl<R: Into<LetterRange>> FromIterator<R> for LetterSet {
    fn from_iter<I: IntoIterator<Item = R>>(ranges: I) -> Self {
        let merged = ranges.into_iter().map_into::<LetterRange>().sorted_unstable().coalesce(|a, b| {
            if b.start() <= a.end() { Ok(LetterRange::new(a.first, a.last.max(b.last))) } else { Err((a, b)) }
        });
        Self { ranges: merged.collect() }
    }
}
