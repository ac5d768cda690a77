//! A block as bytes.
//!
//! In a block's lines, a stretch that comes from outside it (`head · pads · middle`) alternates with a *piece* that
//! the block knows: one word's ending, the end of its line, and the start of the next with its prefix. Whatever all
//! the pieces start or end with joins the outside stretch to make a *front*. The rest of a piece is its *core*. So a
//! fixed stretch of any length is one copy, wherever it lies.

use std::ops::Range;

use itertools::Itertools;

use super::chunk::{Chunk, SPILL};
use super::spelled_word::SpelledWord;
use super::spelling::Spelling;
use super::stores::{Fronts, MERGED, MOST_UNITS, Shape, Units, WINDOW, slot_for};
use crate::Script;
use crate::blocks::Block;

/// Lines of equal length are looked for among so many words at a time.
const SEGMENT: usize = MOST_UNITS;
/// The most bytes that a block's fronts may take.
const MAX_FRONTS: usize = 1 << 20;

/// How a word becomes a line.
#[derive(Clone)]
pub(super) struct LineStyle {
    pub(super) spelling: Spelling,
    /// The most bytes of a letter.
    pub(super) widest: usize,
    /// Whether the word is in quotes.
    pub(super) is_quoted: bool,
    pub(super) terminator: u8,
}

/// The words of a block, by their index in it.
pub(super) struct Stencil {
    shapes: Vec<Shape>,
    /// As in [`Units`].
    cores: Vec<u8>,
    slot: usize,
    /// What all the pieces start with, and what they end with.
    shared: [Vec<u8>; 2],
    /// How many bytes at the end of each piece belong to the next line. Without prefixes, one number does for all.
    overhangs: Vec<u32>,
    /// For each segment, the bytes that a word's pads and core add to the shortest front, if that is the same for all.
    extras: Vec<Option<usize>>,
    /// The bytes of a pad, for which `extras` hold.
    pad: usize,
    fewest_pads: usize,
    front_count: usize,
    /// The bytes of the first word's prefix and ending.
    first: (usize, usize),
}

impl Stencil {
    /// `None` if a core is too long. `pad` is that of the block's first playing.
    pub(super) fn new(block: &Block, pad: &[char], style: &LineStyle) -> Option<Self> {
        let Pieces { text, ends, pads, overhangs } = Pieces::of(block, style);
        let pieces = || {
            [0].iter().chain(&ends).tuple_windows().map(|(&start, &end)| &text[start as usize..end as usize])
        };
        let model = &text[..ends[0] as usize];
        let end = pieces()
            .fold(model.len(), |most, piece| agreed(piece.iter().rev(), model.iter().rev().take(most)));
        let (start, longest) = pieces().fold((model.len() - end, 0), |(most, longest), piece| {
            (agreed(piece[..piece.len() - end].iter(), model[..most].iter()), piece.len().max(longest))
        });
        let slot = slot_for(u16::try_from(longest - start - end).ok()?.into());
        let (&fewest_pads, &most_pads) = pads.iter().minmax().into_option()?;

        let mut cores = vec![0; slot * ends.len() + SPILL];
        let shapes = pieces().zip(&pads).zip(cores.chunks_mut(slot)).map(|((piece, pads), slot)| {
            let (core, room) = (&piece[start..piece.len() - end], slot.len());
            slot[room - core.len()..].copy_from_slice(core);
            (pads - fewest_pads, core.len() as u16)
        });
        let (shapes, pad) = (shapes.collect_vec(), style.spelling.len(pad));
        let extra = |&(front, core): &Shape| usize::from(front) * pad + usize::from(core);
        Some(Self {
            extras: shapes
                .chunks(SEGMENT)
                .map(|shapes| shapes.iter().map(extra).all_equal_value().ok())
                .collect(),
            shapes,
            cores,
            slot,
            shared: [model[..start].to_vec(), model[model.len() - end..].to_vec()],
            overhangs,
            pad,
            fewest_pads: fewest_pads.into(),
            front_count: usize::from(most_pads - fewest_pads) + 1,
            first: (style.spelling.len(&block.first.prefix), style.spelling.len(&block.first.ending)),
        })
    }

    pub(super) fn bytes(&self) -> usize {
        self.cores.len()
            + size_of_val(&*self.shapes)
            + size_of_val(&*self.overhangs)
            + self.shared.concat().len()
    }

    /// Makes the fronts for a playing whose first word is `word`. Returns `false` if they would be too large.
    pub(super) fn fill(
        &self,
        fronts: &mut Fronts,
        (block, word): (&Block, &[u8]),
        (head, pad_letters): (&[char], &[char]),
        spelling: Spelling,
    ) -> bool {
        let ([start, end], outside) = (&self.shared, &word[self.first.0..word.len() - self.first.1]);
        // Where the pads do not change, they need not be told from the head or the middle.
        let (pad, (left, middle)) = if self.front_count == 1 {
            (0, (outside, &[][..]))
        } else {
            let (head, pad) = (spelling.len(head) - self.first.0, spelling.len(pad_letters));
            (pad, (&outside[..head + self.fewest_pads * pad], &outside[head + block.first.pads * pad..]))
        };
        (fronts.count, fronts.pad) = (self.front_count, pad);
        fronts.shortest = end.len() + left.len() + middle.len() + start.len();
        fronts.stride = fronts.longest() + MERGED;
        if fronts.count * fronts.stride > MAX_FRONTS {
            return false;
        }
        fronts.bytes.clear();
        fronts.bytes.extend_from_slice(&[0; MERGED]);
        [end, left, middle, start].iter().for_each(|bytes| fronts.bytes.extend_from_slice(bytes));
        fronts.bytes.resize(MERGED + fronts.count * fronts.stride + SPILL, 0);
        if fronts.count > 1 {
            self.add_pads(fronts, (head, pad_letters), spelling);
        }
        true
    }

    /// Makes each front after the first, by putting one more `pad` after the head of the one before.
    fn add_pads(&self, fronts: &mut Fronts, (head, pad): (&[char], &[char]), spelling: Spelling) {
        let (split, stride) = (self.shared[1].len() + spelling.len(head) - self.first.0, fronts.stride);
        for index in 1..fronts.count {
            let (before, after) = fronts.bytes[MERGED..].split_at_mut(index * stride);
            let before = &before[before.len() - stride..][..fronts.shortest + (index - 1) * fronts.pad];
            after[..split].copy_from_slice(&before[..split]);
            let end = pad.iter().fold(split, |end, &letter| end + spelling.write(letter, &mut after[end..]));
            after[end..][..before.len() - split].copy_from_slice(&before[split..]);
        }
    }

    /// Prints the first of `words`, and as many more as `chunk` should take. Returns their number.
    pub(super) fn print(&self, words: Range<usize>, fronts: &Fronts, chunk: &mut Chunk) -> usize {
        let longest = fronts.longest() + self.slot;
        let words = words.start..words.end.min(words.start + 1 + chunk.missing() / longest);
        let [start, end] = &self.shared;
        chunk.add(words.len(), (words.len() + 2) * longest + WINDOW, |out| {
            // The first line starts within the piece of the word before, which may be in another chunk.
            let (mut len, mut skipped) = (0, start.len() + self.core(words.start - 1).len() + end.len());
            skipped -= self.overhang(words.start - 1);
            let front = self.shapes[words.start].0;
            for bytes in [start, self.core(words.start - 1), &fronts.from(front)[..fronts.len(front)]] {
                let kept = &bytes[skipped.min(bytes.len())..];
                skipped -= bytes.len() - kept.len();
                len += put(kept, &mut out[len..]);
            }
            len += put(self.core(words.start), &mut out[len..]);

            let mut next = words.start + 1;
            while next < words.end {
                let shapes = &self.shapes[next..words.end.min((next + 1).next_multiple_of(SEGMENT))];
                let extra =
                    self.extras[next / SEGMENT].filter(|_| fronts.pad == self.pad || fronts.count == 1);
                let units = Units { shapes, cores: &self.cores[next * self.slot..], slot: self.slot, fronts };
                len += units.print(extra.map(|extra| fronts.shortest + extra), &mut out[len..]);
                next += shapes.len();
            }
            len + put(end, &mut out[len..]) - self.overhang(words.end - 1)
        });
        words.len()
    }

    fn core(&self, word: usize) -> &[u8] {
        let end = (word + 1) * self.slot;
        &self.cores[end - usize::from(self.shapes[word].1)..end]
    }

    fn overhang(&self, word: usize) -> usize {
        self.overhangs[word.min(self.overhangs.len() - 1)] as usize
    }
}

/// The pieces of a block's words, in a row. The last word's has the start of its own line.
struct Pieces {
    text: Vec<u8>,
    ends: Vec<u32>,
    pads: Vec<u16>,
    overhangs: Vec<u32>,
}

impl Pieces {
    fn of(block: &Block, style: &LineStyle) -> Self {
        let words = block.changes.len() + 1;
        let (ends, pads) = (Vec::with_capacity(words), Vec::with_capacity(words));
        let mut pieces = Self { text: Vec::new(), ends, pads, overhangs: Vec::new() };
        let (mut prefix, mut pads) = (block.first.prefix.clone(), block.first.pads);
        let mut ending = SpelledWord::new(style.spelling, style.widest);
        ending.apply(Script { push_right: &block.first.ending, ..Script::default() });
        for next in block.changes.iter().chain([Default::default()]) {
            let text = &mut pieces.text;
            text.extend_from_slice(ending.bytes());
            text.extend(style.is_quoted.then_some(b'"'));
            text.push(style.terminator);
            let line_end = text.len();
            text.extend(style.is_quoted.then_some(b'"'));
            if !prefix.is_empty() || pieces.overhangs.is_empty() {
                prefix[..next.prefix.len()].copy_from_slice(next.prefix);
                style.spelling.append(&prefix, text);
                pieces.overhangs.push((text.len() - line_end) as u32);
            }
            pieces.ends.push(text.len() as u32);
            pieces.pads.push(u16::try_from(pads).expect("a block has little slack"));
            pads = pads.strict_add_signed(next.more_pads);
            ending.apply(Script {
                pop_right: next.pop_right,
                push_right: next.push_right,
                ..Script::default()
            });
        }
        pieces
    }
}

/// How many bytes two sequences start with alike.
fn agreed<'a>(one: impl Iterator<Item = &'a u8>, other: impl Iterator<Item = &'a u8>) -> usize {
    one.zip(other).take_while(|(one, other)| one == other).count()
}

#[inline]
fn put(bytes: &[u8], out: &mut [u8]) -> usize {
    out[..bytes.len()].copy_from_slice(bytes);
    bytes.len()
}
