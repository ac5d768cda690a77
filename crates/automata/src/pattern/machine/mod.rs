//! The tree to a deterministic [`Automaton`](crate::Automaton), whose states are built when they are asked for.
//!
//! The tree is laid out as a *program*, much as for a backtracking engine. A *thread* is a place in the program
//! with a *load*, and a state is the set of threads that a word leads to. All that goes past a plain NFA is in
//! the load:
//!
//! - A look-ahead starts a set of threads of its own. The thread goes on at once and carries that set as a
//!   *guard*, which reads the same letters and must, or must not, come to match.
//! - A look-behind for `X` asks a *tracker*: the set of `.*X`, which has run since the start of the word.
//! - An atomic group keeps only its first match. So a thread may take the second way of a split only under the
//!   guard that the first way does not lead to the group's end. The guard's threads are a *probe*.
//! - A group that is referred to is recorded letter by letter, and forgotten once nothing can read it.
//!
//! Guards nest no deeper than the pattern and groups are bounded, so there are finitely many states.
//!
//! Three things keep the sets few and small. The alternatives of a choice share their beginnings and endings
//! (`ways`). A thread is dropped where another copy of a counted repeat covers it (`covering`). And a set that has
//! matched whatever follows forgets its other threads.
//!
//! A state is asked either for all its moves, one for each block of letters that its threads tell apart (`blocks`),
//! or for the move on one letter, as a matcher does. Only the first makes a state for each text that a group can
//! hold. With each thread on its own, the same steps give an NFA (`nfa`).

mod automaton;
mod blocks;
mod classes;
mod copy;
mod covering;
mod layout;
mod lengths;
mod nfa;
mod program;
mod shortcuts;
mod stepper;
mod store;
mod values;
mod ways;

pub(crate) use self::automaton::Machine;
pub(super) use self::layout::lay_out;
pub(crate) use self::program::Program;
