//! In how many parts a run lists a language, and what it promises.

use automata::{BigUint, Dfa, OverBudget};
use partition::{ConnectedLoops, Partition, Slenderness};

use super::options::{Method, Options};
use crate::{Bounds, Error};

/// The answers of `wordwalk analyze`.
///
/// ```
/// use enumerator::{Analysis, Options, Partition, automata::Dfa};
///
/// let dfa = Dfa::from_pattern("a*|b*")?;
/// let analysis = Analysis::new(&Partition::new(&dfa, &Default::default())?, &Options::new())?;
/// assert_eq!((analysis.parts, analysis.is_orderable), (2, false));
/// # Ok::<(), enumerator::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The fewest parts with edits at both ends, or those of [`Method::Gray`].
    pub parts: usize,
    /// Whether one part is enough, with the method's edits.
    pub is_orderable: bool,
    /// The fewest parts with edits at the right end, or at the left for [`Method::Left`]. The error shows that
    /// the language is not slender.
    pub stack_parts: Result<BigUint, ConnectedLoops>,
    /// What the run promises, or [`Error::NotSlender`] if its method cannot list the language.
    pub bounds: Result<Bounds, Error>,
}

impl Analysis {
    /// Analyzes the run with these options on the partition's language.
    ///
    /// # Errors
    /// Those of [`Bounds::of_run`], except that [`Error::NotSlender`] goes into [`Self::bounds`].
    pub fn new(partition: &Partition<'_>, options: &Options) -> Result<Self, Error> {
        let (dfa, method, budget) = (partition.dfa(), options.resolved_method()?, &options.request.budget);
        let stack_parts_of = |dfa: &Dfa| -> Result<_, OverBudget> {
            Ok(Slenderness::of(dfa, budget)?.into_result().map(|slender| slender.part_count()))
        };
        let mut stack_parts = stack_parts_of(dfa)?;
        if method == Method::Left && stack_parts.is_ok() {
            stack_parts = stack_parts_of(&dfa.reverse(budget)?)?;
        }
        let bounds = match Bounds::of_partitioned_run(partition, options) {
            refusal @ Err(Error::NotSlender(_)) => refusal,
            bounds => Ok(bounds?),
        };
        let parts = bounds.as_ref().ok().and_then(|bounds| bounds.parts).unwrap_or(partition.part_count());
        let is_orderable = match method {
            Method::Right | Method::Left => stack_parts.as_ref().is_ok_and(|parts| parts.bits() <= 1),
            _ => parts <= 1,
        };
        Ok(Self { parts, is_orderable, stack_parts, bounds })
    }
}
