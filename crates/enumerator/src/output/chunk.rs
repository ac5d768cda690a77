//! The bytes that are being gathered for one write.

/// A chunk ends once it has this many bytes: few enough to stay in the cache, enough to make a write pay.
const FULL: usize = 1 << 17;
/// A store of a fixed width can run so far past the bytes that count. What follows overwrites them.
pub(super) const SPILL: usize = 128;

#[derive(Default)]
pub(crate) struct Chunk {
    /// A cache line starts at `start`.
    buffer: Vec<u8>,
    start: usize,
    len: usize,
    /// The lines of this chunk and of those before it.
    pub(super) lines: u64,
}

impl Chunk {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[self.start..][..self.len]
    }

    pub(super) fn clear(&mut self) {
        (self.start, self.len) = (self.buffer.as_ptr().addr().wrapping_neg() % 64, 0);
        self.start = self.start.min(self.buffer.len());
    }

    /// How many more bytes it should take.
    #[inline]
    pub(crate) fn missing(&self) -> usize {
        FULL.saturating_sub(self.len)
    }

    /// Adds so many `lines`. `write` gets room for `most` bytes and a [`SPILL`], and tells how many it wrote.
    #[inline(always)]
    pub(crate) fn add(&mut self, lines: usize, most: usize, write: impl FnOnce(&mut [u8]) -> usize) {
        let end = self.start + self.len;
        if self.buffer.len() < end + most + SPILL {
            self.grow(end + most + SPILL);
        }
        self.len += write(&mut self.buffer[end..]);
        self.lines += lines as u64;
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        self.buffer.resize(len + len.min(FULL), 0);
    }
}
