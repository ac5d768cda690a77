//! An NFA in the form that searches need.

use rustc_hash::FxHashSet;

use crate::dfa::branches;
use crate::raw::{ByState, acyclic_order};
use crate::{Dfa, LetterRange, LetterSet, Meter, Nfa, OverBudget, StateId, Transition};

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
        let edges = nfa.transitions.iter().map(|&(source, (_, target))| (source, target));
        let can_end = nfa.states_that_reach_an_end(edges.chain(nfa.epsilons.iter().copied()), meter)?;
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

    /// The same states under the same numbers.
    ///
    /// # Errors
    /// If the copy does not fit the budget.
    pub fn of_dfa(dfa: &Dfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.hold::<u8>(dfa.memory())?;
        let moves = dfa.edges().map(|(source, step)| (source, (step.letters, step.target)));
        let finals = dfa.states().map(|state| dfa.is_final(state)).collect();
        Ok(Self { finals, moves: ByState::within(dfa.state_count(), moves, meter)? })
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

    /// As [`Dfa::edges`].
    pub fn edges(&self) -> impl Iterator<Item = (StateId, Transition)> + Clone {
        self.states().flat_map(|state| {
            self.moves(state).iter().map(move |&(letters, target)| (state, Transition { letters, target }))
        })
    }

    /// As [`Dfa::branches`], but two of them may share letters.
    pub fn branches(&self, state: StateId) -> Vec<(LetterSet, StateId)> {
        branches(self.moves(state).iter().copied())
    }

    /// Whether no state has two moves on one letter.
    pub fn is_deterministic(&self) -> bool {
        self.states()
            .all(|state| self.moves(state).windows(2).all(|pair| pair[0].0.last() < pair[1].0.first()))
    }

    /// The letters that occur in some word.
    pub fn alphabet(&self) -> LetterSet {
        alphabet(self.states().flat_map(|state| self.moves(state)))
    }

    pub(crate) fn is_finite(&self, meter: &mut Meter) -> Result<bool, OverBudget> {
        let targets = |state| self.moves(state).iter().map(|&(_, target)| target);
        Ok(acyclic_order(self.state_count(), targets, meter)?.len() == self.state_count())
    }

    /// Replaces `states` by those that `letter` leads to.
    pub(crate) fn step(&self, states: &mut Vec<StateId>, letter: char) {
        let sources = states.len();
        for index in 0..sources {
            let moves = self.moves(states[index]).iter().take_while(|(letters, _)| letters.first() <= letter);
            states.extend(moves.filter(|(letters, _)| letter <= letters.last()).map(|&(_, target)| target));
        }
        states.drain(..sources);
        states.sort_unstable();
        states.dedup();
    }

    pub(crate) fn accepts(&self, word: &str) -> bool {
        let mut states = Vec::from_iter(self.start());
        word.chars().for_each(|letter| self.step(&mut states, letter));
        states.into_iter().any(|state| self.is_final(state))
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
        alphabet(self.transitions.iter().map(|(_, step)| step))
    }

    pub(crate) fn final_states(&self) -> impl Iterator<Item = StateId> {
        (0..self.state_count()).filter(|&state| self.finals[state]).map(StateId::new)
    }

    /// For each state, whether these edges lead from it to a final state.
    pub(super) fn states_that_reach_an_end(
        &self,
        edges: impl Iterator<Item = (StateId, StateId)> + Clone,
        meter: &mut Meter,
    ) -> Result<Vec<bool>, OverBudget> {
        let turned = edges.map(|(source, target)| (target, source));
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

fn alphabet<'a>(moves: impl Iterator<Item = &'a (LetterRange, StateId)>) -> LetterSet {
    // Few ranges are distinct, so this spares most of the sorting.
    moves.map(|&(letters, _)| letters).collect::<FxHashSet<_>>().into_iter().collect()
}
