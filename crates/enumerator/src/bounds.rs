//! What a method promises for a language, before any word is listed.

use std::borrow::Cow;

use automata::{Budget, Dfa};
use partition::Partition;

use crate::stream::Plan;
use crate::{Error, Method, dag, periodic};

/// The guarantees of one [`Method`] on one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The most lengths that one stratum spans. A minimum length can widen the first to less than twice that.
    pub width: usize,
    /// No script but a part's first is longer. `None` for [`Method::Shortlex`], which has no bound.
    ///
    /// With a range of lengths, it holds for [`Method::Stream`] and [`Method::Dag`] if the range spans `width`
    /// lengths. Otherwise the scripts of skipped words are merged, and may be longer.
    pub distance: Option<usize>,
}

impl Bounds {
    /// The bounds of `method` on the language of `dfa`.
    ///
    /// ```
    /// use enumerator::{Bounds, Method, automata::Dfa};
    ///
    /// let bounds = Bounds::of(&Dfa::from_pattern("(abc)*")?, Method::Right, &Default::default())?;
    /// assert_eq!((bounds.width, bounds.distance), (3, Some(6)));
    /// # Ok::<(), enumerator::Error>(())
    /// ```
    pub fn of(dfa: &Dfa, method: Method, budget: &Budget) -> Result<Self, Error> {
        Self::find(dfa, None, method, budget)
    }

    /// Like [`Self::of`], for a caller that has already paid for the partition.
    #[doc(hidden)]
    pub fn of_partition(partition: &Partition<'_>, method: Method, budget: &Budget) -> Result<Self, Error> {
        Self::find(partition.dfa(), Some(partition), method, budget)
    }

    fn find(
        dfa: &Dfa,
        known: Option<&Partition<'_>>,
        method: Method,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let partition = || match known {
            Some(partition) => Ok(Cow::Borrowed(partition)),
            None => Partition::new(dfa, budget).map(Cow::Owned),
        };
        let stream = || -> Result<(usize, usize), Error> {
            if let Some(longest) = dfa.longest_length() {
                return Ok((1, 2 * longest));
            }
            let plan = Plan::new(&*partition()?, &mut budget.meter("planning the walk"))?;
            Ok((plan.width(), plan.distance_bound()))
        };
        let (width, distance) = match method {
            Method::Shortlex => return Ok(Self { width: 1, distance: None }),
            Method::Stream => stream()?,
            // The stream's order shows that a stratum is connected at its bound, and a hop is three edges.
            Method::Dag => stream().map(|(width, distance)| (width, 3 * distance))?,
            Method::Paper { width, radius } => dag::paper_bounds(&*partition()?, width, radius, budget)?,
            Method::Right => periodic::bounds(dfa, budget)?,
            Method::Left => {
                periodic::on_reversal(dfa, budget, |reversed| periodic::bounds(reversed, budget))?
            }
        };
        Ok(Self { width, distance: Some(distance) })
    }
}
