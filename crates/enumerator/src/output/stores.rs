//! The innermost loops, which print each word with one or two stores of a fixed width.
//!
//! They print *units*: a *front*, which depends only on the word's number of pads, and then the word's *core*.

use super::chunk::SPILL;

/// The longest unit that is printed with one store.
pub(super) const MERGED: usize = 64;
/// The largest slot whose core can be merged with a front.
const MERGED_SLOT: usize = 32;
/// The most fronts that can.
const MERGED_FRONTS: usize = 32;
/// The most units in one call.
pub(super) const MOST_UNITS: usize = 1024;
/// The room that a call needs beyond what it prints. An offset cut to 16 bits then needs no check of the bounds.
pub(super) const WINDOW: usize = MOST_UNITS * MERGED + MERGED;
const _: () = assert!(MOST_UNITS * MERGED == 1 << u16::BITS);
/// So many bytes are copied at a time, and have their cores put in while they are still in the nearest cache.
const REPLICA: usize = 4096;
/// Fewer units than this are not worth copying from each other.
const FEW_UNITS: usize = 16;

/// The front of a word, counted from the fewest pads, and the length of its core.
pub(super) type Shape = (u16, u16);

/// The size of a slot for cores of up to so many bytes.
pub(super) fn slot_for(longest: usize) -> usize {
    if longest <= MERGED_SLOT { longest.next_power_of_two().max(8) } else { longest }
}

/// Some consecutive words.
#[derive(Clone, Copy)]
pub(super) struct Units<'a> {
    pub(super) shapes: &'a [Shape],
    /// A slot for each word, with its core after as many zeros as fill it, then a [`SPILL`].
    pub(super) cores: &'a [u8],
    pub(super) slot: usize,
    pub(super) fronts: &'a Fronts,
}

/// The fronts of one playing of a block.
#[derive(Default)]
pub(super) struct Fronts {
    /// One front every `stride` bytes, with [`MERGED`] zeros before and after each. Last comes a [`SPILL`].
    pub(super) bytes: Vec<u8>,
    pub(super) stride: usize,
    pub(super) count: usize,
    pub(super) shortest: usize,
    /// How much longer each is than the one before.
    pub(super) pad: usize,
}

impl Fronts {
    #[inline]
    pub(super) fn len(&self, index: u16) -> usize {
        self.shortest + usize::from(index) * self.pad
    }

    pub(super) fn longest(&self) -> usize {
        self.shortest + (self.count - 1) * self.pad
    }

    /// A front, and all the bytes after it.
    #[inline]
    pub(super) fn from(&self, index: u16) -> &[u8] {
        &self.bytes[MERGED + usize::from(index) * self.stride..]
    }
}

impl Units<'_> {
    /// Prints them, and returns their length. `each` is the length of every one, if they have the same.
    pub(super) fn print(self, each: Option<usize>, out: &mut [u8]) -> usize {
        if self.fronts.count == 1 { self.choose::<true>(each, out) } else { self.choose::<false>(each, out) }
    }

    /// With `ONE_FRONT`, that stays in registers.
    fn choose<const ONE_FRONT: bool>(self, each: Option<usize>, out: &mut [u8]) -> usize {
        let each = each.filter(|_| self.slot <= MERGED_SLOT && self.fronts.count <= MERGED_FRONTS);
        match (each, self.fronts.longest()) {
            (Some(each @ ..=8), _) => self.merge::<ONE_FRONT, 8>(each, out),
            (Some(each @ ..=16), _) => self.merge::<ONE_FRONT, 16>(each, out),
            (Some(each @ ..=32), _) => self.merge::<ONE_FRONT, 32>(each, out),
            (Some(each @ ..=REPLICA), _) if ONE_FRONT && self.shapes.len() >= FEW_UNITS => {
                self.replicate(each, out)
            }
            (Some(each @ ..=MERGED), _) => self.merge::<ONE_FRONT, MERGED>(each, out),
            (_, ..=16) => self.pair::<ONE_FRONT, 16>(out),
            (_, ..=32) => self.pair::<ONE_FRONT, 32>(out),
            (_, ..=64) => self.pair::<ONE_FRONT, 64>(out),
            (_, ..=80) => self.pair::<ONE_FRONT, 80>(out),
            (_, ..=96) => self.pair::<ONE_FRONT, 96>(out),
            _ => self.pair::<ONE_FRONT, SPILL>(out),
        }
    }

    /// Long units with one front are copied from the first ones, many at a time. Then only their ends are stored.
    fn replicate(self, each: usize, out: &mut [u8]) -> usize {
        let (front, group) = (self.fronts.shortest, REPLICA.div_ceil(each).min(self.shapes.len()));
        out[..front].copy_from_slice(&self.fronts.from(0)[..front]);
        for done in std::iter::successors(Some(1), |done| Some(2 * done)).take_while(|&done| done < group) {
            out.copy_within(..done.min(group - done) * each, done * each);
        }
        for (shapes, first) in self.shapes.chunks(group).zip((0..).step_by(group)) {
            if first > 0 {
                out.copy_within(..shapes.len() * each, first * each);
            }
            let (units, out) =
                (Self { shapes, cores: &self.cores[first * self.slot..], ..self }, &mut out[first * each..]);
            match each - front {
                ..=8 => units.merge::<true, 8>(each, out),
                _ => units.merge::<true, MERGED_SLOT>(each, out),
            };
        }
        self.shapes.len() * each
    }

    /// Prints the last `WIDTH` bytes of each unit.
    fn merge<const ONE_FRONT: bool, const WIDTH: usize>(self, each: usize, out: &mut [u8]) -> usize {
        // What a store spills to the left is overwritten by the unit before. The first ones have nowhere to spill.
        let exact = ((WIDTH - 1) / each).min(self.shapes.len());
        let window = out.first_chunk_mut().expect("a window follows");
        match self.slot {
            8 => self.merge_backwards::<ONE_FRONT, WIDTH, 8>(exact, each, window),
            16 => self.merge_backwards::<ONE_FRONT, WIDTH, 16>(exact, each, window),
            _ => self.merge_backwards::<ONE_FRONT, WIDTH, MERGED_SLOT>(exact, each, window),
        }
        for ((&(index, core_len), slot), unit) in
            self.shapes[..exact].iter().zip(self.cores.chunks(self.slot)).zip(out.chunks_mut(each))
        {
            let (front, core) = unit.split_at_mut(each - usize::from(core_len));
            front.copy_from_slice(&self.fronts.from(index)[..front.len()]);
            core.copy_from_slice(&slot[slot.len() - core.len()..]);
        }
        self.shapes.len() * each
    }

    /// One store for each unit from `first` on. Where it goes depends on no load, so the processor can work far ahead.
    #[inline(never)]
    fn merge_backwards<const ONE_FRONT: bool, const WIDTH: usize, const SLOT: usize>(
        self,
        first: usize,
        each: usize,
        window: &mut [u8; WINDOW],
    ) {
        let flush_right = |index: usize| {
            at::<WIDTH>(&self.fronts.bytes, MERGED + index * self.fronts.stride + each - WIDTH)
        };
        let (only, mut fronts) = (flush_right(0), [[0; WIDTH]; MERGED_FRONTS]);
        if !ONE_FRONT {
            (0..self.fronts.count).for_each(|index| fronts[index] = flush_right(index));
        }
        let (shapes, cores) =
            (&self.shapes[first..], &self.cores.as_chunks::<SLOT>().0[first..self.shapes.len()]);
        let mut start = (self.shapes.len() * each).wrapping_sub(WIDTH);
        for (&(index, _), core) in shapes.iter().zip(cores).rev() {
            let front = if ONE_FRONT { only } else { fronts[usize::from(index) % MERGED_FRONTS] };
            window[usize::from(start as u16)..][..WIDTH].copy_from_slice(&merged(front, core));
            start = start.wrapping_sub(each);
        }
    }

    fn pair<const ONE_FRONT: bool, const FRONT: usize>(self, out: &mut [u8]) -> usize {
        if self.slot <= 8 {
            self.pair_with::<ONE_FRONT, FRONT, 8>(out)
        } else {
            self.pair_with::<ONE_FRONT, FRONT, 32>(out)
        }
    }

    /// What a front or a core has beyond the width of its store is copied after.
    #[inline(never)]
    fn pair_with<const ONE_FRONT: bool, const FRONT: usize, const CORE: usize>(
        self,
        out: &mut [u8],
    ) -> usize {
        let Self { shapes, cores, slot, fronts: &Fronts { ref bytes, stride, shortest, pad, .. } } = self;
        let (fronts, mut slot_end, mut end) = (&bytes[MERGED..], 0, 0);
        let mut front = at::<FRONT>(fronts, 0);
        for &(index, core_len) in shapes {
            let (index, core_len) = (if ONE_FRONT { 0 } else { usize::from(index) }, usize::from(core_len));
            let (start, front_len) = (index * stride, shortest + index * pad);
            if !ONE_FRONT {
                front = at(fronts, start);
            }
            store(front, out, end);
            if FRONT == SPILL && front_len > FRONT {
                out[end + FRONT..end + front_len].copy_from_slice(&fronts[start + FRONT..start + front_len]);
            }
            (end, slot_end) = (end + front_len, slot_end + slot);
            store(at::<CORE>(cores, slot_end - core_len), out, end);
            if CORE > 8 && core_len > CORE {
                out[end + CORE..end + core_len].copy_from_slice(&cores[slot_end - core_len + CORE..slot_end]);
            }
            end += core_len;
        }
        end
    }
}

#[inline(always)]
fn at<const WIDTH: usize>(bytes: &[u8], start: usize) -> [u8; WIDTH] {
    let last_start = bytes.len().checked_sub(WIDTH).expect("a margin follows the bytes");
    // Put so, it is the only check that stays inside a loop.
    assert!(start <= last_start);
    *bytes[start..].first_chunk().expect("that was checked")
}

#[inline(always)]
fn store<const WIDTH: usize>(bytes: [u8; WIDTH], out: &mut [u8], start: usize) {
    let last_start = out.len().checked_sub(WIDTH).expect("there is room to spill");
    assert!(start <= last_start);
    *out[start..].first_chunk_mut().expect("that was checked") = bytes;
}

/// A unit's last bytes: those of its front, with the zeros after them filled by its core.
#[inline(always)]
fn merged<const WIDTH: usize, const SLOT: usize>(mut unit: [u8; WIDTH], core: &[u8; SLOT]) -> [u8; WIDTH] {
    let words = unit.as_chunks_mut::<8>().0.iter_mut().rev().zip(core.as_chunks::<8>().0.iter().rev());
    words.for_each(|(word, more)| {
        *word = (u64::from_ne_bytes(*word) | u64::from_ne_bytes(*more)).to_ne_bytes()
    });
    unit
}
