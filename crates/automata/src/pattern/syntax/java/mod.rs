//! The tokens of Java's `java.util.regex`.

mod anchors;
mod bracketed;
mod gaps;
mod letters;
mod lexer;
mod properties;

pub(super) use self::lexer::parse;
