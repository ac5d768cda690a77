//! Exact numbers of words, and words by their number.

mod by_length;
mod count;
mod endings;
mod growth;
mod layers;
mod rank;

pub use self::by_length::CountsByLength;
pub use self::count::Count;
pub use self::growth::Growth;
pub use self::rank::Ranking;
