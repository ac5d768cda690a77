#![doc = include_str!("../README.md")]

mod cases;
mod cover;
mod matcher;
mod misses;
mod paths;
mod slips;
mod table;

pub use automata;
pub use cases::Cases;
#[allow(deprecated, reason = "it was released")]
pub use matcher::Matcher;
pub use misses::{Fault, Miss, Slip};
pub use table::{Row, Score, Table, TableBuilder};
