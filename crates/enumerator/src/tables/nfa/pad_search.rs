//! The search for a word that leads a set of states back to itself.
//!
//! In `(a|b)*a(a|b){40}`, the set after `a` comes back only after 41 letters, and a breadth-first search would meet
//! 2⁴⁰ other sets first. So the search is greedy: it goes on from the set whose surplus states are soonest gone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use automata::{Meter, OverBudget, ShortestPaths, StateId};
use partition::{Graph, Loops};
use rustc_hash::FxHashSet;

use super::table::NfaTable;

pub(super) struct PadSearch<'a> {
    pub(super) nfa: &'a NfaTable,
    pub(super) loops: &'a Loops,
    pub(super) to_finals: ShortestPaths,
    /// The most sets that one search goes on from.
    pub(super) effort: usize,
}

impl PadSearch<'_> {
    /// A loop on the sorted set `members`, if one is found.
    pub(super) fn find(
        &self,
        members: &[StateId],
        meter: &mut Meter,
    ) -> Result<Option<Vec<char>>, OverBudget> {
        // On a set with a loop, each member lies at or after a loopable member.
        let loopable = members.iter().copied().filter(|&member| self.loops.is_loopable(member));
        if loopable.clone().next().is_none() {
            return Ok(None);
        }
        meter.spend(16 * (self.nfa.state_count() + self.nfa.edges().count()))?;
        let from_loops = self.nfa.search_from(loopable, meter)?;
        if members.iter().any(|&member| from_loops.goal(member).is_none()) {
            return Ok(None);
        }
        let back =
            ShortestPaths::to_goals(self.nfa.state_count(), self.nfa.edges(), members.to_vec(), meter)?;
        self.search(members, &back, meter)
    }

    /// `back` leads to the `members`.
    fn search(
        &self,
        members: &[StateId],
        back: &ShortestPaths,
        meter: &mut Meter,
    ) -> Result<Option<Vec<char>>, OverBudget> {
        // A state that cannot become a member must die, which it often does just after its shortest word.
        let surplus = |&state: &StateId| {
            let to_end = || self.to_finals.distance(state).expect("the NFA is trimmed") + 1;
            back.distance(state).unwrap_or_else(to_end)
        };
        let mut scratch = meter.clone();
        let mut seen: FxHashSet<Vec<StateId>> = FxHashSet::default();
        // Each set that was met, as its last letter and the set before that.
        let mut links: Vec<(char, Option<usize>)> = Vec::new();
        let mut waiting = BinaryHeap::from([Reverse((0_usize, 0_usize, None, members.to_vec()))]);
        for _ in 0..self.effort {
            let Some(Reverse((_, length, before, set))) = waiting.pop() else { break };
            for (letters, next) in self.nfa.successors(&set, meter)? {
                let link = (letters.first(), before);
                if next == members {
                    let way = std::iter::successors(Some(link), |link| Some(links[link.1?]));
                    let mut pad: Vec<char> = way.map(|link| link.0).collect();
                    pad.reverse();
                    return Ok(Some(pad));
                }
                if next.iter().any(|&state| back.goal(state).is_some()) && seen.insert(next.clone()) {
                    scratch.hold::<[StateId; 2]>(32 + next.len())?;
                    waiting.push(Reverse((
                        next.iter().map(surplus).sum(),
                        length + 1,
                        Some(links.len()),
                        next,
                    )));
                    links.push(link);
                }
            }
        }
        Ok(None)
    }
}
