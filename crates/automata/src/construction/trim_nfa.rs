//! An NFA in the form that searches need.

use crate::raw::ByState;
use crate::{Dfa, LetterRange, LetterSet, Meter, Nfa, OverBudget, StateId};

/// An NFA without empty moves, each state of which lies on the run of some word. Like a [`Dfa`], it starts at
/// [`StateId::START`], and has no states if it has no word.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct TrimNfa {
    finals: Vec<bool>,
    moves: ByState<(LetterRange, StateId)>,
}

impl TrimNfa {
    /// An automaton with the words of `nfa` and at most one more state. Where `nfa` has empty moves, it may have
    /// quadratically many transitions.
    ///
    /// # Errors
    /// If they do not fit the budget.
    pub fn new(nfa: &Nfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        let states = nfa.state_count();
        meter.hold::<u8>(nfa.memory())?;
        let can_end = nfa.states_that_can_end(meter)?;
        let reads = nfa.transitions.iter().copied().filter(|(_, (_, target))| can_end[target.index()]);
        let reads = ByState::within(states, reads, meter)?;
        let skips = ByState::within(states, nfa.epsilons.iter().copied(), meter)?;

        // A new state stands for all starts, unless there is just one.
        let starts: Vec<StateId> =
            nfa.starts.iter().copied().filter(|start| can_end[start.index()]).collect();
        let (mut names, mut order) = (vec![None; states], Vec::from_iter(starts.first().copied()));
        if let [start] = starts[..] {
            names[start.index()] = Some(StateId::START);
        }
        let (mut finals, mut moves, mut row) = (Vec::new(), Vec::new(), Vec::new());
        let (mut unvisited, mut met_by) = (starts, vec![None; states]);
        while let Some(&state) = order.get(finals.len()) {
            let (name, mut is_final) = (StateId::new(finals.len()), false);
            unvisited.push(state);
            while let Some(member) = unvisited.pop() {
                if met_by[member.index()].replace(name) != Some(name) {
                    meter.spend(4 + 8 * reads.of(member).len())?;
                    is_final |= nfa.finals[member.index()];
                    row.extend_from_slice(reads.of(member));
                    unvisited.extend(skips.of(member));
                }
            }
            for (_, target) in &mut row {
                *target = *names[target.index()].get_or_insert_with(|| {
                    order.push(*target);
                    StateId::new(order.len() - 1)
                });
            }
            row.sort_unstable();
            row.dedup();
            meter.hold::<(StateId, [(LetterRange, StateId); 2])>(row.len())?;
            moves.extend(row.drain(..).map(|step| (name, step)));
            finals.push(is_final);
        }
        let trim = Self { moves: ByState::within(finals.len(), moves.iter().copied(), meter)?, finals };
        meter.release::<u8>(nfa.memory() + size_of_val(&moves[..]));
        meter.hold::<(usize, bool)>(trim.state_count())?;
        Ok(trim)
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The start state, unless there is no word.
    pub fn start(&self) -> Option<StateId> {
        (!self.finals.is_empty()).then_some(StateId::START)
    }

    /// Every state, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// Whether a word may end in `state`.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    /// The moves that leave `state`, sorted by their letters, which may overlap.
    #[inline]
    pub fn moves(&self, state: StateId) -> &[(LetterRange, StateId)] {
        self.moves.of(state)
    }

    pub(crate) fn to_nfa(&self) -> Nfa {
        let transitions =
            self.states().flat_map(|state| self.moves(state).iter().map(move |&step| (state, step)));
        Nfa {
            starts: Vec::from_iter(self.start()),
            finals: self.finals.clone(),
            transitions: transitions.collect(),
            epsilons: Vec::new(),
        }
    }
}

impl Nfa {
    pub(crate) fn of_dfa(dfa: &Dfa) -> Self {
        Self {
            starts: Vec::from_iter(dfa.start()),
            finals: dfa.states().map(|state| dfa.is_final(state)).collect(),
            transitions: dfa.edges().map(|(source, step)| (source, (step.letters, step.target))).collect(),
            epsilons: Vec::new(),
        }
    }

    /// The letters on its transitions.
    pub(crate) fn alphabet(&self) -> LetterSet {
        let ranges = self.transitions.iter().map(|&(_, (letters, _))| letters);
        ranges.collect::<rustc_hash::FxHashSet<_>>().into_iter().collect()
    }

    pub(crate) fn final_states(&self) -> impl Iterator<Item = StateId> {
        (0..self.state_count()).filter(|&state| self.finals[state]).map(StateId::new)
    }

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

    fn states_that_can_end(&self, meter: &mut Meter) -> Result<Vec<bool>, OverBudget> {
        let reads = self.transitions.iter().map(|&(source, (_, target))| (target, source));
        let turned = reads.chain(self.epsilons.iter().map(|&(source, target)| (target, source)));
        let sources = ByState::within(self.state_count(), turned, meter)?;
        let (mut can_end, mut unvisited) = (self.finals.clone(), Vec::from_iter(self.final_states()));
        while let Some(state) = unvisited.pop() {
            meter.tick(1 + sources.of(state).len())?;
            let sources = sources.of(state).iter();
            unvisited.extend(sources.filter(|source| !std::mem::replace(&mut can_end[source.index()], true)));
        }
        Ok(can_end)
    }
}
