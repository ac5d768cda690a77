//! The minimal DFA of a list of words, built without its trie.

use smallvec::SmallVec;

use super::minimize::{StateCost, TransitionCost};
use crate::raw::Interner;
use crate::{Budget, Dfa, Meter, OverBudget, StateId};

impl Dfa {
    /// The minimal DFA of these words, which may come in any order and repeat.
    ///
    /// This is the algorithm of Daciuk, Mihov, Watson and Watson for sorted input. Only the states of the
    /// result count against a limit that was set, and the default limit on states does not apply.
    ///
    /// # Errors
    /// If the sorted words or the result do not fit the budget.
    pub fn from_words<'a>(
        words: impl IntoIterator<Item = &'a str>,
        budget: &Budget,
    ) -> Result<Self, OverBudget> {
        // A list cannot blow up: it has at most a state for each letter.
        let mut meter = budget.for_input(usize::MAX).meter("building the DFA of the word list");
        // With its first bytes beside it, a word is seldom read while sorting.
        let mut sorted: Vec<(u64, &str)> = Vec::new();
        for word in words {
            meter.hold::<[(u64, &str); 2]>(1)?;
            sorted.push((
                u64::from_be_bytes(std::array::from_fn(|index| {
                    word.as_bytes().get(index).copied().unwrap_or(0)
                })),
                word,
            ));
        }
        sorted.sort_unstable();

        let mut builder =
            Builder { dfa: Self::empty(), closed: Interner::new(), open: vec![Row::new()], meter };
        let mut previous = "";
        for (_, word) in sorted {
            let shared = previous.chars().zip(word.chars()).take_while(|(a, b)| a == b).count();
            builder.meter.tick(1 + word.len())?;
            builder.close_below(shared)?;
            for letter in word.chars().skip(shared) {
                builder.meter.check_states(builder.open.len() + 1)?;
                builder.meter.check_room::<[Row; 2]>(builder.open.len())?;
                builder.deepest().push(Some((letter, StateId::START)));
                builder.open.push(Row::new());
            }
            if builder.deepest().is_empty() {
                builder.deepest().push(None);
            }
            previous = word;
        }
        builder.close_below(0)?;
        if builder.deepest().is_empty() {
            return Ok(Self::empty());
        }
        let start = builder.close()?;
        builder.dfa.renumber(start, Some, &mut builder.meter).map(Self::marked_minimal)
    }

    /// Like [`Self::from_words`], for `String`s or anything else that lends text.
    ///
    /// # Errors
    /// As for [`Self::from_words`].
    #[deprecated(note = "use `from_words`, with `.iter().map(AsRef::as_ref)` on the strings")]
    pub fn from_strings(
        words: impl IntoIterator<Item: AsRef<str>>,
        budget: &Budget,
    ) -> Result<Self, OverBudget> {
        let words: Vec<_> = words.into_iter().collect();
        Self::from_words(words.iter().map(AsRef::as_ref), budget)
    }
}

/// A state: `None` first if it is final, then its transitions.
type Row = SmallVec<[Option<(char, StateId)>; 2]>;

struct Builder {
    dfa: Dfa,
    closed: Interner<Option<(char, StateId)>>,
    /// The states along the last word. The last transition of each still lacks its target.
    open: Vec<Row>,
    meter: Meter,
}

impl Builder {
    fn deepest(&mut self) -> &mut Row {
        self.open.last_mut().expect("the start state stays open")
    }

    fn close_below(&mut self, depth: usize) -> Result<(), OverBudget> {
        while self.open.len() > depth + 1 {
            let state = self.close()?;
            if let Some(Some((_, target))) = self.deepest().last_mut() {
                *target = state;
            }
        }
        Ok(())
    }

    /// Turns the deepest open state into a state of the DFA, or finds its equal there.
    fn close(&mut self) -> Result<StateId, OverBudget> {
        let row = self.open.pop().expect("the start state stays open");
        let (index, is_new) = self.closed.intern(&row);
        if is_new {
            self.meter.check_states(index + 1)?;
            self.meter.hold::<StateCost>(1)?;
            self.meter.hold::<TransitionCost>(row.len())?;
            row.iter()
                .flatten()
                .for_each(|&(letter, target)| self.dfa.push_transition(letter.into(), target));
            self.dfa.push_state(row.first() == Some(&None));
        }
        Ok(StateId::new(index))
    }
}
