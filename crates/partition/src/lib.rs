#![doc = include_str!("../README.md")]

mod candidates;
mod classes;
mod compatibility;
mod loops;
mod reasons;
mod slender;

pub use automata;
pub use classes::{Merge, Partition};
pub use compatibility::CommonLoop;
pub use loops::Loops;
pub use reasons::{Reason, ReasonKind};
pub use slender::{ConnectedLoops, Slender, SlenderPart, Slenderness};
