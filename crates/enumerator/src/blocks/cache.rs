//! The blocks and the savings of recent nodes, in a fixed amount of memory.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::block::Block;
use super::key::Key;

#[derive(Clone, Debug)]
pub(super) enum Known {
    /// A block would have saved this much effort so far.
    Saving(u64),
    /// The node has this many words, and should be recorded.
    Due(usize),
    TooLarge,
    Recorded(Arc<Block>),
}

#[derive(Clone, Debug)]
struct Entry {
    known: Known,
    bytes: u32,
    /// Whether it was asked for since the queue last came to it.
    is_used: bool,
}

/// While the map grows, it holds its old table and one of twice the size. So does the queue.
const ENTRY_BYTES: usize = 3 * (size_of::<(Key, Entry)>() + size_of::<Key>());

/// When it is full, it forgets the oldest entries that are not in use.
#[derive(Clone, Debug, Default)]
pub(super) struct Cache {
    entries: FxHashMap<Key, Entry>,
    oldest_first: VecDeque<Key>,
    bytes: usize,
    capacity: usize,
    has_overflowed: bool,
}

impl Cache {
    pub(super) fn new(capacity: usize) -> Self {
        Self { capacity, ..Self::default() }
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    pub(super) fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    #[inline]
    pub(super) fn get(&mut self, key: &Key) -> Option<&mut Known> {
        let entry = self.entries.get_mut(key)?;
        entry.is_used = true;
        Some(&mut entry.known)
    }

    /// Sets what is known of `key`. The value takes this many `bytes` besides its entry.
    pub(super) fn set(&mut self, key: Key, known: Known, bytes: usize) {
        let entry = Entry { known, bytes: (ENTRY_BYTES + bytes) as u32, is_used: bytes > 0 };
        self.bytes += entry.bytes as usize;
        match self.entries.insert(key, entry) {
            Some(old) => self.bytes -= old.bytes as usize,
            None => self.oldest_first.push_back(key),
        }
        while self.bytes > self.capacity {
            self.has_overflowed = true;
            let oldest = self.oldest_first.pop_front().expect("only entries take bytes");
            let entry = self.entries.get_mut(&oldest).expect("a queued key has an entry");
            if std::mem::take(&mut entry.is_used) {
                self.oldest_first.push_back(oldest);
            } else {
                self.bytes -= entry.bytes as usize;
                self.entries.remove(&oldest);
            }
        }
    }
}
