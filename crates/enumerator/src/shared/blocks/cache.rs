//! What is known of the nodes met lately, in a fixed amount of memory.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::block::Block;
use super::key::Node;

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
const ENTRY_BYTES: usize = 3 * (size_of::<(Node, Entry)>() + size_of::<Node>());

/// When it is full, it forgets the oldest entries that are not in use.
#[derive(Clone, Debug, Default)]
pub(super) struct Cache {
    entries: FxHashMap<Node, Entry>,
    oldest_first: VecDeque<Node>,
    bytes: usize,
    capacity: usize,
}

impl Cache {
    pub(super) fn new(capacity: usize) -> Self {
        Self { capacity, ..Self::default() }
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline]
    pub(super) fn get(&mut self, node: &Node) -> Option<&mut Known> {
        let entry = self.entries.get_mut(node)?;
        entry.is_used = true;
        Some(&mut entry.known)
    }

    /// Sets what is known of `node`, which takes so many `bytes` besides its entry.
    pub(super) fn set(&mut self, node: Node, known: Known, bytes: usize) {
        let entry = Entry { known, bytes: (ENTRY_BYTES + bytes) as u32, is_used: bytes > 0 };
        self.bytes += entry.bytes as usize;
        match self.entries.insert(node, entry) {
            Some(old) => self.bytes -= old.bytes as usize,
            None => self.oldest_first.push_back(node),
        }
        while self.bytes > self.capacity {
            let oldest = self.oldest_first.pop_front().expect("only entries take bytes");
            let entry = self.entries.get_mut(&oldest).expect("a queued node has an entry");
            if std::mem::take(&mut entry.is_used) {
                self.oldest_first.push_back(oldest);
            } else {
                self.bytes -= entry.bytes as usize;
                self.entries.remove(&oldest);
            }
        }
    }
}
