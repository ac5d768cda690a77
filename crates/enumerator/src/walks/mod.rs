//! The walks that several engines are made of. A walk is a small `Clone` value: a position in a table.

pub(crate) mod bridge;
mod path_walk;
mod shortlex_walk;
mod subset_walk;

pub(crate) use path_walk::{Found, PathWalk, Setting};
pub(crate) use shortlex_walk::{Shortlex, ShortlexWalk};
pub(crate) use subset_walk::SubsetWalk;
