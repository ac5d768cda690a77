//! One of the automata that a word must pass, with the moves found so far.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use crate::construction::Table;
use crate::construction::sorted_moves;
use crate::pattern::Outline;
use crate::pattern::{Machine, Program};
use crate::{Automaton, Dfa, LetterRange, Meter, Moves, OverBudget, StateId};

/// What an operand is made from, and made from again when its cache is full.
#[derive(Clone)]
pub(super) enum Origin {
    Table(Arc<Dfa>),
    Program(Arc<Program>),
}

impl Origin {
    pub(super) fn outline(&self, meter: &mut Meter) -> Result<Outline, OverBudget> {
        match self {
            Self::Table(dfa) => Outline::of_dfa(dfa, meter),
            Self::Program(program) => program.outline(meter),
        }
    }

    pub(super) fn start(&self, meter: &mut Meter) -> Result<Operand, OverBudget> {
        Ok(match self {
            Self::Table(dfa) => Operand::Table(Table(dfa.clone())),
            Self::Program(program) => {
                Operand::Pattern(Box::new(Machine::new(program.clone(), meter)?), Rows::default().into())
            }
        })
    }
}

pub(super) enum Operand {
    Table(Table<Arc<Dfa>>),
    /// A product comes to the same state again and again, so its moves are kept.
    Pattern(Box<Machine>, RefCell<Rows>),
}

#[derive(Default)]
pub(super) struct Rows {
    spans: Vec<Option<Range<usize>>>,
    moves: Vec<(LetterRange, StateId)>,
}

impl Operand {
    /// Whether `state` is known to accept every word.
    pub(super) fn has_matched(&self, state: StateId) -> bool {
        matches!(self, Self::Pattern(machine, _) if machine.has_matched(state))
    }

    /// False only if the nodes of the outline that `state` needs fail `test`.
    pub(super) fn may(&self, state: StateId, test: impl Fn(StateId) -> bool) -> bool {
        match self {
            Self::Table(_) => test(state),
            Self::Pattern(machine, _) => machine.has_thread(state, test),
        }
    }
}

impl Automaton for Operand {
    type State = StateId;

    fn start(&self) -> StateId {
        match self {
            Self::Table(table) => table.start(),
            Self::Pattern(machine, _) => machine.start(),
        }
    }

    fn is_final(&self, state: &StateId) -> bool {
        match self {
            Self::Table(table) => table.is_final(state),
            Self::Pattern(machine, _) => machine.is_final(state),
        }
    }

    fn moves(&self, state: &StateId, moves: &mut Moves<'_, StateId>) -> Result<(), OverBudget> {
        let (machine, rows) = match self {
            Self::Table(table) => return table.moves(state, moves),
            Self::Pattern(machine, rows) => (&**machine, &mut *rows.borrow_mut()),
        };
        moves.meter().hold::<Option<Range<usize>>>((state.index() + 1).saturating_sub(rows.spans.len()))?;
        rows.spans.resize(rows.spans.len().max(state.index() + 1), None);
        let span = match rows.spans[state.index()].clone() {
            Some(span) => span,
            None => {
                let (mut found, start) = (Vec::new(), rows.moves.len());
                sorted_moves(machine, state, &mut found, moves.meter())?;
                moves.meter().hold::<(LetterRange, StateId)>(found.len())?;
                rows.moves.extend(found);
                rows.spans[state.index()].insert(start..rows.moves.len()).clone()
            }
        };
        rows.moves[span].iter().for_each(|&(letters, target)| moves.add(letters, target));
        Ok(())
    }
}
