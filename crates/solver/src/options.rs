//! The question, and what may be spent on it.

use std::time::Duration;

use automata::{Budget, Lengths};
use enumerator::Metric;

/// The options of [`solve`](crate::solve). By default it finds the smallest push-pop distance for one part.
///
/// ```
/// use solver::{Answer, Metric, Options};
///
/// let words = ["cat", "cot", "dig", "dog"];
/// let one_edit = Options::new().metric(Metric::Levenshtein).distance(1);
/// assert_eq!(solver::solve_words(&words, &one_edit)?, Answer::No);
/// assert!(matches!(solver::solve_words(&words, &one_edit.parts(2))?, Answer::Yes(_)));
/// # Ok::<(), solver::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) metric: Metric,
    pub(crate) parts: usize,
    pub(crate) distance: Option<usize>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) lengths: Lengths,
    pub(crate) budget: Budget,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            metric: Metric::default(),
            parts: 1,
            distance: None,
            timeout: None,
            lengths: Lengths::ALL,
            budget: Budget::default(),
        }
    }
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the edits that are allowed.
    #[must_use]
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Allows up to this many parts.
    #[must_use]
    pub fn parts(self, parts: usize) -> Self {
        Self { parts, ..self }
    }

    /// Asks for any ordering with no step longer than this, instead of the one with the smallest distance.
    #[must_use]
    pub fn distance(self, distance: usize) -> Self {
        Self { distance: Some(distance), ..self }
    }

    /// Gives up after this long. Otherwise the search runs until it knows.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Orders only the words of these lengths.
    #[must_use]
    pub fn lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: lengths.into(), ..self }
    }

    /// Sets the budget. The search is held to its memory, but not to its steps.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }
}
