//! What a printer has made of each block.

use std::sync::{Arc, Weak};

use rustc_hash::FxHashMap;

use crate::blocks::Block;

/// Texts of forgotten blocks are dropped whenever so many new bytes have come.
const BYTES_PER_SWEEP: usize = 1 << 19;
/// The blocks leave room for their texts, but by an estimate. Beyond this, all are dropped.
const MAX_BYTES: usize = 6 << 20;

struct Kept<T> {
    /// It keeps another block from taking the address.
    block: Weak<Block>,
    text: T,
    bytes: usize,
}

pub(super) struct BlockTexts<T> {
    by_address: FxHashMap<usize, Kept<T>>,
    unswept: usize,
}

impl<T> BlockTexts<T> {
    pub(super) fn new() -> Self {
        Self { by_address: FxHashMap::default(), unswept: 0 }
    }

    #[inline]
    pub(super) fn get(&self, block: &Arc<Block>) -> Option<&T> {
        self.by_address.get(&Arc::as_ptr(block).addr()).map(|entry| &entry.text)
    }

    /// Keeps the `text` of a block, which has allocated so many `bytes`.
    pub(super) fn insert(&mut self, block: &Arc<Block>, text: T, bytes: usize) {
        let bytes = bytes + size_of::<(Block, Kept<T>)>();
        self.unswept += bytes;
        if self.unswept > BYTES_PER_SWEEP {
            self.unswept = 0;
            self.by_address.retain(|_, entry| entry.block.strong_count() > 0);
            if self.by_address.values().map(|entry| entry.bytes).sum::<usize>() + bytes > MAX_BYTES {
                self.by_address.clear();
            }
        }
        self.by_address.insert(Arc::as_ptr(block).addr(), Kept { block: Arc::downgrade(block), text, bytes });
    }
}
