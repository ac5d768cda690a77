//! A vector that grows without copying, since a copy would be a delay that grows with its length.

use std::ops::{Index, IndexMut};

/// Segment `i` holds `FIRST << i` items, so there are never more than 64.
const FIRST: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Stack<T> {
    full: Vec<Vec<T>>,
    /// The number of items in the full segments.
    below: usize,
    /// The segment of the last item.
    top: Vec<T>,
    /// Emptied segments, the smallest last.
    spare: Vec<Vec<T>>,
    most: usize,
}

#[inline]
fn locate(index: usize) -> (usize, usize) {
    let segment = (index / FIRST + 1).ilog2() as usize;
    (segment, index + FIRST - (FIRST << segment))
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self { full: Vec::new(), below: 0, top: Vec::new(), spare: Vec::new(), most: 0 }
    }
}

impl<T> Stack<T> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.below + self.top.len()
    }

    /// The bytes that it has ever written to.
    pub(crate) fn bytes(&self) -> usize {
        self.most.max(self.len()) * size_of::<T>()
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        if self.top.len() == self.below + FIRST {
            self.go_up();
        }
        self.top.push(item);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.most = self.most.max(self.len());
        let item = self.top.pop()?;
        if self.top.is_empty() && self.below > 0 {
            self.go_down();
        }
        Some(item)
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.most = self.most.max(self.len());
        while self.below >= len.max(1) {
            self.go_down();
        }
        self.top.truncate(len - self.below);
    }

    pub(crate) fn clear(&mut self) {
        self.truncate(0);
    }

    #[cold]
    fn go_up(&mut self) {
        self.below += self.top.len();
        let next = self.spare.pop().unwrap_or_else(|| Vec::with_capacity(self.below + FIRST));
        self.full.push(std::mem::replace(&mut self.top, next));
    }

    #[cold]
    fn go_down(&mut self) {
        let previous = self.full.pop().expect("there are items below the top segment");
        self.below -= previous.len();
        self.top.clear();
        self.spare.push(std::mem::replace(&mut self.top, previous));
    }
}

impl<T: Copy> Stack<T> {
    #[inline]
    pub(crate) fn last(&self) -> Option<T> {
        self.top.last().copied()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<T> {
        (index < self.len()).then(|| self[index])
    }

    /// The last items, as far as they are contiguous.
    #[inline]
    pub(crate) fn top(&self) -> &[T] {
        &self.top
    }

    /// Pushes the last `count` items again, up to `times` times, while the top segment has room. Returns how often.
    pub(crate) fn repeat_top(&mut self, count: usize, times: usize) -> usize {
        let times = times.min((self.below + FIRST - self.top.len()) / count);
        repeat_end(&mut self.top, count, times);
        times
    }
}

/// Appends the last `count` of `items` again, `times` times.
pub(crate) fn repeat_end<T: Copy>(items: &mut Vec<T>, count: usize, times: usize) {
    let (start, end) = (items.len() - count, items.len() + count * times);
    while items.len() < end {
        items.extend_from_within(start..items.len().min(start + end - items.len()));
    }
}

impl<T> Index<usize> for Stack<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        let (segment, offset) = locate(index);
        if index < self.below { &self.full[segment][offset] } else { &self.top[index - self.below] }
    }
}

impl<T> IndexMut<usize> for Stack<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        let (segment, offset) = locate(index);
        if index < self.below { &mut self.full[segment][offset] } else { &mut self.top[index - self.below] }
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
