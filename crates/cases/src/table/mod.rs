//! One labelled test table.
//!
//! `hunt` takes the [slips](crate::slips) one by one. If no text so far catches a slip, `search` finds one, on
//! `runner`s over the few `letters` that matter, and `variety` makes it catch more. `choice` then keeps few texts.

mod builder;
mod choice;
mod from_dfa;
mod hunt;
mod letters;
mod mutant;
mod rows;
mod runner;
mod search;
mod variety;

pub use self::builder::TableBuilder;
pub(crate) use self::from_dfa::best_rows;
pub use self::rows::{Row, Score, Table};
