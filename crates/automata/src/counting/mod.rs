//! Exact numbers of words, and words by their number.

mod count;
mod endings;
mod layers;
mod rank;

pub use self::count::Count;
pub use self::rank::Ranking;
