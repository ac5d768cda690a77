//! Several letters from one machine word.
//!
//! A *run* is a row of classes of letters, and spells as many words as the product of their sizes. A fraction
//! of 2⁶⁴ picks one: times the size of the first class, its whole part is a letter of that class, and what
//! is left picks the rest. So a letter costs one multiplication.

use std::ops::Range;

use automata::{LetterRange, LetterSet};
use rustc_hash::FxHashMap;

/// Larger classes are searched by range, and not spelled out.
const SPELLED_OUT: u32 = 256;

#[derive(Clone, Copy, Debug)]
struct Class {
    size: u32,
    /// Its place in `letters`, or in `large` if it is not spelled out.
    start: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Run {
    classes: Range<usize>,
    words: u64,
}

impl Run {
    /// With so few words, 64 bits pick one all but exactly, and a quotient can be guessed from 64 bits.
    const MOST_WORDS: u64 = 1 << 29;
    /// Runs overlap, so a long chain of single letters is cut to keep their table linear.
    const LONGEST: usize = 64;

    pub(crate) fn len(&self) -> usize {
        self.classes.len()
    }

    pub(crate) fn words(&self) -> u64 {
        self.words
    }

    pub(crate) fn has_room_for(&self, letters: &LetterSet) -> bool {
        self.len() < Self::LONGEST && self.words * u64::from(letters.count()) <= Self::MOST_WORDS
    }
}

/// The classes of all runs.
#[derive(Debug, Default)]
pub(crate) struct Runs {
    classes: Vec<Class>,
    known: FxHashMap<LetterSet, Class>,
    letters: Vec<char>,
    /// The ranges of each large class, each after the number of letters before it.
    large: Vec<Vec<(u32, LetterRange)>>,
    /// The ranges in `known`, which bound those in `large`.
    ranges: usize,
}

impl Runs {
    /// Starts a run, which can grow until the next is started.
    pub(crate) fn start(&self) -> Run {
        Run { classes: self.classes.len()..self.classes.len(), words: 1 }
    }

    pub(crate) fn extend(&mut self, run: &mut Run, letters: &LetterSet) {
        debug_assert!(run.classes.end == self.classes.len() && run.has_room_for(letters));
        let class = self.known.get(letters).copied().unwrap_or_else(|| self.add(letters));
        self.classes.push(class);
        run.classes.end += 1;
        run.words *= u64::from(class.size);
    }

    fn add(&mut self, letters: &LetterSet) -> Class {
        let size = letters.count();
        let start = if size <= SPELLED_OUT {
            self.letters.extend(letters.letters());
            self.letters.len() - size as usize
        } else {
            let starts = letters.ranges().iter().scan(0, |before, &range| {
                *before += range.count();
                Some((*before - range.count(), range))
            });
            self.large.push(starts.collect());
            self.large.len() - 1
        };
        let class = Class { size, start: u32::try_from(start).expect("the classes fit the budget") };
        self.ranges += letters.ranges().len();
        self.known.insert(letters.clone(), class);
        class
    }

    /// Appends the word of `run` that `fraction` picks.
    #[inline]
    pub(crate) fn spell(&self, run: &Run, mut fraction: u64, word: &mut String) {
        for class in &self.classes[run.classes.clone()] {
            let (rest, index) = fraction.carrying_mul(class.size.into(), 0);
            fraction = rest;
            word.push(if class.size <= SPELLED_OUT {
                self.letters[class.start as usize + index as usize]
            } else {
                self.search(class.start, index as u32)
            });
        }
    }

    #[inline(never)]
    fn search(&self, class: u32, index: u32) -> char {
        let ranges = &self.large[class as usize];
        let (before, range) = ranges[ranges.partition_point(|&(before, _)| before <= index) - 1];
        range.letters().nth((index - before) as usize).expect("the index lies in this range")
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.classes[..])
            + size_of_val(&self.letters[..])
            + self.known.capacity() * size_of::<(LetterSet, Class)>()
            + self.ranges * (size_of::<LetterRange>() + size_of::<(u32, LetterRange)>())
    }
}
