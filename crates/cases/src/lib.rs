#![doc = include_str!("../README.md")]

mod cases;
mod class;
mod cover;
mod fault;
mod loops;
mod matcher;
mod misses;
mod near;
mod pairs;
mod probe;
mod routes;
mod trial;

pub use automata;
pub use cases::Cases;
pub use fault::{Fault, Miss, Slip};
pub use matcher::Matcher;
