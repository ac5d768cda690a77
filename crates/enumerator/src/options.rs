//! What to list, and how.

use std::ops::Range;

use automata::{BigUint, Budget, Dfa, Lengths};

use crate::{Error, shortlex};

/// An order of the words, and the engine that gives it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Bounded scripts and delay, in memory that follows the length of the word.
    #[default]
    Stream,
    /// By length, then by code point: one part, and no bound.
    Shortlex,
    /// The paper's word DAG, grown only where the DFA leads. It remembers every word.
    Dag,
    /// The paper's algorithm as written. It fits in memory only for tiny languages, or with small constants.
    Paper {
        /// The width ℓ of a stratum. The default is 8k² for k states, or half the radius if that is given.
        width: Option<usize>,
        /// The radius d. The default is twice the width.
        radius: Option<usize>,
    },
    /// Edits at the right end only, for a slender language. The scripts are ultimately periodic.
    Right,
    /// Edits at the left end only: [`Self::Right`] on the reversed language.
    Left,
}

/// The options of an [`Enumerator`](crate::Enumerator). By default it lists every word.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) lengths: Lengths,
    pub(crate) limit: Option<u64>,
    pub(crate) part: Option<BigUint>,
    pub(crate) skip: Option<BigUint>,
    pub(crate) shard: Option<(u64, u64)>,
    pub(crate) budget: Budget,
    pub(crate) is_plain: bool,
}

impl Options {
    /// The most parts that one-ended edits run at once. Any one part can be [chosen](Self::part).
    pub const MAX_PARTS: usize = 100_000;

    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the order and the engine.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Lists only the words of these lengths.
    #[must_use]
    pub fn lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: lengths.into(), ..self }
    }

    /// Stops after this many words.
    #[must_use]
    pub fn limit(self, words: u64) -> Self {
        Self { limit: Some(words), ..self }
    }

    /// Lists one part only. Otherwise the parts take turns by length, so that none starves.
    #[must_use]
    pub fn part(self, index: impl Into<BigUint>) -> Self {
        Self { part: Some(index.into()), ..self }
    }

    /// Jumps over this many words, of the shard if there is one. It selects [`Method::Shortlex`].
    #[must_use]
    pub fn skip(self, words: impl Into<BigUint>) -> Self {
        Self { skip: Some(words.into()), method: Method::Shortlex, ..self }
    }

    /// Lists only the `index`-th, from 0, of `count` contiguous shards, whose sizes differ by at most one word.
    /// The words must be finitely many. It selects [`Method::Shortlex`].
    #[must_use]
    pub fn shard(self, index: u64, count: u64) -> Self {
        Self { shard: Some((index, count)), method: Method::Shortlex, ..self }
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// With `true`, walks to every word instead of replaying the subtrees that repeat. The scripts are the
    /// same, only slower, so this is for checking and measuring.
    #[must_use]
    #[doc(hidden)]
    pub fn plain(self, is_plain: bool) -> Self {
        Self { is_plain, ..self }
    }

    /// How many words of `dfa` these options give, if that is quick to tell and fits 64 bits.
    ///
    /// It is meant for showing progress, so it gives up early: on one chosen part, and on huge counts.
    #[doc(hidden)]
    pub fn total(&self, dfa: &Dfa) -> Option<u64> {
        let lengths = self.lengths.capped(dfa.longest_length());
        if self.part.is_some() && lengths.max.is_some() {
            return None;
        }
        let Some(longest) = lengths.max else { return self.limit };
        if longest.saturating_mul(dfa.transition_count()) > 1 << 24 || longest > 1 << 14 {
            return None;
        }
        let size = match shortlex::window(dfa, self).ok()? {
            (_, Some(size)) => size,
            (start, None) => dfa.count(lengths, &self.budget).ok()?.finite()?.max(start.clone()) - start,
        };
        u64::try_from(size).ok().into_iter().chain(self.limit).min()
    }

    /// The parts to list, out of `count`.
    pub(crate) fn parts(&self, count: usize) -> Result<Range<usize>, Error> {
        let Some(part) = &self.part else { return Ok(0..count) };
        let index = usize::try_from(part).ok().filter(|&index| index < count);
        index.map(|index| index..index + 1).ok_or_else(|| Error::NoSuchPart(count.into()))
    }
}
