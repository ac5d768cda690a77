//! The page's questions, one kind a file. `page/api.js` has the types of the answers.
//!
//! Numbers that can pass 2⁵³ travel as strings.

mod chart;
mod counts;
mod judging;
mod order;
mod overview;
mod question;
mod testing;
mod trace;
mod walk;

pub(crate) use self::question::{Question, answer, reply};
