//! Texts that a validator must reject. A `trial` makes one, a `probe` rates it, and `choice` keeps the best.

mod choice;
mod fault;
mod near;
mod probe;
mod trial;

pub(crate) use self::choice::misses;
pub use self::fault::{Fault, Miss, Slip};
pub(crate) use self::near::slips_in;
