//! The part of the subset automaton that a plan needs whole: from the start to the anchors.

use automata::{Meter, OverBudget, StateId, Transition, acyclic_order};
use partition::{Classes, Graph};
use rustc_hash::FxHashMap;

use super::pad_search::PadSearch;
use super::table::NfaTable;
use crate::tables::Paths;

/// What a set of the entrance is to the plan.
pub(crate) enum Role {
    /// No loop on it was found, so heads go through it.
    Head,
    Anchor {
        part: usize,
        pad: Vec<char>,
    },
    /// No loop lies ahead of it.
    Loopless,
}

/// An NFA whose start is made deterministic, as far as the anchors.
pub(crate) struct Entrance {
    /// The states of the given NFA, and then one for each set. A set of heads leads to sets, and any other has the
    /// transitions of its members.
    pub(crate) nfa: NfaTable,
    /// The first set.
    pub(crate) start: StateId,
    roles: Vec<Role>,
}

impl Entrance {
    /// The entrance of an NFA with a loop. It can be exponentially large, so `meter` must limit the steps.
    pub(crate) fn new(nfa: &NfaTable, classes: &Classes, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (to_finals, effort) = (nfa.paths_to_finals(meter)?, 64 + 8 * nfa.state_count());
        let mut pads = PadSearch { nfa, loops: &classes.loops, to_finals, effort };
        loop {
            let held = meter.bytes();
            let entrance = Self::explore(nfa, classes, &pads, meter)?;
            if entrance.has_finitely_many_heads(meter)? {
                return Ok(entrance);
            }
            // The heads have a loop that the search for pads missed.
            meter.release::<u8>(meter.bytes() - held);
            pads.effort = pads.effort.saturating_mul(8);
        }
    }

    fn explore(
        nfa: &NfaTable,
        classes: &Classes,
        pads: &PadSearch<'_>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let (start, name) =
            (StateId::new(nfa.state_count()), |set: usize| StateId::new(nfa.state_count() + set));
        let mut sets = vec![vec![StateId::START]];
        let mut names = FxHashMap::from_iter([(sets[0].clone(), start)]);
        let (mut roles, mut edges) = (Vec::new(), Vec::new());
        let mut finals: Vec<bool> = nfa.states().map(|state| nfa.is_final(state)).collect();
        while let Some(members) = sets.get_mut(roles.len()).map(std::mem::take) {
            let class = members.iter().find_map(|&member| classes.of(classes.to_loops.goal(member)?));
            let role = match class {
                Some(part) => {
                    pads.find(&members, meter)?.map_or(Role::Head, |pad| Role::Anchor { part, pad })
                }
                None => Role::Loopless,
            };
            let mut steps = Vec::new();
            if let Role::Head = role {
                for (letters, next) in nfa.successors(&members, meter)? {
                    if !names.contains_key(&next) {
                        meter.hold::<[StateId; 2]>(32 + next.len())?;
                        names.insert(next.clone(), name(sets.len()));
                        sets.push(next.clone());
                    }
                    steps.push(Transition { letters, target: names[&next] });
                }
            } else {
                steps = nfa.transitions_of(&members);
            }
            meter.spend(256 + 8 * steps.len())?;
            meter.hold::<(StateId, Transition)>(2 * steps.len())?;
            edges.extend(steps.into_iter().map(|step| (name(roles.len()), step)));
            finals.push(members.iter().any(|&member| nfa.is_final(member)));
            roles.push(role);
        }
        Ok(Self {
            nfa: NfaTable::new(finals, nfa.edges().chain(edges.iter().copied()), meter)?,
            start,
            roles,
        })
    }

    fn has_finitely_many_heads(&self, meter: &mut Meter) -> Result<bool, OverBudget> {
        let targets = |state| {
            let steps = if self.is_head(state) { self.nfa.transitions(state) } else { &[] };
            steps.iter().map(|step| step.target)
        };
        Ok(acyclic_order(self.nfa.state_count(), targets, meter)?.len() == self.nfa.state_count())
    }

    /// `None` for a state of the given NFA.
    pub(crate) fn role(&self, state: StateId) -> Option<&Role> {
        self.roles.get(state.index().checked_sub(self.start.index())?)
    }

    pub(crate) fn is_head(&self, state: StateId) -> bool {
        matches!(self.role(state), Some(Role::Head))
    }

    /// The runs of the words of `part`, or with `None`, of those that meet no anchor. Part 0 has these too.
    pub(crate) fn words(&self, part: Option<usize>, meter: &mut Meter) -> Result<Paths, OverBudget> {
        let has_loopless = part.is_none_or(|part| part == 0);
        let passes = |state| match self.role(state) {
            Some(&Role::Anchor { part: other, .. }) => part == Some(other),
            Some(Role::Loopless) => has_loopless,
            Some(Role::Head) | None => true,
        };
        self.nfa.paths(passes, |state| has_loopless || !self.is_head(state), meter)
    }
}
