//! What can go wrong.

use automata::OverBudget;

/// Why words cannot be drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The budget ran out.
    #[error(transparent)]
    Budget(#[from] OverBudget),
    /// The language has no word in the range of lengths. With `unique`, the words just end.
    #[error("there is no word to draw from")]
    Empty,
    /// Only [`Spread::Branches`](crate::Spread::Branches) can do without a greatest length.
    #[error("the language is infinite, so its words cannot all be equally likely")]
    Infinite,
    /// `unique` was asked for with a spread other than [`Spread::Words`](crate::Spread::Words).
    #[error("unique words cannot keep this spread, since its short lengths and rare branches would run out")]
    UniqueSpread,
    /// A skip or a shard was asked for without `unique`.
    #[error("only unique words can be skipped or cut into shards, since other draws are independent")]
    NotUnique,
    /// The shard's index is not below the number of shards.
    #[error("there is no shard {0} of {1}: shards count from 0")]
    NoSuchShard(u64, u64),
}
