//! A language with its filters, built only as far as it is needed.

mod definition;
mod filter;
mod joined;
mod operand;
mod words;

pub use self::definition::Language;
pub use self::words::ShortlexWords;
