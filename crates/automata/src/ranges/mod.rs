//! Ranges of letters and of lengths.

mod lengths;
mod letters;

pub use self::lengths::Lengths;
pub use self::letters::{LetterRange, LetterSet};
