//! Languages that are built only as far as a question needs.
//!
//! A `Language` holds an `expression`. A question flattens that into a `formula` over leaves, which then becomes a
//! DFA, an NFA, or a `joined` automaton whose states are built when a search comes to them.

mod answers;
mod definition;
mod deterministic;
mod expression;
mod filter;
mod formula;
mod joined;
mod matching;
mod memo;
mod nondeterministic;
mod operand;
mod relaxed;
mod search_tree;
mod witness;
mod words;

pub use self::definition::Language;
pub use self::matching::Matcher;
pub use self::words::ShortlexWords;
