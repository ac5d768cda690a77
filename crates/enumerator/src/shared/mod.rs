//! What the engines share: tables made from a DFA, walks through them, and the parts' taking of turns.
//!
//! Tables are immutable once built, and clones of an enumerator share them. A walk is a small value that is
//! handed its table at each step. Nothing here knows an engine.

pub(crate) mod blocks;
mod bounds;
pub(crate) mod bridge;
mod driver;
pub(crate) mod graph;
pub(crate) mod jump;
pub(crate) mod plan;
mod request;
mod scheduler;
mod shortlex_walk;
pub(crate) mod stack;
mod strata;
mod work;

pub use bounds::Bounds;
pub(crate) use driver::Driver;
pub(crate) use request::{Request, Window};
pub(crate) use scheduler::{AnyScheduler, PartWalk, Scheduler, Turn};
pub(crate) use shortlex_walk::ShortlexWalk;
pub(crate) use strata::{Strata, Stratum};
pub(crate) use work::Work;
