//! Several letters from one machine word.
//!
//! A *run* is a row of classes of letters, and spells as many words as the product of their sizes. A fraction
//! of 2⁶⁴ picks one: times the size of the first class, its whole part is a letter of that class, and what
//! is left picks the rest. Neighbouring small classes are joined into a *piece*, whose words are spelled out in a
//! table. That picks the same letters, with one multiplication and one store for the whole piece.

use std::ops::Range;

use automata::{LetterRange, LetterSet};
use rustc_hash::FxHashMap;

/// The most words of a piece. A larger class is searched by range.
const SPELLED_OUT: u32 = 1024;
/// Once the table has this many entries, no more pieces are joined.
const MOST_ENTRIES: usize = 1 << 18;

/// Up to seven bytes of UTF-8, and in the last byte their number.
type Entry = [u8; 8];
const ENTRY_BYTES: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Piece {
    size: u32,
    /// Its place in `entries`, or in `large` if it is not spelled out.
    start: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Run {
    pieces: Range<usize>,
    letters: usize,
    words: u64,
}

impl Run {
    /// With so few words, 64 bits pick one all but exactly, and a quotient can be guessed from 64 bits.
    const MOST_WORDS: u64 = 1 << 29;
    /// Runs overlap, so a long chain of single letters is cut to keep their table linear.
    const LONGEST: usize = 64;

    pub(crate) fn len(&self) -> usize {
        self.letters
    }

    pub(crate) fn words(&self) -> u64 {
        self.words
    }

    pub(crate) fn has_room_for(&self, letters: &LetterSet) -> bool {
        self.len() < Self::LONGEST && self.words * u64::from(letters.count()) <= Self::MOST_WORDS
    }
}

/// The pieces of all runs.
#[derive(Debug, Default)]
pub(crate) struct Runs {
    pieces: Vec<Piece>,
    of_class: FxHashMap<LetterSet, Piece>,
    of_pair: FxHashMap<[Piece; 2], Piece>,
    entries: Vec<Entry>,
    /// The ranges of each large class, each after the number of letters before it.
    large: Vec<Vec<(u32, LetterRange)>>,
    /// The ranges in `of_class`, which bound those in `large`.
    ranges: usize,
}

impl Runs {
    /// Starts a run, which can grow until the next is started.
    pub(crate) fn start(&self) -> Run {
        Run { pieces: self.pieces.len()..self.pieces.len(), letters: 0, words: 1 }
    }

    pub(crate) fn extend(&mut self, run: &mut Run, letters: &LetterSet) {
        assert!(run.pieces.end == self.pieces.len() && run.has_room_for(letters));
        let piece = self.of_class.get(letters).copied().unwrap_or_else(|| self.add(letters));
        let last = self.pieces[run.pieces.clone()].last().copied();
        match last.and_then(|last| self.join([last, piece])) {
            Some(joined) => self.pieces[run.pieces.end - 1] = joined,
            None => self.pieces.push(piece),
        }
        *run = Run {
            pieces: run.pieces.start..self.pieces.len(),
            letters: run.letters + 1,
            words: run.words * u64::from(piece.size),
        };
    }

    fn add(&mut self, letters: &LetterSet) -> Piece {
        let size = letters.count();
        let start = if size <= SPELLED_OUT {
            self.entries.extend(letters.letters().map(entry));
            self.entries.len() - size as usize
        } else {
            let starts = letters.ranges().iter().scan(0, |before, &range| {
                *before += range.count();
                Some((*before - range.count(), range))
            });
            self.large.push(starts.collect());
            self.large.len() - 1
        };
        let piece = Piece { size, start: u32::try_from(start).expect("the classes fit the budget") };
        self.ranges += letters.ranges().len();
        self.of_class.insert(letters.clone(), piece);
        piece
    }

    /// The piece of each word of the first followed by each of the second, if that is small enough.
    fn join(&mut self, pair: [Piece; 2]) -> Option<Piece> {
        let size = pair[0].size.checked_mul(pair[1].size).filter(|&size| size <= SPELLED_OUT)?;
        if let Some(&joined) = self.of_pair.get(&pair) {
            return Some(joined);
        }
        let [firsts, seconds] =
            pair.map(|piece| &self.entries[piece.start as usize..][..piece.size as usize]);
        // A piece's letters rise, so its last word has the most bytes.
        let longest = |entries: &[Entry]| bytes_of(&entries[entries.len() - 1]).len();
        if longest(firsts) + longest(seconds) > ENTRY_BYTES || self.entries.len() > MOST_ENTRIES {
            return None;
        }
        let words = firsts.iter().flat_map(|first| seconds.iter().map(|second| joined(*first, second)));
        let (words, piece) = (Vec::from_iter(words), Piece { size, start: self.entries.len() as u32 });
        self.entries.extend(words);
        self.of_pair.insert(pair, piece);
        Some(piece)
    }

    /// Appends the word of `run` that `fraction` picks, as UTF-8.
    #[inline]
    pub(crate) fn spell(&self, run: &Run, mut fraction: u64, word: &mut Vec<u8>) {
        for piece in &self.pieces[run.pieces.clone()] {
            let (rest, index) = fraction.carrying_mul(piece.size.into(), 0);
            fraction = rest;
            let entry = if piece.size <= SPELLED_OUT {
                self.entries[piece.start as usize + index as usize]
            } else {
                self.search(piece.start, index as u32)
            };
            // A copy of fixed width is one store.
            let length = word.len() + usize::from(entry[ENTRY_BYTES]);
            word.extend_from_slice(&entry);
            word.truncate(length);
        }
    }

    #[inline(never)]
    fn search(&self, class: u32, index: u32) -> Entry {
        let ranges = &self.large[class as usize];
        let (before, range) = ranges[ranges.partition_point(|&(before, _)| before <= index) - 1];
        entry(range.letters().nth((index - before) as usize).expect("the index lies in this range"))
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.pieces[..])
            + size_of_val(&self.entries[..])
            + self.of_class.capacity() * size_of::<(LetterSet, Piece)>()
            + self.of_pair.capacity() * size_of::<([Piece; 2], Piece)>()
            + self.ranges * (size_of::<LetterRange>() + size_of::<(u32, LetterRange)>())
    }
}

fn entry(letter: char) -> Entry {
    let mut entry = Entry::default();
    entry[ENTRY_BYTES] = letter.encode_utf8(&mut entry).len() as u8;
    entry
}

fn bytes_of(entry: &Entry) -> &[u8] {
    &entry[..entry[ENTRY_BYTES].into()]
}

fn joined(mut first: Entry, second: &Entry) -> Entry {
    let (start, added) = (bytes_of(&first).len(), bytes_of(second));
    first[start..start + added.len()].copy_from_slice(added);
    first[ENTRY_BYTES] += added.len() as u8;
    first
}
