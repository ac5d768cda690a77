//! Why a pattern was refused, and where.

use std::ops::Range;

use super::note::{Note, Remedy};
use crate::OverBudget;

/// Why a pattern has no DFA.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {
    /// The pattern is malformed, or uses what is not supported.
    #[error(transparent)]
    Pattern(#[from] PatternError),
    /// The automaton is too large.
    #[error(transparent)]
    Budget(#[from] OverBudget),
}

/// The kinds of [`PatternError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatternErrorKind {
    /// Not a pattern of this syntax.
    Syntax,
    /// `(?=…)`, `(?!…)`, `(?<=…)` or `(?<!…)`, in a syntax that has none.
    LookAround,
    /// `\1`, `\k<name>` or `(?P=name)`, in a syntax that has none, or to a group with no bound on its length.
    BackReference,
    /// Longer than [`Compiler::MAX_PATTERN_BYTES`](crate::Compiler::MAX_PATTERN_BYTES), or nested too deeply.
    TooLarge,
    /// A group that calls itself, as with `(?R)`.
    Recursion,
    /// `(?<close-open>…)`, from .NET.
    BalancingGroup,
    /// `(*SKIP)`, `(*PRUNE)` and their kin.
    Verb,
    /// A flag that the syntax does not have. [`PatternError::pattern`] is then the flags.
    Flag,
}

/// What an engine can do and no finite automaton can, or ours does not.
#[derive(Clone, Copy)]
pub(super) enum Refusal {
    Recursion,
    BalancingGroup,
    Verb,
    UnboundedGroup,
    GroupBehind,
    TooManyReferences,
    TooDeep,
}

impl Refusal {
    fn explain(self) -> (PatternErrorKind, &'static str, &'static str) {
        const SPELL_OUT: &str = "write out as many levels of nesting as you need";
        match self {
            Self::Recursion => (
                PatternErrorKind::Recursion,
                "recursion is not supported, since it is not regular",
                SPELL_OUT,
            ),
            Self::BalancingGroup => (
                PatternErrorKind::BalancingGroup,
                "a balancing group is not supported, since it is not regular",
                SPELL_OUT,
            ),
            Self::Verb => (
                PatternErrorKind::Verb,
                "a backtracking verb is not supported",
                "an atomic group (?>…) or a negative look-ahead (?!…) can often say the same",
            ),
            Self::UnboundedGroup => (
                PatternErrorKind::BackReference,
                "a back-reference to an unbounded group is not supported, since it is not regular",
                "bound the group's repeats, as with {1,3} for +",
            ),
            Self::GroupBehind => (
                PatternErrorKind::BackReference,
                "a back-reference to this group is not supported, since what a look-behind puts in it depends \
                 on the order of the search",
                "move the group out of the look-behind",
            ),
            Self::TooManyReferences => (
                PatternErrorKind::TooLarge,
                "the pattern refers to more than 128 groups",
                "split it into several patterns",
            ),
            Self::TooDeep => (
                PatternErrorKind::TooLarge,
                "the pattern nests more than 250 levels deep",
                "drop the brackets that group nothing",
            ),
        }
    }
}

/// A fault at a place in a pattern.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}, at character {}", self.position())]
pub struct PatternError {
    kind: PatternErrorKind,
    cause: String,
    pattern: String,
    span: Range<usize>,
    hint: Option<Box<Note>>,
}

impl PatternError {
    /// What kind of fault it is.
    pub fn kind(&self) -> PatternErrorKind {
        self.kind
    }

    /// The fault in words, without its place.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// What to write instead, where there is a usual way.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref().map(Note::text)
    }

    /// The setting that the [hint](Self::hint) suggests, if it suggests one.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.hint.as_deref()?.remedy()
    }

    /// The pattern that was refused.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// The bytes of [`Self::pattern`] that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Where the fault starts, in characters from 1.
    pub fn position(&self) -> usize {
        self.pattern[..self.span.start].chars().count() + 1
    }

    pub(super) fn new(
        kind: PatternErrorKind,
        pattern: &str,
        span: Range<usize>,
        cause: impl Into<String>,
    ) -> Self {
        let span = pattern.floor_char_boundary(span.start)..pattern.ceil_char_boundary(span.end);
        Self { kind, cause: cause.into(), pattern: pattern.to_owned(), span, hint: None }
    }

    pub(super) fn syntax(pattern: &str, span: Range<usize>, cause: impl Into<String>) -> Self {
        Self::new(PatternErrorKind::Syntax, pattern, span, cause)
    }

    pub(super) fn refusal(pattern: &str, span: Range<usize>, why: Refusal) -> Self {
        let (kind, cause, hint) = why.explain();
        Self::new(kind, pattern, span, cause).with_hint(Note::new(hint, None))
    }

    pub(super) fn with_hint(self, hint: Note) -> Self {
        Self { hint: Some(Box::new(hint)), ..self }
    }

    /// The same fault, placed in `whole`, in which the pattern starts at byte `offset`.
    pub(super) fn within(self, whole: &str, offset: usize) -> Self {
        Self { pattern: whole.to_owned(), span: self.span.start + offset..self.span.end + offset, ..self }
    }

    /// The same fault, placed in `piece`, which starts at byte `offset` of the pattern.
    pub(super) fn inside(self, piece: &str, offset: usize) -> Self {
        let span = self.span.start.saturating_sub(offset)..self.span.end.saturating_sub(offset);
        Self::new(self.kind, piece, span, self.cause)
    }
}
