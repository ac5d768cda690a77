//! Testing texts against a language, without its DFA.

mod lines;
mod matcher;
mod required;
mod table;

pub use self::matcher::Matcher;
