//! What to draw, and how.

use automata::{BigUint, Budget, Lengths};

/// What has the same chance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spread {
    /// Every word. Most words are long, so most draws are.
    #[default]
    Words,
    /// Every length that has a word, and then every word of that length.
    Lengths,
    /// Every way out of a state, and then every letter of that way. The ways out are the states that a letter
    /// leads to, and ending the word, as far as they leave a word in the range of lengths.
    ///
    /// A walk can take very long to find the end of a pattern such as `.*password`. So if the range has no
    /// end, it gets one that leaves 64 letters to spare on the shortest word through any transition.
    Branches,
}

/// The options of a [`Sampler`](crate::Sampler). By default its draws are uniform and independent.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) spread: Spread,
    pub(crate) lengths: Lengths,
    pub(crate) seed: Option<u64>,
    pub(crate) is_unique: bool,
    pub(crate) skip: Option<BigUint>,
    pub(crate) shard: Option<(u64, u64)>,
    pub(crate) budget: Budget,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets what has the same chance.
    #[must_use]
    pub fn spread(self, spread: Spread) -> Self {
        Self { spread, ..self }
    }

    /// Draws only words of these lengths.
    #[must_use]
    pub fn lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: lengths.into(), ..self }
    }

    /// Fixes the words. Without a seed, each sampler gives others.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// With `true`, gives every word once, in a shuffled order, and then ends.
    #[must_use]
    pub fn unique(self, is_unique: bool) -> Self {
        Self { is_unique, ..self }
    }

    /// Jumps over this many [unique](Self::unique) words, of the shard if there is one.
    #[must_use]
    pub fn skip(self, words: impl Into<BigUint>) -> Self {
        Self { skip: Some(words.into()), ..self }
    }

    /// Gives only the `index`-th, from 0, of `count` equal stretches of the [unique](Self::unique) words.
    /// Shards fit together only if they have the same seed.
    #[must_use]
    pub fn shard(self, index: u64, count: u64) -> Self {
        Self { shard: Some((index, count)), ..self }
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }
}
