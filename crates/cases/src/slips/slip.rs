//! One slip.

use std::ops::Range;

/// A change to a pattern's text or flags, with what a test that catches it shows.
#[derive(Clone, Debug)]
pub(crate) struct Slip {
    pub(super) span: Range<usize>,
    pub(super) replacement: String,
    /// A flag that is set where it was not, or the other way round.
    pub(super) flag: Option<char>,
    /// The part of the text that `claim` is about. It is empty for the pattern as a whole.
    pub(super) subject: Range<usize>,
    /// What is true of the subject, and false after the slip.
    pub(super) claim: String,
    /// Slips with the same focus share a shorter pattern: see [`Slips::focused`](super::Slips::focused).
    pub(crate) focus: Option<usize>,
    pub(crate) rank: Rank,
}

/// The order in which slips get their texts. A row is explained by the first that it catches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    /// It changes one thing that is written.
    Exact,
    /// It adds something, or swaps a whole class.
    Broad,
    /// It mostly needs a row of its own, so a full table drops it first.
    Rare,
}

impl Slip {
    /// `subject` replaced by another text.
    pub(super) fn new(
        subject: &Range<usize>,
        replacement: impl Into<String>,
        claim: impl Into<String>,
    ) -> Self {
        let (span, replacement, claim) = (subject.clone(), replacement.into(), claim.into());
        Self { subject: span.clone(), span, replacement, flag: None, claim, focus: None, rank: Rank::Exact }
    }

    /// Replaces this span instead of the subject.
    pub(super) fn at(self, span: Range<usize>) -> Self {
        Self { span, ..self }
    }

    pub(super) fn ranked(self, rank: Rank) -> Self {
        Self { rank, ..self }
    }
}
