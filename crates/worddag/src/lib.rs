#![doc = include_str!("../README.md")]
#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]

mod arena;
mod dag;
mod node;
mod push;

pub use dag::{Annotation, Full, Side, WordDag};
pub use node::NodeId;
pub use push::Push;
