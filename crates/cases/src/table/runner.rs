//! A pattern as a table of moves, which is filled as far as it is used.

use automata::{Meter, OverBudget, Pattern, StateId, UnbuiltDfa};

use super::letters::{Letter, Letters};

/// One more than the DFA's number of a state, or [`DEAD`].
pub(super) type State = u32;

/// The state after a text that no match starts with.
pub(super) const DEAD: State = 0;
/// In place of a target that has not been asked for.
const UNKNOWN: State = State::MAX;

/// After an error it must not be used again.
pub(super) struct Runner<'a> {
    pub(super) pattern: Pattern,
    letters: &'a Letters,
    dfa: UnbuiltDfa,
    /// For each state, its row once it has one.
    rows: Vec<Option<Row>>,
    /// Rows with a target for each letter.
    targets: Vec<State>,
}

#[derive(Clone, Copy)]
struct Row {
    start: usize,
    is_whole: bool,
}

impl<'a> Runner<'a> {
    pub(super) fn new(
        pattern: &Pattern,
        letters: &'a Letters,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let (dfa, rows) =
            (pattern.unbuilt_dfa(&letters.set, meter)?, vec![Some(Row { start: 0, is_whole: true })]);
        Ok(Self { pattern: pattern.clone(), letters, dfa, rows, targets: vec![DEAD; letters.count()] })
    }

    pub(super) fn start(&self) -> State {
        number(self.dfa.start())
    }

    pub(super) fn is_final(&self, state: State) -> bool {
        state != DEAD && self.dfa.is_final(id(state))
    }

    /// The bytes of its rows.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.targets[..])
    }

    /// The state after each letter.
    #[inline]
    pub(super) fn row(&mut self, state: State, meter: &mut Meter) -> Result<&[State], OverBudget> {
        let Row { start, is_whole } = self.partial_row(state, meter)?;
        let row = &mut self.targets[start..start + self.letters.count()];
        if !is_whole {
            meter.spend(row.len())?;
            row.fill(DEAD);
            for &(range, target) in self.dfa.moves(id(state), meter)? {
                self.letters.within(range).for_each(|letter| row[letter] = number(target));
            }
            self.rows[state as usize] = Some(Row { start, is_whole: true });
        }
        Ok(row)
    }

    /// It works out only the moves that the text takes.
    pub(super) fn accepts(&mut self, text: &[Letter], meter: &mut Meter) -> Result<bool, OverBudget> {
        let (mut state, mut read) = (self.start(), 0);
        while state != DEAD && read < text.len() {
            let place = self.partial_row(state, meter)?.start + text[read];
            if self.targets[place] == UNKNOWN {
                let target = self.dfa.step(id(state), self.letters.char(text[read]), meter)?;
                self.targets[place] = target.map_or(DEAD, number);
            }
            (state, read) = (self.targets[place], read + 1);
        }
        meter.spend(2 + read)?;
        Ok(self.is_final(state))
    }

    #[inline]
    fn partial_row(&mut self, state: State, meter: &mut Meter) -> Result<Row, OverBudget> {
        if let Some(&Some(row)) = self.rows.get(state as usize) {
            return Ok(row);
        }
        let (start, count) = (self.targets.len(), self.letters.count());
        meter.spend(8 + count / 16)?;
        meter.hold::<State>(count)?;
        self.targets.resize(start + count, UNKNOWN);
        self.rows.resize(self.rows.len().max(state as usize + 1), None);
        Ok(*self.rows[state as usize].insert(Row { start, is_whole: false }))
    }
}

fn number(state: StateId) -> State {
    state.index() as State + 1
}

fn id(state: State) -> StateId {
    StateId::new(state as usize - 1)
}
