//! What can go wrong, and the limits whose breach is an error.

use automata::{BigUint, OverBudget};

/// The most words that the solver takes.
pub const MAX_WORDS: usize = 5000;

/// The most letters that the words may have in all.
pub const MAX_LETTERS: usize = 1_000_000;

/// Why a question has no [`Answer`](crate::Answer).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There are infinitely many words of the lengths asked for.
    #[error("the language is infinite, and only a finite one can be solved")]
    Infinite,
    /// There are this many words, which is more than [`MAX_WORDS`].
    #[error("the language has {0} words, and the solver takes at most {MAX_WORDS}")]
    TooManyWords(BigUint),
    /// The words have more than [`MAX_LETTERS`] letters in all.
    #[error("the words have more than {MAX_LETTERS} letters in all, which is the most that the solver takes")]
    TooManyLetters,
    /// The budget ran out.
    #[error(transparent)]
    Budget(#[from] OverBudget),
    /// The words could not be listed.
    #[error(transparent)]
    Enumerate(#[from] enumerator::Error),
}
