//! All that decides the scripts below a node.

use automata::StateId;

/// A node with a block has less slack than this.
pub(crate) const SLACKS: usize = 32;

/// Nodes with equal keys have the same block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub(crate) tree: Tree,
    pub(crate) state: StateId,
    pub(crate) slack: u8,
    pub(crate) carry: Carry,
}

/// The tree that a node lies in. A *spread* is a stratum's width less one, cut off where more changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Tree {
    /// A part's words of one length.
    Words { part: u32 },
    /// The bodies of any anchor whose pad has this length.
    Bodies { pad: u8, spread: u8, is_odd: bool },
    /// An anchor's heads of one length, each followed by the bodies that cost at most `room`.
    Heads { anchor: StateId, room: u16, spread: u16 },
}

/// What a walk carries from one subtree into the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Carry {
    /// The direction of padding.
    pub(crate) is_descending: bool,
    /// Between heads, the order of the anchor's lassos, in four bits each.
    pub(crate) lassos: u32,
}

/// Where a node is, by the letters on the way to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// They are the first letters of a word or a body.
    After(usize),
    /// They are the last letters of a head.
    Before(usize),
}

impl Tree {
    #[inline]
    pub(crate) fn place(self, depth: usize) -> Place {
        if let Self::Heads { .. } = self { Place::Before(depth) } else { Place::After(depth) }
    }
}
