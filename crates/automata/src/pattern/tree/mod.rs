//! The one tree that every syntax is lowered to, and what can be told from it.
//!
//! The tree knows no spelling: a class is a set of letters with its cases already folded, and an anchor is a
//! look-around. Equal nodes are stored once.

mod anchors;
mod builder;
mod facts;
mod folding;
mod graph;
mod node;
pub(super) mod unicode;
pub(super) mod utf16;
mod versions;
pub(super) mod xml_names;

pub(super) use self::anchors::{Anchor, Breaks, WordLetters};
pub(super) use self::builder::TreeBuilder;
pub(super) use self::facts::{Facts, Slots, slots};
pub(super) use self::folding::Folding;
pub(super) use self::node::{Engine, Look, Node, NodeId, Reference, Repeat, Tree};
pub(super) use self::versions::Version;
