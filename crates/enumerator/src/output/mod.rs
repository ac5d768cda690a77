//! Output as bytes. It reads scripts and blocks, and no engine knows it.

mod lines;
mod stencil;
mod utf8_word;

pub use lines::Lines;
