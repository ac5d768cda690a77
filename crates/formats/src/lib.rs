#![doc = include_str!("../README.md")]

mod att;
mod dot;
mod error;
mod format;
mod jflap;
mod plain;
mod reader;
mod text;

pub use att::{Columns, Symbols, write_att, write_symbols};
pub use automata;
pub use dot::Picture;
pub use error::{ErrorKind, ReadError, Warning};
pub use format::Format;
pub use jflap::write_jflap;
pub use reader::{Loaded, Reader};
pub use text::Encoding;
