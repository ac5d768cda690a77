//! DFAs from other automata: from rules, from NFAs, and from two DFAs side by side.

mod automaton;
mod compare;
mod compose;
mod determinize;
mod explore;
mod nfa;
mod product;
mod set_operations;
mod trim_nfa;
mod window;

pub use self::automaton::{Automaton, Moves};
pub use self::compare::{Comparison, Relation};
pub use self::nfa::Nfa;
pub use self::trim_nfa::TrimNfa;
#[cfg(feature = "pattern")]
pub(crate) use self::{automaton::sorted_moves, determinize::Subsets, explore::minimal_dfa_of_numbered};
