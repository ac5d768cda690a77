#![doc = include_str!("../README.md")]

mod candidates;
mod classes;
mod compatibility;
mod graph;
mod loops;
mod parts;
mod reasons;
mod slender;

pub use automata;
#[doc(hidden)]
pub use classes::Classes;
pub use classes::Merge;
pub use compatibility::CommonLoop;
#[doc(hidden)]
pub use graph::Graph;
pub use loops::Loops;
pub use parts::Partition;
pub use reasons::{Reason, ReasonKind};
pub use slender::{ConnectedLoops, Slender, SlenderPart, Slenderness};
