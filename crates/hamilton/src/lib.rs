#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "petgraph")]
mod graph;
mod lists;
mod spanning;
mod tour;
mod tree;
mod walker;

#[cfg(feature = "petgraph")]
pub use graph::{graph_cycle, graph_path};
pub use lists::{cycle, path};
pub use spanning::Error;
pub use tour::{Hop, Hops, Tour};
pub use tree::{Tree, TreeNode};
pub use walker::{CubeWalker, TreeCursor};
