//! Low-level helpers that the other wordwalk crates share. No user of a [`Dfa`](crate::Dfa) needs them.

mod by_state;
mod excerpt;
mod interner;
mod order;

pub use self::by_state::ByState;
pub use self::excerpt::{excerpt, quoted};
pub(crate) use self::interner::Interner;
pub use self::order::acyclic_order;
pub use crate::limits::if_it_fits;
