//! Minimization in one pass, for tables without a cycle.

use crate::raw::Interner;
use crate::{Dfa, Meter, OverBudget, StateId, Transition};

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Unvisited,
    Open,
    Useless,
    Merged(StateId),
}

impl Dfa {
    /// The minimal DFA of a table that need not be trimmed, or `None` if the start leads to a cycle.
    ///
    /// Once its targets are merged, two states are equal exactly when their rows are (Revuz, 1992).
    pub(crate) fn minimize_acyclic(&self, meter: &mut Meter) -> Result<Option<Self>, OverBudget> {
        let (mut merged, mut rows) = (Self::empty(), Interner::new());
        let mut fates = vec![Fate::Unvisited; self.state_count()];
        let mut path = vec![(StateId::START, self.transitions(StateId::START).iter())];
        // `None` first if the state is final, then its transitions.
        let mut row: Vec<Option<Transition>> = Vec::new();
        while let Some((state, unvisited)) = path.last_mut() {
            let state = *state;
            fates[state.index()] = Fate::Open;
            match unvisited
                .map(|step| step.target)
                .find(|next| matches!(fates[next.index()], Fate::Unvisited | Fate::Open))
            {
                Some(next) if fates[next.index()] == Fate::Open => return Ok(None),
                Some(next) => path.push((next, self.transitions(next).iter())),
                None => {
                    meter.tick(4 + self.transitions(state).len())?;
                    self.merged_row(state, &fates, &mut row);
                    fates[state.index()] = if row.is_empty() {
                        Fate::Useless
                    } else {
                        let (index, is_new) = rows.intern(&row);
                        if is_new {
                            row.iter()
                                .flatten()
                                .for_each(|step| merged.push_transition(step.letters, step.target));
                            merged.push_state(self.is_final(state));
                        }
                        Fate::Merged(StateId::new(index))
                    };
                    path.pop();
                }
            }
        }
        drop(rows);
        match fates[StateId::START.index()] {
            Fate::Merged(start) => Ok(Some(merged.renumber(start, Some, meter)?.marked_minimal())),
            _ => Ok(Some(Self::empty())),
        }
    }

    fn merged_row(&self, state: StateId, fates: &[Fate], row: &mut Vec<Option<Transition>>) {
        row.clear();
        row.extend(self.is_final(state).then_some(None));
        for step in self.transitions(state) {
            let Fate::Merged(target) = fates[step.target.index()] else { continue };
            match row.last_mut() {
                Some(Some(last)) if last.target == target && last.letters.end() == step.letters.start() => {
                    last.letters = (last.letters.first()..=step.letters.last()).into();
                }
                _ => row.push(Some(Transition { letters: step.letters, target })),
            }
        }
    }
}
