//! The transitions of an NFA, and the moves of a set of its states.

use automata::{ByState, LetterRange, Meter, Nfa, OverBudget, ShortestPaths, StateId, Transition, TrimNfa};
use itertools::Itertools;
use partition::Graph;

use crate::tables::{Moves, Paths};

/// An NFA without empty moves, each state of which reaches a final one.
pub(crate) struct NfaTable {
    transitions: ByState<Transition>,
    finals: Vec<bool>,
}

impl NfaTable {
    /// The trimmed form of `nfa`, which starts at [`StateId::START`] unless it has no word.
    pub(crate) fn of(nfa: &Nfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        let nfa = &TrimNfa::new(nfa, &mut meter.clone())?;
        let edges = nfa.states().flat_map(|state| {
            nfa.moves(state).iter().map(move |&(letters, target)| (state, Transition { letters, target }))
        });
        Self::new(nfa.states().map(|state| nfa.is_final(state)).collect(), edges, meter)
    }

    /// Each state's `edges` must come by their first letters.
    pub(super) fn new(
        finals: Vec<bool>,
        edges: impl Iterator<Item = (StateId, Transition)> + Clone,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        meter.hold::<(usize, bool)>(finals.len())?;
        meter.hold::<Transition>(edges.clone().count())?;
        Ok(Self { transitions: ByState::within(finals.len(), edges, meter)?, finals })
    }

    pub(crate) fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    pub(super) fn paths_to_finals(&self, meter: &mut Meter) -> Result<ShortestPaths, OverBudget> {
        let finals = self.states().filter(|&state| self.is_final(state));
        ShortestPaths::to_goals(self.state_count(), self.edges(), finals, meter)
    }

    /// The runs that keep to the states that `passes` accepts, and end in a final one that `ends` accepts.
    pub(crate) fn paths(
        &self,
        passes: impl Fn(StateId) -> bool,
        ends: impl Fn(StateId) -> bool,
        meter: &mut Meter,
    ) -> Result<Paths, OverBudget> {
        let edges = self.edges().filter(|&(source, step)| passes(source) && passes(step.target));
        let goals = self.states().filter(|&state| self.is_final(state) && passes(state) && ends(state));
        Paths::new(Moves::new(self.state_count(), edges, goals, meter)?, meter)
    }

    /// The transitions of all the `members`, by their first letters.
    pub(super) fn transitions_of(&self, members: &[StateId]) -> Vec<Transition> {
        let mut steps = members.iter().flat_map(|&member| self.transitions(member)).copied().collect_vec();
        steps.sort_unstable_by_key(|step| (step.letters.first(), step.target));
        steps
    }

    /// The sorted set that `word` leads to from `members`.
    pub(super) fn read(
        &self,
        mut members: Vec<StateId>,
        word: &str,
        meter: &mut Meter,
    ) -> Result<Vec<StateId>, OverBudget> {
        for letter in word.chars() {
            let steps = self.transitions_of(&members);
            meter.spend(32 + 8 * steps.len())?;
            // A position holds this much while it spells the word.
            meter.hold::<(StateId, Transition)>(16 + steps.len())?;
            let taken = steps.iter().filter(|step| step.letters.contains(letter));
            members = taken.map(|step| step.target).sorted_unstable().dedup().collect();
        }
        Ok(members)
    }

    /// Calls `take` with each range of letters that the set `members` can read, in order, and the sorted set that
    /// the range leads to.
    pub(super) fn split(&self, members: &[StateId], mut take: impl FnMut(LetterRange, &[StateId])) {
        let steps = self.transitions_of(members);
        let (mut unopened, mut first) = (&steps[..], '\0');
        let (mut open, mut targets) = (Vec::<Transition>::new(), Vec::<StateId>::new());
        while let Some(step) = open.first().or(unopened.first()) {
            first = first.max(step.letters.first());
            let (starting, rest) =
                unopened.split_at(unopened.partition_point(|it| it.letters.first() <= first));
            open.extend_from_slice(starting);
            unopened = rest;
            let before_rest = rest.first().and_then(|next| (first..next.letters.first()).next_back());
            let last =
                open.iter().map(|it| it.letters.last()).fold(before_rest.unwrap_or(char::MAX), char::min);
            targets.clear();
            targets.extend(open.iter().map(|it| it.target));
            targets.sort_unstable();
            targets.dedup();
            take(LetterRange::new(first, last), &targets);
            open.retain(|it| it.letters.last() > last);
            first = (last..=char::MAX).nth(1).unwrap_or(last);
        }
    }

    /// The ranges and sets of [`Self::split`], charged to `meter` as steps of a search.
    pub(super) fn successors(
        &self,
        members: &[StateId],
        meter: &mut Meter,
    ) -> Result<Vec<(LetterRange, Vec<StateId>)>, OverBudget> {
        let (mut found, mut outcome) = (Vec::new(), Ok(()));
        let mut scratch = meter.clone();
        self.split(members, |letters, targets| {
            if outcome.is_ok() {
                outcome = scratch.hold::<StateId>(targets.len()).and(meter.spend(64 + 12 * targets.len()));
                found.push((letters, targets.to_vec()));
            }
        });
        outcome.map(|()| found)
    }
}

impl Graph for NfaTable {
    fn state_count(&self) -> usize {
        self.finals.len()
    }

    #[inline]
    fn transitions(&self, state: StateId) -> &[Transition] {
        self.transitions.of(state)
    }
}
