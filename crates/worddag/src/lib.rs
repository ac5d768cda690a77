#![doc = include_str!("../README.md")]

mod arena;
mod dag;
mod node;
mod push;

pub use dag::{Annotation, Full, Side, WordDag};
pub use node::NodeId;
pub use push::Push;
