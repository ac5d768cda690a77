//! Numbers for distinct slices.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Gives each distinct slice the next number, and stores them all end to end.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    items: Vec<T>,
    offsets: Vec<usize>,
    /// A slice's number, and its hash so that growing the table reads no slice.
    table: HashTable<(u32, u32)>,
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub(crate) fn new() -> Self {
        Self { items: Vec::new(), offsets: vec![0], table: HashTable::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.table.len()
    }

    pub(crate) fn get(&self, index: usize) -> &[T] {
        &self.items[self.offsets[index]..self.offsets[index + 1]]
    }

    /// The bytes that a new slice takes.
    pub(crate) fn cost(slice: &[T]) -> usize {
        size_of_val(slice) + size_of::<(usize, [(u32, u32); 2])>()
    }

    /// The bytes of all slices so far.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.items[..]) + self.len() * Self::cost(&[])
    }

    /// Starts with the empty slice, as number 0.
    pub(crate) fn with_empty() -> Self {
        let mut interner = Self::new();
        interner.intern(&[]);
        interner
    }

    /// The number of `slice`.
    #[inline]
    pub(crate) fn id(&mut self, slice: &[T]) -> u32 {
        self.intern(slice).0 as u32
    }

    /// The slice with a number from [`Self::id`].
    #[inline]
    pub(crate) fn of(&self, id: u32) -> &[T] {
        self.get(id as usize)
    }

    /// The number of `slice`, and whether it is new.
    pub(crate) fn intern(&mut self, slice: &[T]) -> (usize, bool) {
        let Self { items, offsets, table } = self;
        let hash = FxBuildHasher.hash_one(slice) as u32;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_slice = |&(index, other): &(u32, u32)| {
            other == hash && items[offsets[index as usize]..offsets[index as usize + 1]] == *slice
        };
        match table.entry(widen(hash), is_slice, |entry| widen(entry.1)) {
            Entry::Occupied(entry) => (entry.get().0 as usize, false),
            Entry::Vacant(entry) => {
                let index = offsets.len() - 1;
                entry.insert((index as u32, hash));
                if items.capacity() - items.len() < slice.len() {
                    // Doubling would reserve up to twice the memory budget.
                    items.reserve_exact(slice.len().max(items.len() / 4));
                }
                items.extend_from_slice(slice);
                offsets.push(items.len());
                (index, true)
            }
        }
    }
}
