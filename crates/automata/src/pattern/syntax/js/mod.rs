//! The tokens of JavaScript: the web's lenient grammar, or the strict one under `u` and `v`.

mod bracketed;
mod letters;
mod lexer;
mod set_notation;

pub(super) use self::lexer::parse;
