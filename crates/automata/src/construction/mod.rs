//! DFAs from other automata: from rules, from NFAs, and from two DFAs side by side.

mod automaton;
mod compare;
mod determinize;
mod explore;
mod nfa;
mod product;
mod set_operations;
mod window;

pub use self::automaton::{Automaton, Moves};
pub use self::compare::{Comparison, Relation};
pub use self::nfa::Nfa;
#[cfg(feature = "pattern")]
pub(crate) use self::{
    automaton::sorted_moves,
    explore::{minimal_dfa, minimal_dfa_of_numbered, trimmed_dfa},
    product::{Product, Rule, Table, side_by_side},
};
