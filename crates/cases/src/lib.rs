#![doc = include_str!("../README.md")]

mod cases;
mod cover;
mod matcher;
mod misses;
mod paths;

pub use automata;
pub use cases::Cases;
pub use matcher::Matcher;
pub use misses::{Fault, Miss, Slip};
