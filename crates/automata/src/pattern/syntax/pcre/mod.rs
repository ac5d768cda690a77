//! The tokens of PCRE2.

mod bracketed;
mod escapes;
mod groups;
mod letters;
mod lexer;
mod references;

pub(super) use self::lexer::parse;
