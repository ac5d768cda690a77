//! The subset construction, sweeping over ranges of letters.

use crate::dfa::{StateCost, TransitionCost};
use crate::interner::Interner;
use crate::search::ByState;
use crate::{Dfa, LetterRange, Meter, Nfa, OverBudget, StateId};

/// A transition, with its letters as a half-open interval of ordinals.
#[derive(Clone, Copy)]
struct Interval {
    start: u32,
    end: u32,
    target: StateId,
}

/// A trimmed DFA of the language of `nfa`.
pub(crate) fn determinize(nfa: &Nfa, meter: &mut Meter) -> Result<Dfa, OverBudget> {
    let intervals = nfa.transitions.iter().map(|&(source, (letters, target))| {
        (source, Interval { start: letters.start(), end: letters.end(), target })
    });
    let intervals = ByState::new(nfa.state_count(), intervals);
    let mut subsets = Subsets::new(nfa, &intervals);
    let mut dfa = Dfa::empty();
    let (mut pending, mut open): (Vec<Interval>, Vec<Interval>) = Default::default();
    subsets.close(nfa.starts.iter().copied(), meter)?;

    while dfa.state_count() < subsets.known.len() {
        let members = subsets.known.get(dfa.state_count());
        let is_final = members.iter().any(|state| nfa.finals[state.index()]);
        pending.clear();
        for &state in members {
            // Most states have one transition, for which a call to `memcpy` is too slow.
            intervals.of(state).iter().for_each(|&interval| pending.push(interval));
        }
        // Stable, so that targets stay nearly in order.
        pending.sort_by_key(|interval| interval.start);
        meter.spend(4 * pending.len())?;

        // `open` holds the intervals that cover `place`.
        let (mut unopened, mut place) = (&pending[..], 0);
        while let Some(first) = open.first().or(unopened.first()) {
            place = place.max(first.start);
            let (starting, rest) =
                unopened.split_at(unopened.partition_point(|interval| interval.start <= place));
            open.extend_from_slice(starting);
            unopened = rest;
            let end = open.iter().fold(rest.first().map_or(u32::MAX, |next| next.start), |end, interval| {
                end.min(interval.end)
            });
            let target = subsets.close(open.iter().map(|interval| interval.target), meter)?;
            meter.hold::<TransitionCost>(1)?;
            dfa.push_transition(LetterRange::from_ordinals(place, end), target);
            open.retain(|interval| interval.end > end);
            place = end;
        }
        dfa.push_state(is_final);
    }
    drop(subsets);
    Ok(dfa.trim(StateId::START))
}

/// The sets of NFA states met so far, each of which is one DFA state.
struct Subsets {
    epsilons: ByState<StateId>,
    /// Whether a state is final or reads a letter. The others would only tell equal sets apart.
    matters: Vec<bool>,
    known: Interner<StateId>,
    /// For each state, the number of the last search that met it.
    met_by: Vec<u64>,
    searches: u64,
    unvisited: Vec<StateId>,
    members: Vec<StateId>,
    /// The last seeds and their set: the many ranges of one class all lead to the same place.
    last: (Vec<StateId>, Option<StateId>),
}

impl Subsets {
    fn new(nfa: &Nfa, intervals: &ByState<Interval>) -> Self {
        let states = nfa.state_count();
        Self {
            epsilons: ByState::new(states, nfa.epsilons.iter().copied()),
            matters: (0..states)
                .map(|state| nfa.finals[state] || !intervals.of(StateId::new(state)).is_empty())
                .collect(),
            known: Interner::new(),
            met_by: vec![0; states],
            searches: 0,
            unvisited: Vec::new(),
            members: Vec::new(),
            last: (Vec::new(), None),
        }
    }

    /// The DFA state for all that epsilon moves reach from `seeds`.
    #[inline]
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

        self.searches += 1;
        self.members.clear();
        let mut visits = 0;
        for seed in seeds {
            let mut next = Some(seed);
            while let Some(state) = next {
                visits += 1;
                if std::mem::replace(&mut self.met_by[state.index()], self.searches) != self.searches {
                    if self.matters[state.index()] {
                        self.members.push(state);
                    }
                    self.epsilons.of(state).iter().for_each(|&target| self.unvisited.push(target));
                }
                next = self.unvisited.pop();
            }
        }
        meter.spend(4 * visits)?;
        // Stable, because the search leaves long sorted runs, which this sort merges.
        self.members.sort();

        let (index, is_new) = self.known.intern(&self.members);
        if is_new {
            meter.check_states(self.known.len())?;
            meter.hold::<StateCost>(1)?;
            meter.hold::<StateId>(self.members.len())?;
        }
        Ok(*self.last.1.insert(StateId::new(index)))
    }
}
