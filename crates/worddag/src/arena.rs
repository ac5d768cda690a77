//! A numbered sequence of values in a bump arena, which grows without moving any.
#![expect(clippy::mut_from_ref, reason = "an arena lends each chunk mutably from a shared reference")]

use bumpalo::Bump;

const CHUNK: usize = 256;
/// Chunks are listed on shelves of this size, so that no list that grows is ever long.
const SHELF: usize = 4096;

#[ouroboros::self_referencing]
struct Chunks<T: 'static> {
    bump: Bump,
    #[borrows(bump)]
    #[covariant]
    shelves: Vec<Vec<&'this mut [T; CHUNK]>>,
}

/// `T` is `Copy` because bumpalo runs no destructors.
pub(crate) struct Arena<T: Copy + 'static> {
    chunks: Chunks<T>,
    len: usize,
}

impl<T: Copy> Arena<T> {
    pub(crate) fn new() -> Self {
        Self { chunks: Chunks::new(Bump::new(), |_| Vec::new()), len: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn bytes(&self) -> usize {
        self.len.next_multiple_of(CHUNK) * size_of::<T>()
    }

    /// Appends `value`, or returns `None` if the system has no memory for it.
    pub(crate) fn push(&mut self, value: T) -> Option<()> {
        let len = self.len;
        if len.is_multiple_of(CHUNK) {
            self.chunks.with_mut(|fields| {
                let chunk = fields.bump.try_alloc_with(|| [value; CHUNK]).ok()?;
                if len.is_multiple_of(CHUNK * SHELF) {
                    fields.shelves.push(Vec::new());
                }
                fields.shelves.last_mut().map(|shelf| shelf.push(chunk))
            })?;
        }
        *self.get_mut(len) = value;
        self.len += 1;
        Some(())
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &T {
        &self.chunks.borrow_shelves()[index / CHUNK / SHELF][index / CHUNK % SHELF][index % CHUNK]
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, index: usize) -> &mut T {
        self.chunks.with_shelves_mut(|shelves| {
            &mut shelves[index / CHUNK / SHELF][index / CHUNK % SHELF][index % CHUNK]
        })
    }
}

impl<T: Copy> Clone for Arena<T> {
    fn clone(&self) -> Self {
        let mut copy = Self::new();
        (0..self.len)
            .for_each(|index| copy.push(*self.get(index)).expect("the system has memory for a copy"));
        copy
    }
}
