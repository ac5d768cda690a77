//! The orders that the page shows.

use automata::Budget;
use enumerator::{Method, Options};

#[derive(Clone, Copy, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Order {
    Shortlex,
    Walk,
    Gray,
}

impl Order {
    pub(super) fn options(self, budget: &Budget) -> Options {
        Options::new().budget(*budget).method(match self {
            Self::Shortlex => Method::Shortlex,
            Self::Walk => Method::Stream,
            Self::Gray => Method::Gray,
        })
    }
}
