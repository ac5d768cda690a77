//! The subset construction, sweeping over ranges of letters.

use crate::dfa::{StateCost, TransitionCost};
use crate::interner::Interner;
use crate::search::ByState;
use crate::{Dfa, LetterRange, Meter, Nfa, OverBudget, StateId};

/// A trimmed DFA of the language of `nfa`.
pub(crate) fn determinize(nfa: &Nfa, meter: &mut Meter) -> Result<Dfa, OverBudget> {
    let mut subsets = Subsets::new(nfa);
    let mut dfa = Dfa::empty();
    let mut pending: Vec<(LetterRange, StateId)> = Vec::new();
    let mut open: Vec<(u32, StateId)> = Vec::new();
    subsets.close(nfa.starts.iter().copied(), meter)?;

    while dfa.state_count() < subsets.known.len() {
        let members = subsets.known.get(dfa.state_count());
        let is_final = members.iter().any(|state| nfa.finals[state.index()]);
        pending.clear();
        members.iter().for_each(|&state| pending.extend_from_slice(subsets.transitions.of(state)));
        pending.sort_unstable_by_key(|(letters, _)| letters.first());
        meter.spend(2 * pending.len())?;

        // `open` holds the end and the target of each range that covers `place`.
        let (mut opened, mut place) = (0, 0);
        while opened < pending.len() || !open.is_empty() {
            if open.is_empty() {
                place = pending[opened].0.start();
            }
            while let Some(&(letters, target)) = pending.get(opened).filter(|next| next.0.start() == place) {
                open.push((letters.end(), target));
                opened += 1;
            }
            let next_start = pending.get(opened).map_or(u32::MAX, |(letters, _)| letters.start());
            let end = open.iter().fold(next_start, |end, range| end.min(range.0));
            let target = subsets.close(open.iter().map(|range| range.1), meter)?;
            meter.hold::<TransitionCost>(1)?;
            dfa.push_transition(LetterRange::from_ordinals(place, end), target);
            open.retain(|range| range.0 > end);
            place = end;
        }
        dfa.push_state(is_final);
    }
    drop(subsets);
    Ok(dfa.trim(StateId::START))
}

/// The sets of NFA states met so far, each of which is one DFA state.
struct Subsets<'a> {
    finals: &'a [bool],
    transitions: ByState<(LetterRange, StateId)>,
    epsilons: ByState<StateId>,
    known: Interner<StateId>,
    seen: Vec<bool>,
    reached: Vec<StateId>,
    /// The last seeds and their set: the many ranges of one class all lead to the same place.
    last: (Vec<StateId>, Option<StateId>),
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let states = nfa.state_count();
        Self {
            finals: &nfa.finals,
            transitions: ByState::new(states, nfa.transitions.iter().copied()),
            epsilons: ByState::new(states, nfa.epsilons.iter().copied()),
            known: Interner::new(),
            seen: vec![false; states],
            reached: Vec::new(),
            last: (Vec::new(), None),
        }
    }

    /// The DFA state for all that epsilon moves reach from `seeds`.
    fn close(
        &mut self,
        seeds: impl ExactSizeIterator<Item = StateId> + Clone,
        meter: &mut Meter,
    ) -> Result<StateId, OverBudget> {
        meter.spend(seeds.len())?;
        if let Some(state) = self.last.1.filter(|_| seeds.clone().eq(self.last.0.iter().copied())) {
            return Ok(state);
        }
        self.last.0.clear();
        self.last.0.extend(seeds.clone());

        let Self { seen, reached, .. } = self;
        let mut is_new = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
        reached.clear();
        reached.extend(seeds.filter(&mut is_new));
        let mut visited = 0;
        while let Some(&state) = reached.get(visited) {
            visited += 1;
            let targets = self.epsilons.of(state);
            meter.spend(2 + targets.len())?;
            reached.extend(targets.iter().copied().filter(&mut is_new));
        }
        // States that only pass on by epsilon would tell equal sets apart.
        reached.retain(|&state| {
            seen[state.index()] = false;
            self.finals[state.index()] || !self.transitions.of(state).is_empty()
        });
        // Stable, because the search leaves long sorted runs, which this sort merges.
        reached.sort();

        let (index, is_new) = self.known.intern(reached);
        if is_new {
            meter.check_states(self.known.len())?;
            meter.hold::<StateCost>(1)?;
            meter.hold::<StateId>(reached.len())?;
        }
        self.last.1 = Some(StateId::new(index));
        Ok(StateId::new(index))
    }
}
