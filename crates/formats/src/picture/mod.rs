//! A DFA as a picture: what is shown, and the two ways to write it.

mod content;
mod curve;
mod dot;
mod labels;
mod layout;
mod svg;

pub use self::content::Picture;
