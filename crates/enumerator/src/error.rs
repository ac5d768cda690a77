//! What can go wrong.

use automata::{BigUint, CompileError, OverBudget, PatternError};
use partition::ConnectedLoops;

/// Why an enumeration cannot start or go on. The scripts given before an error are whole and valid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The pattern was refused.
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
    #[error("the language has {0} parts, and at most {limit} run at once", limit = crate::Options::MAX_PARTS)]
    TooManyParts(BigUint),
    /// The options contradict each other or the language, in the way described.
    #[error("{0}")]
    Options(String),
    /// Words were asked of an enumerator that has already given a script.
    #[error("words can be spelled only from the first script on")]
    AlreadyStarted,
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

impl From<CompileError> for Error {
    fn from(error: CompileError) -> Self {
        match error {
            CompileError::Pattern(error) => error.into(),
            CompileError::Budget(error) => error.into(),
            other => Self::Options(other.to_string()),
        }
    }
}
