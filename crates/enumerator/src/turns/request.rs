//! What an engine is asked for.

use std::ops::Range;

use automata::{BigUint, Budget, Lengths, Meter};

use crate::{Error, OptionsCause};

/// All the options but the method.
#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    pub(crate) lengths: Lengths,
    pub(crate) limit: Option<u64>,
    pub(crate) part: Option<BigUint>,
    /// The text after which shortlex order starts.
    pub(crate) after: Option<String>,
    pub(crate) skip: Option<BigUint>,
    /// An index, and the number of shards.
    pub(crate) shard: Option<(u64, u64)>,
    pub(crate) budget: Budget,
    /// Whether to do without blocks.
    pub(crate) is_plain: bool,
}

/// The stretch of an order that skipping and sharding leave.
pub(crate) struct Window {
    /// The number of words before it.
    pub(crate) start: BigUint,
    /// The number of its words, unless it runs to the end.
    pub(crate) size: Option<BigUint>,
}

impl Request {
    /// Whether it asks to skip words, to start after one, or for a shard.
    pub(crate) fn jumps(&self) -> bool {
        self.skip.is_some() || self.shard.is_some() || self.after.is_some()
    }

    /// The parts to list, out of `count`.
    pub(crate) fn parts(&self, count: usize) -> Result<Range<usize>, Error> {
        let Some(part) = &self.part else { return Ok(0..count) };
        let index = usize::try_from(part).ok().filter(|&index| index < count);
        index.map(|index| index..index + 1).ok_or_else(|| Error::NoSuchPart(count.into()))
    }

    /// The window to list. `total` counts the whole order's words, if they are finitely many.
    pub(crate) fn window(
        &self,
        total: impl FnOnce() -> Result<Option<BigUint>, Error>,
    ) -> Result<Window, Error> {
        self.window_after(BigUint::ZERO, total)
    }

    /// The same, when the first `passed` words of the whole order are not wanted.
    pub(crate) fn window_after(
        &self,
        passed: BigUint,
        total: impl FnOnce() -> Result<Option<BigUint>, Error>,
    ) -> Result<Window, Error> {
        let skip = self.skip.clone().unwrap_or_default();
        let Some((index, count)) = self.shard else { return Ok(Window { start: passed + skip, size: None }) };
        if index >= count {
            return Err(
                OptionsCause::NoSuchShard.with(format!("{index} of {count}, and shards count from 0"))
            );
        }
        let total = total()?.ok_or(OptionsCause::InfiniteShards)?;
        let end = &total * (index + 1) / count;
        let start = (passed.max(total * index / count) + skip).min(end.clone());
        Ok(Window { size: Some(end - &start), start })
    }

    /// The meter of an engine's tables and words.
    pub(crate) fn meter(&self) -> Meter {
        self.budget.meter("listing the words")
    }
}
