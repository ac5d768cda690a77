#![doc = include_str!("../README.md")]

mod att;
mod error;
mod foreign;
mod format;
mod jflap;
mod masks;
mod mata;
mod parsed;
mod pattern;
mod picture;
mod plain;
mod reader;
mod text;

pub use att::{Columns, Dialect, Symbols, write_att, write_att_for, write_symbols};
pub use automata;
pub use error::{ErrorKind, ReadError, Setting, Warning};
pub use format::Format;
pub use jflap::write_jflap;
pub use parsed::{Content, Loaded, Parsed};
pub use partition;
pub use pattern::{PatternWriter, WriteError, WrittenPattern};
pub use picture::Picture;
pub use reader::Reader;
pub use text::Encoding;
