//! Why a question has no answer, as the page shows it.

use std::fmt::Display;

use automata::{CompileError, Limit, OverBudget, PatternErrorKind};

#[derive(serde::Serialize)]
pub(crate) struct Fault {
    message: String,
    /// The letters to underline in the field that the question came from.
    span: Option<[usize; 2]>,
    #[serde(skip)]
    limit: Option<Limit>,
}

impl Fault {
    pub(crate) fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), span: None, limit: None }
    }

    pub(crate) fn lacks_memory(&self) -> bool {
        matches!(self.limit, Some(Limit::Memory(_)))
    }

    /// The same fault, for a pattern that is in no field.
    pub(crate) fn within(self, what: &str) -> Self {
        Self { message: format!("{what}: {}", self.message), span: None, ..self }
    }
}

impl From<OverBudget> for Fault {
    fn from(over: OverBudget) -> Self {
        let way_out = match over.limit {
            Limit::States(_) => "narrow the language, or start again with a higher --max-states",
            Limit::Memory(_) | Limit::Steps(_) => {
                "narrow the language, or start again with a higher --max-memory"
            }
            _ => "the other commands have no deadline",
        };
        Self { limit: Some(over.limit), ..Self::new(format!("{over}; {way_out}")) }
    }
}

impl From<CompileError> for Fault {
    fn from(error: CompileError) -> Self {
        match error {
            CompileError::Pattern(error) => {
                let span =
                    [error.span().start, error.span().end].map(|end| error.pattern()[..end].chars().count());
                let hint = error.hint().map(|hint| format!("; {hint}")).unwrap_or_default();
                // A bad flag's span is in the flags, which no field shows.
                let is_in_field = error.kind() != PatternErrorKind::Flag;
                Self { message: format!("{error}{hint}"), span: is_in_field.then_some(span), limit: None }
            }
            CompileError::Budget(over) => over.into(),
            other => Self::new(other),
        }
    }
}

impl From<enumerator::Error> for Fault {
    fn from(error: enumerator::Error) -> Self {
        match error {
            enumerator::Error::Budget(over) => over.into(),
            other => Self::new(other),
        }
    }
}

impl From<sampler::Error> for Fault {
    fn from(error: sampler::Error) -> Self {
        match error {
            sampler::Error::Budget(over) => over.into(),
            other => Self::new(other),
        }
    }
}
