//! A pattern as a table of moves, which is filled as far as it is used.

use automata::{Meter, OverBudget, Pattern, StateId, UnbuiltDfa};

use super::letters::{Letter, Letters};

/// One more than the DFA's number of a state, or [`DEAD`].
pub(super) type State = u32;

/// The state after a text that no match starts with.
pub(super) const DEAD: State = 0;

/// After an error it must not be used again.
pub(super) struct Runner<'a> {
    letters: &'a Letters,
    dfa: UnbuiltDfa,
    /// For each state, where its row starts in `targets`, once it has one.
    rows: Vec<Option<usize>>,
    /// Rows with a target for each letter.
    targets: Vec<State>,
}

impl<'a> Runner<'a> {
    pub(super) fn new(
        pattern: &Pattern,
        letters: &'a Letters,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let dfa = pattern.unbuilt_dfa(&letters.set, meter)?;
        Ok(Self { letters, dfa, rows: vec![Some(0)], targets: vec![DEAD; letters.count()] })
    }

    pub(super) fn start(&self) -> State {
        number(self.dfa.start())
    }

    pub(super) fn is_final(&self, state: State) -> bool {
        state != DEAD && self.dfa.is_final(StateId::new(state as usize - 1))
    }

    /// The bytes of its rows.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.targets[..])
    }

    /// The state after each letter.
    #[inline]
    pub(super) fn row(&mut self, state: State, meter: &mut Meter) -> Result<&[State], OverBudget> {
        let start = match self.rows.get(state as usize) {
            Some(&Some(start)) => start,
            _ => self.add_row(state, meter)?,
        };
        Ok(&self.targets[start..start + self.letters.count()])
    }

    fn add_row(&mut self, state: State, meter: &mut Meter) -> Result<usize, OverBudget> {
        let (start, count) = (self.targets.len(), self.letters.count());
        meter.spend(count)?;
        meter.hold::<State>(count)?;
        self.targets.resize(start + count, DEAD);
        for &(range, target) in self.dfa.moves(StateId::new(state as usize - 1), meter)? {
            self.letters.within(range).for_each(|letter| self.targets[start + letter] = number(target));
        }
        self.rows.resize(self.rows.len().max(state as usize + 1), None);
        self.rows[state as usize] = Some(start);
        Ok(start)
    }

    pub(super) fn accepts(&mut self, text: &[Letter], meter: &mut Meter) -> Result<bool, OverBudget> {
        let (mut state, mut read) = (self.start(), 0);
        while state != DEAD && read < text.len() {
            (state, read) = (self.row(state, meter)?[text[read]], read + 1);
        }
        meter.spend(2 + read)?;
        Ok(self.is_final(state))
    }
}

fn number(state: StateId) -> State {
    state.index() as State + 1
}
