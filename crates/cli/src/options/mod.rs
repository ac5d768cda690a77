//! The groups of options that several commands share.

mod definition;
mod engine;
mod language;
mod listing;
mod memory;
mod reading;
pub(crate) mod values;
mod writing;

pub(crate) use engine::{EngineArgs, MetricName};
pub(crate) use language::Language;
pub(crate) use listing::{LengthArgs, Listing, Loaded};
pub(crate) use memory::MemoryArg;
pub(crate) use writing::WritingArgs;
