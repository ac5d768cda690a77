//! Output as bytes. It reads scripts and blocks, and no engine knows it.

mod block_texts;
mod chunk;
mod lines;
mod scripts;
mod spelled_word;
mod spelling;
mod stencil;
mod stores;
mod words;

pub(crate) use chunk::Chunk;
pub use lines::Lines;
pub(crate) use lines::{CHUNK_STEPS, Source};
pub(crate) use spelling::{LetterWidths, Spelling};
