#![doc = include_str!("../README.md")]

mod arena;
mod dag;
mod push;

pub use dag::{Annotation, Full, NodeId, Side, WordDag};
pub use push::Push;
