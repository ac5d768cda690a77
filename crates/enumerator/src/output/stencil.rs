//! A block as bytes, so that each of its words is one or two stores of a fixed width.
//!
//! A line is a *front*, which depends only on its number of pads, and an ending. Lines are printed from the
//! last to the first, and what a store spills to the left is overwritten by the line before.

use std::ops::Range;

use itertools::Itertools;

use crate::shared::blocks::{Block, MAX_WORDS, SLACKS};

/// The most bytes in a front, and in an ending. A store spills less than this.
pub(super) const WIDEST: usize = 64;
/// More than the bytes of any block. It is a power of two, so a mask can stand in for a bounds check.
const SPAN: usize = 2 * MAX_WORDS * 2 * WIDEST;
/// The bytes that printing a block needs, of which the first [`WIDEST`] are left as they are.
pub(super) const WINDOW: usize = SPAN + WIDEST;

type Window = [u8; WINDOW];

/// The words of a block but the first.
#[derive(Debug)]
pub(crate) struct Stencil {
    /// The first word's number of pads, and the bytes of its ending.
    first: (usize, usize),
    /// The same for each other word.
    shapes: Vec<(u8, u8)>,
    /// For each number of pads up to the most, the words that have it.
    groups: Vec<Group>,
    /// The endings, each after as many zeros as fill it up to `stride` bytes.
    endings: Vec<u8>,
    stride: usize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Group {
    words: usize,
    longest_ending: usize,
    ending_bytes: usize,
}

/// For each number of pads: a terminator, the head, the pads, and the body down to the block.
struct Fronts {
    /// Flush right, but for room for the ending if all lines are equally long.
    bytes: [[u8; WIDEST]; SLACKS],
    lengths: [usize; SLACKS],
    /// The length of every line, if they have the same.
    line: Option<usize>,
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
        if stride > WIDEST {
            return None;
        }
        let mut groups = vec![Group::default(); words.iter().map(|&(pads, _)| pads + 1).max()?];
        let mut endings = vec![0; stride * words.len()];
        for ((pads, ending), slot) in words.iter().zip(endings.chunks_mut(stride)) {
            let group = &mut groups[*pads];
            group.words += 1;
            group.longest_ending = group.longest_ending.max(ending.len());
            group.ending_bytes += ending.len();
            slot[stride - ending.len()..].copy_from_slice(ending.as_bytes());
        }
        let shapes = words.iter().map(|(pads, ending)| (*pads as u8, ending.len() as u8)).collect();
        Some(Self { first, shapes, groups, endings, stride })
    }

    /// Prints the words that follow `first`, each after a terminator, and returns the place of the last.
    /// Returns `None`, having printed nothing, if the fronts are too wide.
    pub(super) fn print(
        &self,
        first: &[u8],
        left: (&[char], &[char]),
        terminator: u8,
        window: &mut [u8],
    ) -> Option<Range<usize>> {
        let (fronts, window) = (self.fronts(first, left, terminator)?, window.first_chunk_mut::<WINDOW>()?);
        let groups = self.groups.iter().zip(fronts.lengths);
        let end =
            WIDEST + groups.map(|(group, front)| group.words * front + group.ending_bytes).sum::<usize>();
        let before = *window.first_chunk::<WIDEST>()?;
        match fronts.line.unwrap_or(fronts.lengths[self.groups.len() - 1]) {
            ..=8 => self.print_fronts::<8>(&fronts, end, window),
            9..=16 => self.print_fronts::<16>(&fronts, end, window),
            17..=32 => self.print_fronts::<32>(&fronts, end, window),
            _ => self.print_fronts::<WIDEST>(&fronts, end, window),
        }
        window[..WIDEST].copy_from_slice(&before);
        let &(pads, ending) = self.shapes.last()?;
        Some(end + 1 - fronts.lengths[usize::from(pads)] - usize::from(ending)..end)
    }

    #[inline]
    fn fronts(&self, first: &[u8], (head, pad): (&[char], &[char]), terminator: u8) -> Option<Fronts> {
        let (first_pads, first_ending) = self.first;
        let (head_len, pad_len) = (utf8_len(head), utf8_len(pad));
        let body = &first[head_len + first_pads * pad_len..first.len() - first_ending];
        let lengths: [usize; SLACKS] = std::array::from_fn(|pads| 1 + head_len + pads * pad_len + body.len());
        if lengths[self.groups.len() - 1] > WIDEST {
            return None;
        }
        let groups = self.groups.iter().zip(lengths).filter(|(group, _)| group.words > 0);
        let mut lines = groups.map(|(group, front)| {
            (group.ending_bytes == group.words * group.longest_ending).then_some(front + group.longest_ending)
        });
        let line = lines.all_equal_value().ok().flatten().filter(|&line| line <= WIDEST);

        let mut bytes = [[0; WIDEST]; SLACKS];
        let (mut left, mut left_len) = ([terminator; WIDEST], 1 + head_len);
        left[1..left_len].copy_from_slice(&first[..head_len]);
        for (pads, group) in self.groups.iter().enumerate() {
            if pads > 0 {
                pad.iter().for_each(|letter| left_len += letter.encode_utf8(&mut left[left_len..]).len());
            }
            if group.words > 0 {
                let front = &mut bytes[pads][WIDEST - line.unwrap_or(lengths[pads])..];
                front[..left_len].copy_from_slice(&left[..left_len]);
                front[left_len..lengths[pads]].copy_from_slice(body);
            }
        }
        Some(Fronts { bytes, lengths, line })
    }

    fn print_fronts<const FRONT: usize>(&self, fronts: &Fronts, end: usize, window: &mut Window) {
        match self.stride {
            8 => self.print_lines::<FRONT, 8>(fronts, end, window),
            16 => self.print_lines::<FRONT, 16>(fronts, end, window),
            32 => self.print_lines::<FRONT, 32>(fronts, end, window),
            _ => self.print_lines::<FRONT, WIDEST>(fronts, end, window),
        }
    }

    #[inline(never)]
    fn print_lines<const FRONT: usize, const ENDING: usize>(
        &self,
        fronts: &Fronts,
        mut end: usize,
        window: &mut Window,
    ) {
        let words = self.shapes.iter().zip(self.endings.as_chunks::<ENDING>().0).rev();
        let front = |pads: u8| -> [u8; FRONT] {
            std::array::from_fn(|index| fronts.bytes[usize::from(pads) % SLACKS][WIDEST - FRONT + index])
        };
        let mut store = |bytes: &[u8], end: usize| {
            window[end.wrapping_sub(bytes.len()) % SPAN..][..bytes.len()].copy_from_slice(bytes)
        };
        match fronts.line {
            // Where a line goes then depends on no load, so the processor can work far ahead.
            Some(line) if self.groups.len() == 1 => {
                let front = front(0);
                for (_, ending) in words {
                    store(&merged(front, ending), end);
                    end -= line;
                }
            }
            Some(line) => {
                for (&(pads, _), ending) in words {
                    store(&merged(front(pads), ending), end);
                    end -= line;
                }
            }
            None => {
                for (&(pads, length), ending) in words {
                    store(ending, end);
                    end -= usize::from(length);
                    store(&front(pads), end);
                    end -= fronts.lengths[usize::from(pads) % SLACKS];
                }
            }
        }
    }
}

/// A front with its room filled by an ending.
#[inline(always)]
fn merged<const FRONT: usize, const ENDING: usize>(
    mut line: [u8; FRONT],
    ending: &[u8; ENDING],
) -> [u8; FRONT] {
    let pieces = line.as_chunks_mut::<8>().0.iter_mut().rev().zip(ending.as_chunks::<8>().0.iter().rev());
    pieces.for_each(|(piece, more)| {
        *piece = (u64::from_ne_bytes(*piece) | u64::from_ne_bytes(*more)).to_ne_bytes()
    });
    line
}

#[inline]
fn utf8_len(letters: &[char]) -> usize {
    letters.iter().map(|letter| letter.len_utf8()).sum()
}
