//! The first word of a formula, from a search that stops there.

use super::formula::Formula;
use super::joined::Plan;
use super::operand::Rest;
use crate::construction::sorted_moves;
use crate::{Automaton, Budget, OverBudget, StateId};

impl Formula {
    pub(super) fn shortest_word(&self, budget: &Budget) -> Result<Option<String>, OverBudget> {
        let meter = &mut budget.for_input(self.largest_input()).meter("searching for a word");
        let plan = Plan::new(self.clone(), meter)?.outlined(meter)?;
        let joined = plan.start(meter)?;
        // States are numbered as they are met, which is in the order of their first words.
        let (mut links, mut moves): (Vec<Option<(StateId, char)>>, _) = (vec![None], Vec::new());
        let mut visited = 0;
        while visited < links.len() {
            let state = StateId::new(visited);
            visited += 1;
            if joined.is_final(&state) {
                let path = std::iter::successors(links[state.index()], |(from, _)| links[from.index()]);
                return Ok(Some(
                    path.map(|(_, letter)| letter).collect::<Vec<_>>().into_iter().rev().collect(),
                ));
            }
            if joined.may_end(state, Rest::AtMost(usize::MAX), &plan) {
                sorted_moves(&joined, &state, &mut moves, meter)?;
                for &(letters, target) in &moves {
                    links.extend((target.index() == links.len()).then_some(Some((state, letters.first()))));
                }
                meter.check_states(links.len())?;
            }
        }
        Ok(None)
    }
}
