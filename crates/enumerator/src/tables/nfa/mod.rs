//! An NFA as the stream engine reads it: through subsets of its states, of which only a few are ever listed.

mod entrance;
mod pad_search;
mod subsets;
mod table;

pub(crate) use entrance::{Entrance, Role};
pub(crate) use subsets::{Subset, Subsets};
pub(crate) use table::NfaTable;
