//! A block as bytes, so that each of its words is two copies of a fixed width.
//!
//! A word is a *front*, which depends only on its number of pads, and an ending. Both are copied with bytes to
//! spare, which the next copy overwrites.

use std::ops::Range;

use crate::blocks::{Block, MAX_WORDS, SLACKS};

/// The most bytes in a front, and in an ending.
const WIDEST: usize = 64;
/// The most bytes in a block. It is a power of two, so a mask can stand in for a bounds check.
const SPAN: usize = MAX_WORDS * 2 * WIDEST;
/// The bytes that printing a block may touch.
pub(super) const WINDOW: usize = SPAN + 2 * WIDEST;

type Window = [u8; WINDOW];

/// The words of a block but the first.
#[derive(Debug)]
pub(crate) struct Stencil {
    /// The first word's number of pads, and the bytes of its ending.
    first: (usize, usize),
    most_pads: usize,
    /// The same for each other word.
    shapes: Vec<(u8, u8)>,
    /// Their endings, each filled up to `stride` bytes.
    endings: Vec<u8>,
    stride: usize,
}

impl Stencil {
    /// `None` if some ending is too wide.
    pub(super) fn new(block: &Block) -> Option<Self> {
        let mut word = block.first.clone();
        let first = (word.pads, utf8_len(&word.ending));
        let words = block.changes.iter().map(|&change| {
            word.apply(change, block.pushed(change));
            (word.pads, String::from_iter(&word.ending))
        });
        let words: Vec<(usize, String)> = words.collect();
        let stride = words.iter().map(|(_, ending)| ending.len()).max()?.next_power_of_two().max(8);
        (stride <= WIDEST).then(|| Self {
            first,
            most_pads: words.iter().map(|&(pads, _)| pads).max().unwrap_or(0),
            shapes: words.iter().map(|(pads, ending)| (*pads as u8, ending.len() as u8)).collect(),
            endings: words
                .iter()
                .flat_map(|(_, ending)| ending.bytes().chain(std::iter::repeat(0)).take(stride))
                .collect(),
            stride,
        })
    }

    /// Prints the words that follow `first`, each after a terminator, and returns the place of the last.
    /// Returns `None`, having printed nothing, if the fronts are too wide.
    #[inline]
    pub(super) fn print(
        &self,
        first: &[u8],
        (head, pad): (&[char], &[char]),
        terminator: u8,
        window: &mut [u8],
    ) -> Option<Range<usize>> {
        let (first_pads, first_ending) = self.first;
        let (head_len, pad_len) = (utf8_len(head), utf8_len(pad));
        let body = &first[head_len + first_pads * pad_len..first.len() - first_ending];
        let widest = 1 + head_len + self.most_pads * pad_len + body.len();
        if widest > WIDEST {
            return None;
        }
        let mut fronts = Fronts { bytes: [[terminator; WIDEST]; SLACKS], lengths: [0; SLACKS] };
        let mut left = [terminator; WIDEST];
        let mut end = 1 + head_len;
        left[1..end].copy_from_slice(&first[..head_len]);
        for pads in 0..=self.most_pads {
            if pads > 0 {
                pad.iter().for_each(|letter| end += letter.encode_utf8(&mut left[end..]).len());
            }
            fronts.bytes[pads] = left;
            fronts.bytes[pads][end..end + body.len()].copy_from_slice(body);
            fronts.lengths[pads] = end + body.len();
        }
        let window = window.first_chunk_mut()?;
        let end = match widest {
            ..=16 => self.print_fronts::<16>(&fronts, window),
            17..=32 => self.print_fronts::<32>(&fronts, window),
            _ => self.print_fronts::<WIDEST>(&fronts, window),
        };
        let &(pads, ending) = self.shapes.last()?;
        Some(end + 1 - fronts.lengths[usize::from(pads)] - usize::from(ending)..end)
    }

    fn print_fronts<const FRONT: usize>(&self, fronts: &Fronts, window: &mut Window) -> usize {
        match self.stride {
            8 => self.print_words::<FRONT, 8>(fronts, window),
            16 => self.print_words::<FRONT, 16>(fronts, window),
            32 => self.print_words::<FRONT, 32>(fronts, window),
            _ => self.print_words::<FRONT, WIDEST>(fronts, window),
        }
    }

    fn print_words<const FRONT: usize, const ENDING: usize>(
        &self,
        fronts: &Fronts,
        window: &mut Window,
    ) -> usize {
        let mut place = 0;
        for (&(pads, length), ending) in self.shapes.iter().zip(self.endings.as_chunks::<ENDING>().0) {
            let pads = usize::from(pads) % SLACKS;
            window[place % SPAN..][..FRONT].copy_from_slice(&fronts.bytes[pads][..FRONT]);
            place += fronts.lengths[pads];
            window[place % SPAN..][..ENDING].copy_from_slice(ending);
            place += usize::from(length);
        }
        place
    }
}

/// For each number of pads: a terminator, the head, the pads, and the body down to the block.
struct Fronts {
    bytes: [[u8; WIDEST]; SLACKS],
    lengths: [usize; SLACKS],
}

#[inline]
fn utf8_len(letters: &[char]) -> usize {
    letters.iter().map(|letter| letter.len_utf8()).sum()
}
