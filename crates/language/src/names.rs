//! The names of dialects, orders, engines and formats, for every front.

use automata::Syntax;
use enumerator::Metric;
use formats::{Columns, Dialect, Format};
use itertools::Itertools;
use sampler::Spread;

use crate::error::Error;

/// A choice that users make by name.
///
/// ```
/// use language::{Named, Order};
///
/// assert_eq!(Order::named("gray")?, Order::Gray);
/// assert!(Order::named("grey").unwrap_err().to_string().contains(r#""gray""#));
/// # Ok::<(), language::Error>(())
/// ```
pub trait Named: Copy {
    /// What is chosen, as in "order".
    const CHOICE: &str;

    /// Every value with its name.
    fn names() -> Vec<(&'static str, Self)>;

    /// The value with this name.
    ///
    /// # Errors
    /// If there is none. The message lists the names.
    fn named(name: &str) -> Result<Self, Error> {
        Self::names().into_iter().find(|row| row.0 == name).map(|row| row.1).ok_or_else(|| {
            let names = Self::names().iter().map(|row| format!("{:?}", row.0)).join(", ");
            Error::options(format!("{} must be one of {names}, not {name:?}", Self::CHOICE), [])
        })
    }
}

impl Named for Syntax {
    const CHOICE: &str = "syntax";

    fn names() -> Vec<(&'static str, Self)> {
        Self::ALL.iter().map(|&syntax| (syntax.name(), syntax)).collect()
    }
}

impl Named for Format {
    const CHOICE: &str = "format";

    fn names() -> Vec<(&'static str, Self)> {
        Self::ALL.iter().map(|&format| (format.name(), format)).collect()
    }
}

impl Named for Dialect {
    const CHOICE: &str = "dialect";

    fn names() -> Vec<(&'static str, Self)> {
        Self::ALL.iter().map(|&dialect| (dialect.name(), dialect)).collect()
    }
}

impl Named for Columns {
    const CHOICE: &str = "columns";

    fn names() -> Vec<(&'static str, Self)> {
        Self::ALL.iter().map(|&columns| (columns.name(), columns)).collect()
    }
}

impl Named for Spread {
    const CHOICE: &str = "spread";

    fn names() -> Vec<(&'static str, Self)> {
        vec![("words", Self::Words), ("lengths", Self::Lengths), ("branches", Self::Branches)]
    }
}

impl Named for Metric {
    const CHOICE: &str = "metric";

    fn names() -> Vec<(&'static str, Self)> {
        vec![
            ("pushpop", Self::PushPop),
            ("right", Self::Right),
            ("left", Self::Left),
            ("levenshtein", Self::Levenshtein),
        ]
    }
}
