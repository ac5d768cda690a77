//! A vector that grows without copying, since a copy would be a delay that grows with its length.

use std::ops::{Index, IndexMut};

/// Segment `i` holds `FIRST << i` items, so there are never more than 64.
const FIRST: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct Stack<T> {
    segments: Vec<Vec<T>>,
    len: usize,
}

#[inline]
fn locate(index: usize) -> (usize, usize) {
    let segment = (index / FIRST + 1).ilog2() as usize;
    (segment, index + FIRST - (FIRST << segment))
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self { segments: Vec::new(), len: 0 }
    }
}

impl<T: Copy> Stack<T> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The bytes that it has ever written to.
    pub(crate) fn bytes(&self) -> usize {
        self.segments.iter().map(Vec::len).sum::<usize>() * size_of::<T>()
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        let (segment, offset) = locate(self.len);
        if segment == self.segments.len() {
            self.segments.push(Vec::with_capacity(FIRST << segment));
        }
        let segment = &mut self.segments[segment];
        match segment.get_mut(offset) {
            Some(slot) => *slot = item,
            None => segment.push(item),
        }
        self.len += 1;
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let item = self.last()?;
        self.len -= 1;
        Some(item)
    }

    #[inline]
    pub(crate) fn last(&self) -> Option<T> {
        self.len.checked_sub(1).map(|index| self[index])
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<T> {
        (index < self.len).then(|| self[index])
    }

    pub(crate) fn clear(&mut self) {
        self.len = 0;
    }
}

impl<T> Index<usize> for Stack<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        let (segment, offset) = locate(index);
        &self.segments[segment][offset]
    }
}

impl<T> IndexMut<usize> for Stack<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        let (segment, offset) = locate(index);
        &mut self.segments[segment][offset]
    }
}

/// A first-in, first-out queue on a [`Stack`]. It reuses its memory whenever it runs empty.
#[derive(Clone, Debug)]
pub(crate) struct Queue<T> {
    items: Stack<T>,
    taken: usize,
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Self { items: Stack::default(), taken: 0 }
    }
}

impl<T: Copy> Queue<T> {
    pub(crate) fn bytes(&self) -> usize {
        self.items.bytes()
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        self.items.push(item);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let item = self.items.get(self.taken)?;
        self.taken += 1;
        if self.taken == self.items.len() {
            self.items.clear();
            self.taken = 0;
        }
        Some(item)
    }
}
