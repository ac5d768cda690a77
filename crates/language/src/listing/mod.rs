//! Words and scripts: what to list, the choice of a way to list it, and what comes out.

mod folded;
mod lines;
mod nfa;
mod options;
mod rewrites;
mod scripts;
mod search;
mod start;
mod words;

pub use self::folded::Folded;
pub use self::lines::Lines;
pub use self::options::{Edits, Engine, Listing, Order};
pub use self::rewrites::Rewrites;
pub use self::scripts::Scripts;
pub use self::words::{WordIter, Words};
