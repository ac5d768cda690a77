//! The subset construction, sweeping over ranges of letters.

use std::cell::{Ref, RefCell};

use super::explore::{Explored, explore, minimal_dfa_of_numbered};
use crate::raw::ByState;
use crate::raw::Interner;
use crate::{Automaton, Budget, Dfa, LetterRange, LetterSet, Meter, Moves, Nfa, OverBudget, StateId};

impl Nfa {
    /// The minimal DFA of the same language. It can be exponentially larger, hence the budget.
    ///
    /// # Errors
    /// If the subsets do not fit the budget.
    pub fn to_dfa(&self, budget: &Budget) -> Result<Dfa, OverBudget> {
        self.determinize(&mut budget.meter("building the DFA"))
    }

    fn determinize(&self, meter: &mut Meter) -> Result<Dfa, OverBudget> {
        minimal_dfa_of_numbered(Subsets::new(self, meter)?, meter)
    }
}

impl Dfa {
    /// The minimal DFA of the words that `automaton` accepts. It must reach finitely many states, or the
    /// budget stops the search.
    ///
    /// # Errors
    /// If the states that it reaches, or their subsets, do not fit the budget.
    pub fn explore(automaton: &impl Automaton, budget: &Budget) -> Result<Self, OverBudget> {
        let meter = &mut budget.meter("exploring the automaton");
        let Explored { table, overlapping } = explore(automaton, meter)?;
        if overlapping.is_empty() {
            return table.trim(StateId::START, meter)?.minimize_within(meter);
        }
        let transitions = table.edges().map(|(source, step)| (source, (step.letters, step.target)));
        let nfa = Nfa {
            starts: vec![StateId::START],
            finals: table.states().map(|state| table.is_final(state)).collect(),
            transitions: transitions.chain(overlapping).collect(),
            epsilons: Vec::new(),
        };
        nfa.determinize(meter)
    }

    /// The minimal DFA of the words read backwards. It can be exponentially larger.
    ///
    /// # Errors
    /// If it does not fit the budget.
    pub fn reverse(&self, budget: &Budget) -> Result<Self, OverBudget> {
        Nfa::of_dfa(self).reversed().determinize(&mut budget.meter("reversing the language"))
    }
}

/// A transition, with its letters as a half-open interval of ordinals.
#[derive(Clone, Copy)]
struct Interval {
    start: u32,
    end: u32,
    target: StateId,
}

/// The automaton whose states are sets of an NFA's states, each known by its number.
pub(crate) struct Subsets {
    /// Whether a word may end in each state, perhaps after empty moves.
    finals: Vec<bool>,
    intervals: ByState<Interval>,
    start: StateId,
    closures: RefCell<Closures>,
    /// Room for the intervals of one set, and for those that cover the place of the sweep.
    sweep: RefCell<(Vec<Interval>, Vec<Interval>)>,
}

impl Subsets {
    pub(crate) fn new(nfa: &Nfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.hold::<u8>(nfa.memory())?;
        let intervals = nfa.transitions.iter().map(|&(source, (letters, target))| {
            (source, Interval { start: letters.start(), end: letters.end(), target })
        });
        let intervals = ByState::within(nfa.state_count(), intervals, meter)?;
        let mut closures = Closures::new(nfa, &intervals);
        let start = closures.close(nfa.starts.iter().copied(), meter)?;
        Ok(Self {
            finals: nfa.states_that_reach_an_end(nfa.epsilons.iter().copied(), meter)?,
            intervals,
            start,
            closures: closures.into(),
            sweep: RefCell::default(),
        })
    }

    /// In order, and only those that are final or read a letter.
    pub(crate) fn members(&self, set: StateId) -> Ref<'_, [StateId]> {
        Ref::map(self.closures.borrow(), |closures| closures.known.get(set.index()))
    }

    pub(crate) fn has_member(&self, set: StateId, test: impl Fn(StateId) -> bool) -> bool {
        self.members(set).iter().any(|&state| test(state))
    }

    /// Whether `set` is known to accept every word over `letters`.
    pub(crate) fn accepts_all(&self, set: StateId, letters: &LetterSet) -> bool {
        let Closures { known, accept_all, alphabet, .. } = &*self.closures.borrow();
        matches!(known.get(set.index()), [state] if accept_all[state.index()]) && alphabet == letters
    }

    /// Calls `take` with ranges that together hold the letters that end a word from `set`. It builds no set.
    pub(crate) fn last_letters(&self, set: StateId, take: impl FnMut(LetterRange)) {
        let members = self.members(set);
        let intervals = members.iter().flat_map(|&state| self.intervals.of(state));
        let last = intervals.filter(|interval| self.finals[interval.target.index()]);
        last.map(|interval| LetterRange::from_ordinals(interval.start, interval.end)).for_each(take);
    }

    /// The set after one letter.
    pub(crate) fn step(
        &mut self,
        set: StateId,
        letter: char,
        meter: &mut Meter,
    ) -> Result<Option<StateId>, OverBudget> {
        let (closures, place) = (self.closures.get_mut(), LetterRange::from(letter).start());
        let intervals = closures.known.get(set.index()).iter().flat_map(|&state| self.intervals.of(state));
        meter.spend(intervals.clone().count())?;
        let taken = intervals.filter(|interval| (interval.start..interval.end).contains(&place));
        let targets: Vec<StateId> = taken.map(|interval| interval.target).collect();
        (!targets.is_empty()).then(|| closures.close(targets.iter().copied(), meter)).transpose()
    }

    /// The number here of a set of `old`, which has the same NFA.
    pub(crate) fn adopt(
        &mut self,
        old: &Self,
        set: StateId,
        meter: &mut Meter,
    ) -> Result<StateId, OverBudget> {
        self.closures.get_mut().close(old.closures.borrow().known.get(set.index()).iter().copied(), meter)
    }
}

impl Automaton for Subsets {
    type State = StateId;

    fn start(&self) -> StateId {
        self.start
    }

    fn is_final(&self, set: &StateId) -> bool {
        self.has_member(*set, |state| self.finals[state.index()])
    }

    fn moves(&self, set: &StateId, moves: &mut Moves<'_, StateId>) -> Result<(), OverBudget> {
        let (closures, (pending, open)) = (&mut *self.closures.borrow_mut(), &mut *self.sweep.borrow_mut());
        pending.clear();
        for &state in closures.known.get(set.index()) {
            // Most states have one transition, for which a call to `memcpy` is too slow.
            self.intervals.of(state).iter().for_each(|&interval| pending.push(interval));
        }
        // Stable, so that targets stay nearly in order.
        pending.sort_by_key(|interval| interval.start);
        moves.meter().spend(4 * pending.len())?;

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
            let target = closures.close(open.iter().map(|interval| interval.target), moves.meter())?;
            moves.add(LetterRange::from_ordinals(place, end), target);
            open.retain(|interval| interval.end > end);
            place = end;
        }
        Ok(())
    }
}

/// The sets of NFA states met so far, each of which is one DFA state.
struct Closures {
    epsilons: ByState<StateId>,
    /// Whether a state is final or reads a letter. The others would only tell equal sets apart.
    matters: Vec<bool>,
    /// Whether a state is final and stays on the whole `alphabet`. Any one such stands for every set that has one.
    accept_all: Vec<bool>,
    stand_in: Option<StateId>,
    alphabet: LetterSet,
    known: Interner<StateId>,
    /// For each state, the number of the last search that met it.
    met_by: Vec<u64>,
    searches: u64,
    unvisited: Vec<StateId>,
    members: Vec<StateId>,
    /// The last seeds and their set: the many ranges of one class all lead to the same place.
    last: (Vec<StateId>, Option<StateId>),
}

impl Closures {
    fn new(nfa: &Nfa, intervals: &ByState<Interval>) -> Self {
        let (states, alphabet) = (nfa.state_count(), nfa.alphabet());
        let stays = |state: StateId| {
            let loops = intervals.of(state).iter().filter(|interval| interval.target == state);
            loops
                .map(|interval| LetterRange::from_ordinals(interval.start, interval.end))
                .collect::<LetterSet>()
        };
        let accept_all: Vec<bool> =
            (0..states).map(|state| nfa.finals[state] && stays(StateId::new(state)) == alphabet).collect();
        Self {
            stand_in: accept_all.iter().position(|&accepts| accepts).map(StateId::new),
            accept_all,
            alphabet,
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
        if let Some(stand_in) = self.stand_in
            && self.members.iter().any(|state| self.accept_all[state.index()])
        {
            self.members.splice(.., [stand_in]);
        }
        // Stable, because the search leaves long sorted runs, which this sort merges.
        self.members.sort();

        let (index, is_new) = self.known.intern(&self.members);
        if is_new {
            meter.hold::<u8>(Interner::cost(&self.members))?;
        }
        Ok(*self.last.1.insert(StateId::new(index)))
    }
}
