//! What can go wrong, and the ways out of each.

use std::fmt;

use automata::{CompileError, Limit, OverBudget, PatternError, PatternErrorKind};
use enumerator::OptionsCause;
use formats::{ReadError, WriteError};

use crate::note::Place;
use crate::remedy::Remedy::{self, Advice, Drop, Enable, Give, Raise, Set};
use crate::remedy::Setting;

/// Why a question has no answer. It displays without its place and its remedies, which a program names in its own
/// terms.
///
/// ```
/// use language::{ErrorKind, Language, Setting};
///
/// let error = Language::builder().not("(").pattern("a").unwrap_err();
/// assert!(matches!(error.kind(), ErrorKind::Pattern(_)));
/// assert_eq!(error.place().setting, Some(Setting::Not));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Parts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parts {
    kind: ErrorKind,
    place: Place,
    remedies: Vec<Remedy>,
}

/// The kinds of [`Error`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A pattern, its flags or an alphabet were refused.
    #[error(transparent)]
    Pattern(PatternError),
    /// A file was refused.
    #[error(transparent)]
    File(formats::ErrorKind),
    /// The work outgrew the budget, or was stopped.
    #[error(transparent)]
    Budget(OverBudget),
    /// No pattern could be written.
    #[error(transparent)]
    Writing(WriteError),
    /// The words cannot be listed in the way that was asked for.
    #[error(transparent)]
    Listing(enumerator::Error),
    /// Words cannot be drawn in the way that was asked for.
    #[error(transparent)]
    Sampling(sampler::Error),
    /// A name is unknown, or the settings do not go together, as described.
    #[error("{0}")]
    Options(String),
    /// A line is no script, or does not fit its word, as described.
    #[error("{0}")]
    Script(String),
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        Self(Box::new(Parts { kind, place: Place::default(), remedies: remedies.into_iter().collect() }))
    }

    pub(crate) fn options(cause: impl fmt::Display, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        Self::new(ErrorKind::Options(cause.to_string()), remedies)
    }

    /// The same error, in the value of `setting` unless it has such a place already.
    pub(crate) fn within(mut self, setting: Setting) -> Self {
        self.0.place.setting.get_or_insert(setting);
        self
    }

    /// The same error, with one more way out before the others.
    pub(crate) fn or_first(mut self, remedy: Remedy) -> Self {
        self.0.remedies.insert(0, remedy);
        self
    }

    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The part of the input that is at fault.
    pub fn place(&self) -> Place {
        self.0.place
    }

    /// The ways out. Any one of them may do.
    pub fn remedies(&self) -> &[Remedy] {
        &self.0.remedies
    }

    /// Whether the question was sound, and only too much work.
    pub fn is_over_limit(&self) -> bool {
        use enumerator::Error::{NoSmallPlan, OutOfMemory, PaperTooLarge, TooManyParts};
        matches!(
            self.kind(),
            ErrorKind::Budget(_)
                | ErrorKind::Writing(WriteError::TooLong(_))
                | ErrorKind::Listing(NoSmallPlan(_) | OutOfMemory | PaperTooLarge { .. } | TooManyParts(_))
        )
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            // Such a hint is the reason for the remedy. Any other is itself the remedy.
            ErrorKind::Pattern(error) if let Some(hint) = error.remedy().and(error.hint()) => {
                write!(f, "{error}; {hint}")
            }
            kind => kind.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

/// The way out of a limit on size.
pub(crate) fn raising(over: &OverBudget) -> Remedy {
    Raise(if matches!(over.limit, Limit::States(_)) { Setting::MaxStates } else { Setting::MaxMemory })
}

impl From<OverBudget> for Error {
    fn from(over: OverBudget) -> Self {
        let remedies = over.is_size_limit().then(|| [raising(&over), Advice("narrow the language".into())]);
        Self::new(ErrorKind::Budget(over), remedies.into_iter().flatten())
    }
}

impl From<PatternError> for Error {
    fn from(error: PatternError) -> Self {
        let remedy = match (error.hint(), error.kind()) {
            _ if let Some(automata::Remedy::Syntax(syntax)) = error.remedy() => {
                Some(Set(Setting::Syntax, syntax.name().into()))
            }
            (Some(hint), _) => Some(Advice(hint.into())),
            (_, PatternErrorKind::LookAround | PatternErrorKind::BackReference) => {
                Some(Set(Setting::Syntax, "pcre".into()))
            }
            _ => None,
        };
        let is_in_flags = error.kind() == PatternErrorKind::Flag;
        let error = Self::new(ErrorKind::Pattern(error), remedy);
        if is_in_flags { error.within(Setting::Flags) } else { error }
    }
}

impl From<CompileError> for Error {
    fn from(error: CompileError) -> Self {
        enumerator::Error::from(error).into()
    }
}

impl From<enumerator::Error> for Error {
    fn from(error: enumerator::Error) -> Self {
        use enumerator::Error::*;
        let engine = |name: &str| Set(Setting::Engine, name.into());
        let remedies = match (&error, error.options_cause()) {
            (Pattern(error), _) => return error.clone().into(),
            (Budget(over), _) => return over.clone().into(),
            (NotSlender(_), _) => vec![Set(Setting::Edits, "both".into())],
            (TooFarToWalk(_), _) => vec![Drop(Setting::Edits)],
            (TooManyParts(_), _) => vec![Give(Setting::Part)],
            (NoSmallPlan(_), _) => vec![Set(Setting::Order, "shortlex".into())],
            (OutOfMemory, _) => vec![engine("stream")],
            (PaperTooLarge { .. }, _) => vec![engine("dag"), engine("stream"), Give(Setting::Width)],
            (NotConnected { .. }, _) => vec![Raise(Setting::Width), Raise(Setting::Radius)],
            (_, Some(OptionsCause::InfiniteShards)) => vec![Give(Setting::MaxLength)],
            _ => Vec::new(),
        };
        Self::new(ErrorKind::Listing(error), remedies)
    }
}

impl From<sampler::Error> for Error {
    fn from(error: sampler::Error) -> Self {
        use sampler::Error::*;
        let remedies = match error {
            Budget(over) => return over.into(),
            Infinite => vec![Give(Setting::MaxLength)],
            UniqueSpread => vec![Drop(Setting::Unique), Drop(Setting::Spread)],
            NotUnique => vec![Enable(Setting::Unique)],
            _ => Vec::new(),
        };
        Self::new(ErrorKind::Sampling(error), remedies)
    }
}

impl From<WriteError> for Error {
    fn from(error: WriteError) -> Self {
        let remedies = match error {
            WriteError::Budget(over) => return over.into(),
            WriteError::TooLong(_) => {
                vec![Advice("narrow the language".into()), Advice("export it as an automaton".into())]
            }
            _ => vec![Drop(Setting::For)],
        };
        Self::new(ErrorKind::Writing(error), remedies)
    }
}

impl From<ReadError> for Error {
    fn from(ReadError { kind, line, .. }: ReadError) -> Self {
        use formats::ErrorKind::*;
        let columns = |names: &[&str]| names.iter().map(|&name| Set(Setting::Columns, name.into())).collect();
        let remedies = match &kind {
            Encoding(_) => {
                ["windows-1252", "utf-16le"].map(|name| Set(Setting::Encoding, name.into())).into()
            }
            UnknownFormat => vec![Give(Setting::Format)],
            OtherFormat(_) => vec![Set(Setting::Format, "list".into())],
            AmbiguousColumns(_) => columns(&["acceptor", "input", "output"]),
            Transducer(..) => columns(&["input", "output"]),
            MalformedFlag(_) => vec![Give(Setting::Dialect)],
            _ => Vec::new(),
        };
        let mut error = match kind {
            Pattern(error) => error.into(),
            Budget(over) => over.into(),
            other => Self::new(ErrorKind::File(other), remedies),
        };
        error.0.place.line = line;
        error
    }
}
