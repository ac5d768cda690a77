//! What a method promises for a language, before any word is listed.

use std::borrow::Cow;

use automata::{Budget, Dfa, Lengths};
use partition::Partition;

use crate::engines::{dag, periodic, stream};
use crate::{Bounds, Error, Method, Options, gray};

impl Bounds {
    /// The bounds of `method` on the whole language of `dfa`. With a range of lengths, ask [`Self::of_run`].
    ///
    /// ```
    /// use enumerator::{Bounds, Method, automata::Dfa};
    ///
    /// let bounds = Bounds::of(&Dfa::from_pattern("(abc)*")?, Method::Right, &Default::default())?;
    /// assert_eq!((bounds.width, bounds.distance), (3, Some(6)));
    /// # Ok::<(), enumerator::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Self::of_run`].
    pub fn of(dfa: &Dfa, method: Method, budget: &Budget) -> Result<Self, Error> {
        Self::of_run(dfa, &Options::new().method(method).budget(*budget))
    }

    /// What [`Enumerator::bounds`](crate::Enumerator::bounds) gives with these options. It answers also for a run
    /// that is too large to start. It takes the time of planning, which is polynomial in the DFA.
    ///
    /// # Errors
    /// [`Error::Budget`] if the plan does not fit, and [`Error::Options`], [`Error::NoSuchPart`] or
    /// [`Error::NotSlender`] if the options do not suit the language.
    pub fn of_run(dfa: &Dfa, options: &Options) -> Result<Self, Error> {
        Self::find(dfa, None, options)
    }

    /// Like [`Self::of`], for a caller that has already paid for the partition.
    #[doc(hidden)]
    pub fn of_partition(partition: &Partition<'_>, method: Method, budget: &Budget) -> Result<Self, Error> {
        Self::of_partitioned_run(partition, &Options::new().method(method).budget(*budget))
    }

    /// Like [`Self::of_run`], for a caller that has already paid for the partition.
    #[doc(hidden)]
    pub fn of_partitioned_run(partition: &Partition<'_>, options: &Options) -> Result<Self, Error> {
        Self::find(partition.dfa(), Some(partition), options)
    }

    fn find(dfa: &Dfa, known: Option<&Partition<'_>>, options: &Options) -> Result<Self, Error> {
        let request = &options.request;
        let partition = || match known {
            Some(partition) => Ok(Cow::Borrowed(partition)),
            None => Partition::new(dfa, &request.budget).map(Cow::Owned),
        };
        let in_shortlex = |bounds: Self| options.shortlex_part(dfa).map(|_| bounds);
        match options.resolved_method()? {
            Method::Stream => match dfa.longest_length_within(&mut request.meter())? {
                Some(longest) => in_shortlex(of_finite_walk(longest, request.lengths)),
                None => stream::bounds(&*partition()?, request),
            },
            Method::Shortlex => in_shortlex(Self::NONE),
            Method::Gray => gray::choose(dfa, request)?.bounds(request),
            Method::Dag => dag::guided_bounds(&*partition()?, request),
            Method::Paper { width, radius } => dag::paper_bounds(&*partition()?, (width, radius), request),
            Method::Right => periodic::bounds(dfa, request),
            Method::Left => periodic::bounds(&periodic::reversal(dfa, &request.budget)?, request),
        }
    }
}

/// The bounds of [`Method::Stream`] on a finite language, which it lists in shortlex order.
pub(super) fn of_finite_walk(longest: usize, lengths: Lengths) -> Bounds {
    Bounds { falls_back: true, ..Bounds::new(1, 2 * longest, lengths) }
}
