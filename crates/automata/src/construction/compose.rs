//! The regular operations on NFAs.

use std::sync::Arc;

use crate::{Lengths, Meter, Nfa, OverBudget, StateId};

impl Nfa {
    /// The automaton of the words read backwards.
    pub(crate) fn reversed(mut self) -> Self {
        let starts = self.final_states().collect();
        self.finals.fill(false);
        std::mem::replace(&mut self.starts, starts).into_iter().for_each(|start| self.set_final(start));
        self.transitions.iter_mut().for_each(|(source, (_, target))| std::mem::swap(source, target));
        self.epsilons.iter_mut().for_each(|(source, target)| std::mem::swap(source, target));
        self
    }

    /// Adds the states of `other`, and so its words.
    pub(crate) fn unite(&mut self, other: &Self) {
        let offset = self.state_count();
        let moved = |state: StateId| StateId::new(offset + state.index());
        self.starts.extend(other.starts.iter().copied().map(moved));
        self.finals.extend(&other.finals);
        let transitions = other.transitions.iter();
        self.transitions
            .extend(transitions.map(|&(from, (letters, to))| (moved(from), (letters, moved(to)))));
        self.epsilons.extend(other.epsilons.iter().map(|&(from, to)| (moved(from), moved(to))));
    }

    /// The automaton of a word of each part in turn.
    pub(crate) fn concatenation(
        mut parts: impl Iterator<Item = Result<Arc<Self>, OverBudget>>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let mut all = Self::new();
        let start = all.add_state();
        all.add_start(start);
        let end = parts.try_fold(start, |end, part| all.append(end, &*part?, meter))?;
        all.set_final(end);
        Ok(all)
    }

    /// The automaton of any row of its words whose number is in `times`.
    pub(crate) fn repetition(&self, times: Lengths, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (mut all, copies) = (Self::new(), times.max.unwrap_or(times.min.saturating_add(1)));
        meter.check_room::<u8>(copies.saturating_mul(self.memory()))?;
        let mut end = all.add_state();
        all.add_start(end);
        all.finals[end.index()] = times.contains(0);
        for copy in 1..=copies {
            let start = end;
            end = all.append(start, self, meter)?;
            all.finals[end.index()] = times.contains(copy);
            if copy == copies && times.max.is_none() {
                all.add_epsilon(end, start);
            }
        }
        Ok(all)
    }

    /// Adds a copy of `part` that is entered from `entry`, and gives the new state that its words lead to.
    fn append(&mut self, entry: StateId, part: &Self, meter: &mut Meter) -> Result<StateId, OverBudget> {
        meter.hold::<[u8; 2]>(part.memory() + 32 * (1 + part.starts.len() + part.final_states().count()))?;
        let (states, starts) = (self.state_count(), self.starts.len());
        self.unite(part);
        self.epsilons.extend(self.starts.drain(starts..).map(|start| (entry, start)));
        let exit = self.add_state();
        for state in states..exit.index() {
            if std::mem::take(&mut self.finals[state]) {
                self.add_epsilon(StateId::new(state), exit);
            }
        }
        Ok(exit)
    }
}
