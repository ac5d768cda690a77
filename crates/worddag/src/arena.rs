//! The nodes of a DAG, in chunks that never move: the edges in a bump arena, and the labels beside them.
//!
//! The labels are kept apart because a value that owns an arena and also borrows from it cannot be generic without
//! `unsafe` or a procedural macro.

use std::ops::DerefMut;

use bumpalo::Bump;

use crate::node::{End, NodeId};

const CHUNK: usize = 256;
/// Chunks are listed on shelves of this size, so that no list that grows is ever long.
const SHELF: usize = 4096;

/// A numbered sequence of values, in chunks of type `C`.
struct Shelves<C>(Vec<Vec<C>>);

impl<T, C: DerefMut<Target = [T; CHUNK]>> Shelves<C> {
    fn add(&mut self, chunk: C) {
        match self.0.last_mut().filter(|shelf| shelf.len() < SHELF) {
            Some(shelf) => shelf.push(chunk),
            None => self.0.push(vec![chunk]),
        }
    }

    #[inline]
    fn get(&self, index: usize) -> &T {
        &self.0[index / CHUNK / SHELF][index / CHUNK % SHELF][index % CHUNK]
    }

    #[inline]
    fn get_mut(&mut self, index: usize) -> &mut T {
        &mut self.0[index / CHUNK / SHELF][index / CHUNK % SHELF][index % CHUNK]
    }
}

type EdgeShelves<'bump> = Shelves<&'bump mut [[End; 2]; CHUNK]>;

self_cell::self_cell!(
    struct Edges {
        owner: Bump,
        #[covariant]
        dependent: EdgeShelves,
    }
);

pub(crate) struct Arena<L> {
    edges: Edges,
    labels: Shelves<Box<[L; CHUNK]>>,
    len: usize,
}

impl<L: Copy> Arena<L> {
    pub(crate) const NODE_BYTES: usize = size_of::<([End; 2], L)>();

    pub(crate) fn new() -> Self {
        Self { edges: Edges::new(Bump::new(), |_| Shelves(Vec::new())), labels: Shelves(Vec::new()), len: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn bytes(&self) -> usize {
        self.len.next_multiple_of(CHUNK) * Self::NODE_BYTES
    }

    /// Appends a node, or returns `None` if the system has no memory for it.
    pub(crate) fn push(&mut self, ends: [End; 2], label: L) -> Option<()> {
        if self.len.is_multiple_of(CHUNK) {
            let mut labels = Vec::new();
            labels.try_reserve_exact(CHUNK).ok()?;
            labels.resize(CHUNK, label);
            let labels = labels.try_into().ok().expect("the labels fill a chunk");
            self.edges.with_dependent_mut(|bump, shelves| {
                // Left to itself, the arena would double.
                let held = bump.allocated_bytes();
                bump.set_allocation_limit(Some(held.saturating_add((held / 8).max(1 << 16))));
                bump.try_alloc_with(|| [ends; CHUNK]).ok().map(|chunk| shelves.add(chunk))
            })?;
            self.labels.add(labels);
        }
        let node = NodeId(self.len as u32);
        *self.ends_mut(node) = ends;
        *self.label_mut(node) = label;
        self.len += 1;
        Some(())
    }

    #[inline]
    pub(crate) fn ends(&self, node: NodeId) -> &[End; 2] {
        self.edges.borrow_dependent().get(node.index())
    }

    #[inline]
    pub(crate) fn ends_mut(&mut self, node: NodeId) -> &mut [End; 2] {
        self.edges.with_dependent_mut(|_, shelves| shelves.get_mut(node.index()))
    }

    #[inline]
    pub(crate) fn label(&self, node: NodeId) -> &L {
        self.labels.get(node.index())
    }

    #[inline]
    pub(crate) fn label_mut(&mut self, node: NodeId) -> &mut L {
        self.labels.get_mut(node.index())
    }
}

impl<L: Copy> Clone for Arena<L> {
    fn clone(&self) -> Self {
        let mut copy = Self::new();
        for node in (0..self.len).map(|index| NodeId(index as u32)) {
            copy.push(*self.ends(node), *self.label(node)).expect("the system has memory for a copy");
        }
        copy
    }
}
