//! What a run promises about its scripts.

use automata::Lengths;

/// The guarantees of one [`Method`](crate::Method) on one language and range of lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The most lengths that one stratum spans. A minimum length can widen the first to less than twice that.
    pub width: usize,
    /// No script but a part's first is longer. `None` for [`Method::Shortlex`](crate::Method::Shortlex), which
    /// promises nothing.
    pub distance: Option<usize>,
    /// Whether [`Method::Stream`](crate::Method::Stream) lists some part in shortlex order, because the language is
    /// finite or the range is narrower than a stratum. `distance` is then twice the length of the words.
    /// [`Method::Gray`](crate::Method::Gray) does so on such a range if no other way fits the budget.
    pub falls_back: bool,
    /// The number of parts of [`Method::Gray`](crate::Method::Gray), which cuts the wanted words and not the whole
    /// language. `None` for the other methods.
    pub parts: Option<usize>,
}

impl Bounds {
    pub(crate) const NONE: Self = Self { width: 1, distance: None, falls_back: false, parts: None };

    /// A bound of `distance`, or less if the words are short: no script does more than pop one word and push
    /// another.
    pub(crate) fn new(width: usize, distance: usize, lengths: Lengths) -> Self {
        let retyping = lengths.max.map_or(usize::MAX, |max| max.saturating_mul(2));
        Self { width, distance: Some(distance.min(retyping)), falls_back: false, parts: None }
    }
}
