//! What the solver says.

/// Whether the words can be ordered as asked.
///
/// ```
/// use solver::{Answer, Options};
///
/// match solver::solve_words(&["ab", "", "a"], &Options::new())? {
///     Answer::Yes(ordering) => assert_eq!((ordering.distance, &ordering.parts[0][1][..]), (1, "a")),
///     Answer::No => unreachable!("some distance is always enough"),
///     Answer::TimedOut(_) => unreachable!("no timeout was set"),
/// }
/// # Ok::<(), solver::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// They can, like this. If no distance was given, no ordering has a smaller one.
    Yes(Ordering),
    /// They certainly cannot.
    No,
    /// The time ran out first.
    TimedOut(Progress),
}

/// Sequences that hold every word once between them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ordering {
    /// The sequences: none empty, and no more than were allowed.
    pub parts: Vec<Vec<String>>,
    /// The longest step between consecutive words of a part, or 0 if there is no step.
    pub distance: usize,
}

/// What was proved about the smallest distance before the time ran out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// No ordering has a smaller distance.
    pub lower_bound: usize,
    /// An ordering with this distance exists.
    pub upper_bound: Option<usize>,
}
