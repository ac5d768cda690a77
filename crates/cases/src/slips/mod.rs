//! The slips that the writer of a pattern could have made, as changes to its text.
//!
//! The parsers' tree no longer knows what was written: `[0-9]`, `\d` and `0|[1-9]` may be one node, but people get
//! them wrong in different ways. So `sketch` finds the parts of the text, `catalog` and `classes` change them,
//! and the real parser reads each result. A part that the sketch misreads can thus cost a slip, and never a label.

mod catalog;
mod classes;
mod sketch;
mod slip;
mod tokens;

pub(crate) use self::catalog::Slips;
pub(crate) use self::slip::{Rank, Slip};
