//! A DFA with some of its states made one. It has all the words of the DFA, and may have more.

use automata::{Dfa, DfaBuilder, LetterRange, StateId, Transition};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

/// The first of each set of states that are made one is its *leader*.
pub(super) struct Fold<'a> {
    pub(super) dfa: &'a Dfa,
    /// For each state that is no leader, an earlier one of its set. In a finished fold, that is the leader.
    leaders: FxHashMap<StateId, StateId>,
    /// The transitions of each set of several states, by its leader.
    joined: FxHashMap<StateId, Vec<Transition>>,
}

/// What it took to make two sets one.
pub(super) struct Joined {
    pub(super) transitions: usize,
    /// Whether one set had a letter that the other lacked.
    pub(super) gains_letters: bool,
}

impl<'a> Fold<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        Self { dfa, leaders: FxHashMap::default(), joined: FxHashMap::default() }
    }

    /// Makes the sets of two states one, unless they are. `equate` is told the pairs that must be joined in turn.
    pub(super) fn join(&mut self, pair: [StateId; 2], equate: impl FnMut([StateId; 2])) -> Option<Joined> {
        let [one, other] = pair.map(|state| self.compress(state));
        if one == other {
            return None;
        }
        let (ours, theirs) = (self.transitions(one), self.transitions(other));
        let both = merged(ours, theirs, equate);
        let gains_letters = letter_count(&both) > letter_count(ours).min(letter_count(theirs));
        let joined = Joined { transitions: ours.len() + theirs.len(), gains_letters };
        self.leaders.insert(one.max(other), one.min(other));
        self.joined.remove(&one.max(other));
        self.joined.insert(one.min(other), both);
        Some(joined)
    }

    /// Makes each state's leader quick to find, after the last join.
    pub(super) fn finish(&mut self) {
        for state in self.leaders.keys().copied().collect_vec() {
            self.compress(state);
        }
    }

    pub(super) fn saved(&self) -> usize {
        self.leaders.len()
    }

    pub(super) fn leader(&self, mut state: StateId) -> StateId {
        while let Some(&earlier) = self.leaders.get(&state) {
            state = earlier;
        }
        state
    }

    /// Finds the leader, and shortens the way to it.
    fn compress(&mut self, mut state: StateId) -> StateId {
        let leader = self.leader(state);
        while let Some(earlier) = self.leaders.get_mut(&state) {
            state = std::mem::replace(earlier, leader);
        }
        leader
    }

    pub(super) fn transitions(&self, leader: StateId) -> &[Transition] {
        self.joined.get(&leader).map_or(self.dfa.transitions(leader), Vec::as_slice)
    }

    /// The transitions of the set of `state` that have a letter which `state` itself lacks.
    pub(super) fn gained_transitions(&self, state: StateId) -> impl Iterator<Item = Transition> {
        let mut own = self.dfa.transitions(state).iter();
        self.transitions(self.leader(state)).iter().copied().filter(move |joined| {
            let within = own.take_while_ref(|step| step.letters.last() <= joined.letters.last());
            letter_count(within) < joined.letters.count()
        })
    }

    /// The leaders whose set has a final state.
    pub(super) fn finals(&self) -> FxHashSet<StateId> {
        self.dfa.states().filter(|&state| self.dfa.is_final(state)).map(|state| self.leader(state)).collect()
    }

    pub(super) fn to_dfa(&self) -> Dfa {
        let (mut builder, finals) = (DfaBuilder::new(), self.finals());
        for state in self.dfa.states() {
            builder.add_state(finals.contains(&state));
            for step in self.transitions(state).iter().filter(|_| self.leader(state) == state) {
                builder.add_transition(state, step.letters, self.leader(step.target));
            }
        }
        builder.build().expect("a fold is deterministic").minimize()
    }
}

/// The transitions of two states as those of one. Ranges that overlap become one, and `equate` is told their
/// targets.
fn merged(
    ours: &[Transition],
    theirs: &[Transition],
    mut equate: impl FnMut([StateId; 2]),
) -> Vec<Transition> {
    let by_letter = ours.iter().merge_by(theirs, |one, other| one.letters <= other.letters).copied();
    let joined = by_letter.coalesce(|kept, next| {
        if next.letters.first() > kept.letters.last() {
            return Err((kept, next));
        }
        equate([kept.target, next.target]);
        let last = kept.letters.last().max(next.letters.last());
        Ok(Transition { letters: LetterRange::new(kept.letters.first(), last), ..kept })
    });
    joined.collect()
}

pub(super) fn letter_count<'a>(transitions: impl IntoIterator<Item = &'a Transition>) -> u32 {
    transitions.into_iter().map(|step| step.letters.count()).sum()
}
