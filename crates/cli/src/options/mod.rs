//! The groups of options that several commands share.

mod language;
mod listing;
mod memory;
mod reading;
pub(crate) mod values;

pub(crate) use self::language::LanguageArgs;
pub(crate) use self::listing::{LengthArgs, ListingArgs};
pub(crate) use self::memory::MemoryArg;
