//! Code units as letters.
//!
//! Without the `u` flag, JavaScript reads a letter past U+FFFF as two surrogates, so `..` matches 😀 and `.`
//! does not. A `char` cannot be a surrogate. But no unit is past U+FFFF, so the letters from U+10000 on are
//! free to stand in for them.

use std::ops::RangeInclusive;

use super::unicode::codes;
use crate::{LetterRange, LetterSet};

const SURROGATES: RangeInclusive<u32> = 0xD800..=0xDFFF;
const ASTRAL: u32 = 0x10000;
/// How many high surrogates there are, and how many low ones.
const HALVES: u32 = 0x400;

pub(crate) fn plain_units() -> LetterRange {
    LetterRange::new('\0', '\u{FFFF}')
}

pub(crate) fn high_halves() -> LetterRange {
    LetterRange::new('\u{10000}', '\u{103FF}')
}

pub(crate) fn low_halves() -> LetterRange {
    LetterRange::new('\u{10400}', '\u{107FF}')
}

/// The units from `first` to `last`.
pub(crate) fn units(first: u32, last: u32) -> LetterSet {
    let (start, end) = (first.max(*SURROGATES.start()), last.min(*SURROGATES.end()));
    if start > end {
        return codes(first, last);
    }
    let stand_in = |unit: u32| unit - SURROGATES.start() + ASTRAL;
    codes(first, last).union(&codes(stand_in(start), stand_in(end)))
}

/// The letters that have two units, as pairs of classes: each first half with the second halves that follow it.
pub(super) fn halves(letters: &LetterSet) -> impl Iterator<Item = [LetterSet; 2]> {
    letters.within(LetterRange::new('\u{10000}', char::MAX)).flat_map(|range| {
        let [first, last] = [range.first(), range.last()].map(|letter| u32::from(letter) - ASTRAL);
        (first / HALVES..=last / HALVES).map(move |high| {
            let lows = [first.max(high * HALVES), last.min(high * HALVES + HALVES - 1)];
            let [low, top] = lows.map(|low| ASTRAL + HALVES + low % HALVES);
            [codes(ASTRAL + high, ASTRAL + high), codes(low, top)]
        })
    })
}

/// The units that spell these letters.
pub(crate) fn units_of(letters: &LetterSet) -> LetterSet {
    let mut units: LetterSet = letters.within(plain_units()).collect();
    for range in letters.within(LetterRange::new('\u{10000}', char::MAX)) {
        let [first, last] = [range.first(), range.last()].map(|letter| u32::from(letter) - ASTRAL);
        let lows =
            if first / HALVES == last / HALVES { [first % HALVES, last % HALVES] } else { [0, HALVES - 1] };
        let highs = codes(ASTRAL + first / HALVES, ASTRAL + last / HALVES);
        units = units.union(&highs).union(&codes(ASTRAL + HALVES + lows[0], ASTRAL + HALVES + lows[1]));
    }
    units
}

/// The letters that these units spell.
pub(super) fn letters_of(units: &LetterSet) -> LetterSet {
    let pairs = |highs| units.within(low_halves()).flat_map(move |lows| paired(highs, lows));
    units.within(plain_units()).chain(units.within(high_halves()).flat_map(pairs)).collect()
}

/// The letters whose two halves lie in these ranges.
pub(crate) fn paired(highs: LetterRange, lows: LetterRange) -> impl Iterator<Item = LetterRange> {
    let join = |high: char, low: char| {
        let code = ASTRAL + (u32::from(high) - ASTRAL) * HALVES + (u32::from(low) - ASTRAL - HALVES);
        char::from_u32(code).expect("two halves make a letter")
    };
    // With every low half, the letters of all the high ones touch.
    let together = if lows == low_halves() { highs.count() as usize } else { 1 };
    highs.letters().step_by(together).map(move |high| {
        let last_high = if together > 1 { highs.last() } else { high };
        LetterRange::new(join(high, lows.first()), join(last_high, lows.last()))
    })
}
