//! What to list, and how.

use std::borrow::Cow;

use automata::{BigUint, Budget, Dfa, Lengths};
use partition::Partition;

use crate::engines::shortlex;
use crate::error::MAX_PARTS;
use crate::turns::{Request, Window};
use crate::{Error, OptionsCause};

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
    /// Shorter scripts, though not always the shortest that exist, also for a finite language or a narrow range of lengths.
    ///
    /// It promises the words and its [`Bounds`](crate::Bounds). Its order and its [parts](crate::Bounds::parts)
    /// depend on the lengths and the budget, and may change in any release.
    Gray,
}

/// The options of an [`Enumerator`](crate::Enumerator). By default it lists every word.
///
/// Each setter stores one setting, so their order does not matter.
///
/// ```
/// use enumerator::{Enumerator, Method, Options, automata::Dfa};
///
/// let options = Options::new().method(Method::Shortlex).lengths(2..=3).skip(3_u32).limit(2);
/// let words = Enumerator::new(&Dfa::from_pattern("[ab]*")?, &options)?.words();
/// assert_eq!(words.collect::<Result<Vec<_>, _>>()?, ["bb", "aaa"]);
/// # Ok::<(), enumerator::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// `None` until it is set.
    method: Option<Method>,
    pub(super) request: Request,
}

impl Options {
    /// The most parts that one-ended edits run at once. Any one part can be [chosen](Self::part).
    pub const MAX_PARTS: usize = MAX_PARTS;

    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the order and the engine. The default is [`Method::Stream`], or [`Method::Shortlex`] with
    /// [`Self::skip`] or [`Self::shard`].
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Lists only the words of these lengths.
    #[must_use]
    pub fn lengths(mut self, lengths: impl Into<Lengths>) -> Self {
        self.request.lengths = lengths.into();
        self
    }

    /// Stops after this many words.
    #[must_use]
    pub fn limit(mut self, words: u64) -> Self {
        self.request.limit = Some(words);
        self
    }

    /// Lists one part only. Otherwise the parts take turns by length, so that none starves.
    #[must_use]
    pub fn part(mut self, index: impl Into<BigUint>) -> Self {
        self.request.part = Some(index.into());
        self
    }

    /// Starts at the first word that comes after `text` in shortlex order, which this implies. The text need not
    /// be a word. A [shard](Self::shard) keeps its ends, and a [skip](Self::skip) counts from here.
    #[must_use]
    pub fn after(mut self, text: impl Into<String>) -> Self {
        self.request.after = Some(text.into());
        self
    }

    /// Jumps over this many words, of the shard if there is one.
    ///
    /// With no method set, the order is shortlex, within the [part](Self::part) if one is chosen.
    /// [`Method::Stream`] and [`Method::Gray`] give exactly the rest of their own scripts, except that each part's
    /// first spells its word. Any other method gives an error.
    #[must_use]
    pub fn skip(mut self, words: impl Into<BigUint>) -> Self {
        self.request.skip = Some(words.into());
        self
    }

    /// Lists only the `index`-th, from 0, of `count` contiguous shards, whose sizes differ by at most one word.
    /// The words must be finitely many. The order is as for [`Self::skip`].
    #[must_use]
    pub fn shard(mut self, index: u64, count: u64) -> Self {
        self.request.shard = Some((index, count));
        self
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(mut self, budget: Budget) -> Self {
        self.request.budget = budget;
        self
    }

    /// With `true`, walks to every word instead of replaying the subtrees that repeat. The scripts are the
    /// same, only slower, so this is for checking and measuring.
    #[must_use]
    #[doc(hidden)]
    pub fn plain(mut self, is_plain: bool) -> Self {
        self.request.is_plain = is_plain;
        self
    }

    /// How many words of `dfa` these options give, if that is quick to tell and fits 64 bits.
    ///
    /// It is meant for showing progress, so it gives up early: on one chosen part, and on huge counts.
    #[doc(hidden)]
    pub fn total(&self, dfa: &Dfa) -> Option<u64> {
        let request = &self.request;
        let lengths = request.lengths.capped(dfa.longest_length());
        if request.part.is_some() && lengths.max.is_some() {
            return None;
        }
        let Some(longest) = lengths.max else { return request.limit };
        if longest.saturating_mul(dfa.transition_count()) > 1 << 24 || longest > 1 << 14 {
            return None;
        }
        let size = match shortlex::window(dfa, request).ok()? {
            Window { size: Some(size), .. } => size,
            Window { start, .. } => {
                dfa.count(lengths, &request.budget).ok()?.finite()?.max(start.clone()) - start
            }
        };
        u64::try_from(size).ok().into_iter().chain(request.limit).min()
    }

    /// The method that was set or is implied, if it can do what the other settings ask.
    pub(super) fn resolved_method(&self) -> Result<Method, Error> {
        match (self.method, self.request.jumps()) {
            (method, false) => Ok(method.unwrap_or_default()),
            (None | Some(Method::Shortlex), true) => Ok(Method::Shortlex),
            (Some(_), true) if self.request.after.is_some() => Err(OptionsCause::CannotResume.into()),
            (Some(method @ (Method::Stream | Method::Gray)), true) => Ok(method),
            (Some(_), true) => Err(OptionsCause::CannotJump.into()),
        }
    }

    /// Where the words start that the skip and the shard leave of any order, and how many they are unless they run to
    /// its end. The first `passed` words are not wanted, and `total` counts all, if they are finitely many.
    #[doc(hidden)]
    pub fn window_after(
        &self,
        passed: BigUint,
        total: impl FnOnce() -> Result<Option<BigUint>, Error>,
    ) -> Result<(BigUint, Option<BigUint>), Error> {
        self.request.window_after(passed, total).map(|Window { start, size }| (start, size))
    }

    /// The number and the words of the one part that is listed in shortlex order.
    ///
    /// Where only a jump implies that order, a chosen part means the words that it means without the jump.
    pub(super) fn shortlex_part<'a>(&self, dfa: &'a Dfa) -> Result<(usize, Cow<'a, Dfa>), Error> {
        if self.method.is_some() || self.request.part.is_none() || dfa.is_finite() {
            self.request.parts(usize::from(!dfa.is_empty()))?;
            return Ok((0, Cow::Borrowed(dfa)));
        }
        let partition = Partition::new(dfa, &self.request.budget)?;
        let index = self.request.parts(partition.part_count())?.start;
        Ok((index, Cow::Owned(partition.part_within(index, &self.request.budget)?)))
    }
}
