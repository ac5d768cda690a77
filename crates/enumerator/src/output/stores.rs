//! The innermost loops, which print each word with one or two stores of a fixed width.
//!
//! They print *units*: a *front*, which depends only on the word's number of pads, and then the word's *core*.

use super::chunk::SPILL;

/// The longest unit that is printed with one store.
pub(super) const MERGED: usize = 64;

/// So many bytes are copied at a time, and have their cores put in while they are still in the nearest cache.
const REPLICA: usize = 4096;
/// Fewer units than this are not worth copying from each other.
const FEW_UNITS: usize = 16;

/// The front of a word, counted from the fewest pads, and the length of its core.
pub(super) type Shape = (u16, u16);

/// Some consecutive words.
#[derive(Clone, Copy)]
pub(super) struct Units<'a> {
    pub(super) shapes: &'a [Shape],
    /// [`MERGED`] bytes, then a slot for each word, with its core after as many zeros as fill it, then a [`SPILL`].
    pub(super) cores: &'a [u8],
    pub(super) slot: usize,
    pub(super) fronts: &'a Fronts,
}

/// The fronts of one playing of a block.
#[derive(Default)]
pub(super) struct Fronts {
    /// One front every `stride` bytes, each followed by [`MERGED`] zeros. After the last comes a [`SPILL`].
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
        &self.bytes[usize::from(index) * self.stride..]
    }
}

impl Units<'_> {
    /// Prints them, and returns their length. `each` is the length of every one, if they have the same.
    pub(super) fn print(self, each: Option<usize>, out: &mut [u8]) -> usize {
        if self.fronts.count == 1 { self.choose::<true>(each, out) } else { self.choose::<false>(each, out) }
    }

    /// With `ONE_FRONT`, that stays in registers.
    fn choose<const ONE_FRONT: bool>(self, each: Option<usize>, out: &mut [u8]) -> usize {
        match (each, self.fronts.longest()) {
            (Some(each @ ..=8), _) => self.merge::<ONE_FRONT, 8>(each, out),
            (Some(each @ ..=16), _) => self.merge::<ONE_FRONT, 16>(each, out),
            (Some(each @ ..=32), _) => self.merge::<ONE_FRONT, 32>(each, out),
            (Some(each), _)
                if ONE_FRONT && self.shapes.len() >= FEW_UNITS && each - self.fronts.shortest <= 32 =>
            {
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

    fn merge<const ONE_FRONT: bool, const WIDTH: usize>(self, each: usize, out: &mut [u8]) -> usize {
        self.merge_from::<ONE_FRONT, WIDTH>(0, each, out);
        self.shapes.len() * each
    }

    /// Long units with one front are copied from the first ones, many at a time. Then only their ends are stored.
    fn replicate(self, each: usize, out: &mut [u8]) -> usize {
        let (front, group) = (self.fronts.shortest, REPLICA.div_ceil(each).min(self.shapes.len()));
        out[..front].copy_from_slice(&self.fronts.bytes[..front]);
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
                ..=8 => units.merge_from::<true, 8>(each - 8, each, out),
                _ => units.merge_from::<true, 32>(each - 32, each, out),
            }
        }
        self.shapes.len() * each
    }

    /// Prints each unit from its byte `start` on, with one store.
    ///
    /// Where a unit goes depends on no load here, so the processor can work far ahead.
    #[inline(never)]
    fn merge_from<const ONE_FRONT: bool, const WIDTH: usize>(
        self,
        start: usize,
        each: usize,
        out: &mut [u8],
    ) {
        let Self { shapes, slot, fronts: &Fronts { ref bytes, stride, .. }, .. } = self;
        // A core is read along with the bytes around it, from where that puts it at the unit's end.
        let (mut mask, len) = ([0; WIDTH], each - start);
        mask[len.saturating_sub(slot)..len].fill(!0);
        let (cores, fronts) = (&self.cores[MERGED + slot - len..], &bytes[start..]);
        let (mut front, mut read, mut end) = (at::<WIDTH>(fronts, 0), 0, start);
        for &(index, _) in shapes {
            if !ONE_FRONT {
                front = at(fronts, usize::from(index) * stride);
            }
            store(merged(front, at(cores, read), mask), out, end);
            (read, end) = (read + slot, end + each);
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
        let (fronts, mut slot_end, mut end) = (&bytes[..], MERGED, 0);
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

/// `front`, with the bytes of `core` that `mask` selects.
#[inline(always)]
fn merged<const WIDTH: usize>(mut front: [u8; WIDTH], core: [u8; WIDTH], mask: [u8; WIDTH]) -> [u8; WIDTH] {
    for index in 0..WIDTH / 8 {
        let word = |bytes: &[u8; WIDTH]| u64::from_ne_bytes(bytes.as_chunks().0[index]);
        front.as_chunks_mut().0[index] = (word(&front) | word(&core) & word(&mask)).to_ne_bytes();
    }
    front
}
