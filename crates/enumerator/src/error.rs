//! What can go wrong.

use std::fmt::Display;

use automata::{BigUint, OverBudget};
#[cfg(feature = "pattern")]
use automata::{CompileError, PatternError};
use partition::ConnectedLoops;

use crate::{PopError, PositionError};

/// The most parts that one-ended edits run at once.
pub(crate) const MAX_PARTS: usize = 100_000;

/// Why an enumeration cannot start or go on. The scripts given before an error are whole and valid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The pattern was refused.
    #[cfg(feature = "pattern")]
    #[error(transparent)]
    Pattern(#[from] PatternError),
    /// The budget ran out.
    #[error(transparent)]
    Budget(#[from] OverBudget),
    /// The system refused memory that the budget allowed.
    #[error("the system has no more memory for the word DAG")]
    OutOfMemory,
    /// The part that was asked for does not exist. This many do.
    #[error("there is no such part: parts count from 0, and there are {0}")]
    NoSuchPart(BigUint),
    /// One-ended edits need a slender language, and these loops show that this is none.
    #[error("the language is not slender, so edits at one end cannot list it: {0}")]
    NotSlender(Box<ConnectedLoops>),
    /// One-ended edits need this many parts, which is more than [`Options::MAX_PARTS`](crate::Options::MAX_PARTS).
    #[error("the language has {0} parts, and at most {MAX_PARTS} run at once")]
    TooManyParts(BigUint),
    /// The options contradict each other or the language, in the way described. [`Self::options_cause`] tells
    /// which way.
    #[error("{0}")]
    Options(String),
    /// Words were asked of an enumerator that has already given a script.
    #[error("words can be spelled only from the first script on")]
    AlreadyStarted,
    /// An [`Engine`](crate::Engine) from outside this crate gave a script that does not fit its word.
    #[error(transparent)]
    Pop(#[from] PopError),
    /// A [`Rewrite`](crate::Rewrite) from outside this crate does not fit its word.
    #[error(transparent)]
    Position(#[from] PositionError),
    /// [`Substitutions`](crate::Substitutions) would have to walk over this many words to reach the first that is
    /// wanted, which takes more steps than the budget has.
    #[error(
        "unless the words are a mask, each substitution depends on those before it, and {0} are too many to walk over"
    )]
    TooFarToWalk(BigUint),
    /// The walk on an NFA needs a plan, and none was found within this limit. The plan can be exponentially large.
    #[error("without the DFA, no small plan for short scripts was found ({0}); shortlex order needs none")]
    NoSmallPlan(OverBudget),
    /// The paper's algorithm cannot reach its first word within the budget.
    #[error(
        "before its first word, the paper's algorithm needs at least {needed} nodes, and the budget holds {allowed}"
    )]
    #[non_exhaustive]
    PaperTooLarge {
        /// The nodes that it needs, as a number or a power.
        needed: String,
        /// The nodes that fit.
        allowed: usize,
    },
    /// With the radius given to the paper's algorithm, a stratum falls apart.
    #[error("the words of {shortest} to {longest} letters are not connected at distance {radius}")]
    #[non_exhaustive]
    NotConnected {
        /// The stratum's first length.
        shortest: usize,
        /// The stratum's last length.
        longest: usize,
        /// The radius.
        radius: usize,
    },
}

/// What is wrong with the options, in an [`Error::Options`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OptionsCause {
    /// The method can neither skip words nor be cut into shards.
    #[error("only shortlex, walk and gray order can skip words or be cut into shards")]
    CannotJump,
    /// The method cannot start after a given word.
    #[error("only shortlex order can start after a given word")]
    CannotResume,
    /// The shard's index is not below the number of shards.
    #[error("there is no shard of this number")]
    NoSuchShard,
    /// Shards were asked of infinitely many words.
    #[error("shards need finitely many words: give a maximum length")]
    InfiniteShards,
    /// The width given to the paper's algorithm is too small.
    #[error("the width must be at least twice the number of states")]
    Width,
    /// The radius given to the paper's algorithm does not suit its width.
    #[error("the radius does not suit the width")]
    Radius,
    /// An NFA was given, and only a DFA can be listed in that way.
    #[error("without the DFA there is only walk and shortlex order, from the first word on")]
    NeedsDfa,
}

impl OptionsCause {
    const ALL: [Self; 7] = [
        Self::CannotJump,
        Self::CannotResume,
        Self::NoSuchShard,
        Self::InfiniteShards,
        Self::Width,
        Self::Radius,
        Self::NeedsDfa,
    ];

    /// The error of this cause, with the numbers of one case.
    pub(crate) fn with(self, details: impl Display) -> Error {
        Error::Options(format!("{self} ({details})"))
    }
}

impl From<OptionsCause> for Error {
    fn from(cause: OptionsCause) -> Self {
        Self::Options(cause.to_string())
    }
}

impl Error {
    /// The cause of an [`Error::Options`], for a program to act on.
    pub fn options_cause(&self) -> Option<OptionsCause> {
        // The variant has room for a string alone, and callers match on it, so the cause travels as its own text.
        let Self::Options(message) = self else { return None };
        let text = message.split_once(" (").map_or(&**message, |(text, _details)| text);
        OptionsCause::ALL.into_iter().find(|cause| cause.to_string() == text)
    }
}

#[cfg(feature = "pattern")]
impl From<CompileError> for Error {
    fn from(error: CompileError) -> Self {
        match error {
            CompileError::Pattern(error) => error.into(),
            CompileError::Budget(error) => error.into(),
            other => Self::Options(other.to_string()),
        }
    }
}
