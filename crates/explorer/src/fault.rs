//! Why a question has no answer, as the page shows it.

use std::fmt::Display;

use language::automata::{Limit, OverBudget};
use language::{Error, ErrorKind, Place, Remedy};

use crate::wording::Message;

#[derive(serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Fault {
    #[serde(flatten)]
    message: Message,
    /// The letters to underline in the field that the question came from.
    span: Option<[usize; 2]>,
    is_over_budget: bool,
    #[serde(skip)]
    #[cfg_attr(not(feature = "server"), expect(dead_code))]
    pub(crate) lacks_memory: bool,
}

impl Fault {
    pub(crate) fn new(text: impl Display) -> Self {
        Self::of(Message::new(text, Place::default(), &[]))
    }

    /// The same fault, for a source that is in no field.
    pub(crate) fn within(mut self, what: &str) -> Self {
        self.message.text = format!("{what}: {}", self.message.text);
        Self { span: None, ..self }
    }

    fn of(message: Message) -> Self {
        Self { message, span: None, is_over_budget: false, lacks_memory: false }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let plain = Self::of(Message::new(&error, error.place(), error.remedies()));
        let is_in_field = error.place() == Place::default();
        match error.kind() {
            ErrorKind::Pattern(error) if is_in_field => {
                let span =
                    [error.span().start, error.span().end].map(|end| error.pattern()[..end].chars().count());
                Self { span: Some(span), ..plain }
            }
            // The deadline comes as a cancellation, and nobody reads the reply to a question that was cancelled.
            ErrorKind::Budget(over) if !over.is_size_limit() => {
                let text = format!("{} needs more than {}", over.task, Limit::Deadline);
                let advice = Remedy::Advice("the command has no deadline".into());
                Self { is_over_budget: true, ..Self::of(Message::new(text, error.place(), &[advice])) }
            }
            ErrorKind::Budget(over) => {
                Self { is_over_budget: true, lacks_memory: matches!(over.limit, Limit::Memory(_)), ..plain }
            }
            _ => plain,
        }
    }
}

impl From<OverBudget> for Fault {
    fn from(over: OverBudget) -> Self {
        Error::from(over).into()
    }
}
