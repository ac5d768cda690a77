//! The trait through which any automaton comes in.

use std::hash::Hash;

use crate::{LetterRange, Meter, OverBudget};

/// An automaton that is given by its rules, with states of any type. [`Dfa::explore`](crate::Dfa::explore)
/// turns it into a table.
///
/// No pattern says well which numbers pass Luhn's check, but a few rules do:
///
/// ```
/// use automata::{Automaton, Budget, Dfa, Lengths, Moves, OverBudget};
///
/// struct Luhn {
///     digits: u32,
/// }
///
/// impl Automaton for Luhn {
///     /// The digits still to come, and the checksum so far.
///     type State = (u32, u32);
///
///     fn start(&self) -> Self::State {
///         (self.digits, 0)
///     }
///
///     fn is_final(&self, state: &Self::State) -> bool {
///         *state == (0, 0)
///     }
///
///     fn moves(&self, &(left, sum): &Self::State, moves: &mut Moves<'_, Self::State>) -> Result<(), OverBudget> {
///         for (letter, digit) in ('0'..='9').zip(0..).filter(|_| left > 0) {
///             let value = if left % 2 == 0 { 2 * digit % 10 + digit / 5 } else { digit };
///             moves.add(letter, (left - 1, (sum + value) % 10));
///         }
///         Ok(())
///     }
/// }
///
/// let budget = Budget::default();
/// let cards = Dfa::explore(&Luhn { digits: 16 }, &budget)?;
/// assert!(cards.accepts("4242424242424242") && !cards.accepts("4242424242424243"));
/// assert_eq!(cards.count(Lengths::ALL, &budget)?.to_string(), "1000000000000000");
/// # Ok::<(), OverBudget>(())
/// ```
pub trait Automaton {
    /// Equal states must have the same future. The fewer there are, the quicker the search.
    type State: Clone + Eq + Hash;

    /// The state before any letter.
    fn start(&self) -> Self::State;

    /// Whether a word may end in `state`.
    fn is_final(&self, state: &Self::State) -> bool;

    /// Adds the moves that leave `state`, in any order. A letter may have several, or none.
    ///
    /// # Errors
    /// Only those of [`Moves::meter`], if it is charged.
    fn moves(&self, state: &Self::State, moves: &mut Moves<'_, Self::State>) -> Result<(), OverBudget>;
}

/// Collects the moves of one state of an [`Automaton`].
#[derive(Debug)]
pub struct Moves<'a, S> {
    found: &'a mut Vec<(LetterRange, S)>,
    meter: &'a mut Meter,
}

impl<S> Moves<'_, S> {
    /// Adds a move on a letter or a range of letters.
    #[inline]
    pub fn add(&mut self, letters: impl Into<LetterRange>, target: S) {
        self.found.push((letters.into(), target));
    }

    /// The search's meter, to charge for long work or for states that own memory.
    #[inline]
    pub fn meter(&mut self) -> &mut Meter {
        self.meter
    }
}

/// Replaces `found` by the moves of `state`, sorted by letter, with those that touch and agree made one.
pub(crate) fn sorted_moves<A: Automaton>(
    automaton: &A,
    state: &A::State,
    found: &mut Vec<(LetterRange, A::State)>,
    meter: &mut Meter,
) -> Result<(), OverBudget> {
    found.clear();
    automaton.moves(state, &mut Moves { found, meter })?;
    found.sort_unstable_by_key(|(letters, _)| letters.first());
    found.dedup_by(|(letters, target), (kept, kept_target)| {
        let continues = kept.end() == letters.start() && target == kept_target;
        if continues {
            *kept = LetterRange::new(kept.first(), letters.last());
        }
        continues
    });
    meter.spend(4 + found.len())
}
