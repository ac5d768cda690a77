//! The page's questions, one kind a file. `page/api.js` has the types of the answers.
//!
//! Numbers that can pass 2⁵³ travel as strings.

mod answerer;
mod chart;
mod counts;
mod folded;
mod judging;
mod order;
mod overview;
mod substitutions;
mod testing;
mod trace;
mod walk;

pub use self::answerer::Answerer;
#[cfg(feature = "server")]
pub(crate) use self::answerer::{Question, reply};
