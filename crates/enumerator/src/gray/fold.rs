//! A DFA with some of its states made one. It has all the words of the DFA, and may have more.

use automata::{Automaton, Budget, Dfa, LetterRange, Moves, OverBudget, StateId};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;

/// It need not be deterministic: the last round of a loop that was written out may leave by any letter.
pub(super) struct Fold<'a> {
    dfa: &'a Dfa,
    /// For each state, the one that stands for its set.
    leaders: Vec<usize>,
    /// The states of each set, by its leader.
    sets: Vec<Vec<StateId>>,
}

impl<'a> Fold<'a> {
    pub(super) fn new(dfa: &'a Dfa, pairs: impl IntoIterator<Item = [StateId; 2]>) -> Self {
        let mut joined: UnionFind<usize> = UnionFind::new(dfa.state_count());
        pairs.into_iter().for_each(|[one, other]| _ = joined.union(one.index(), other.index()));
        let (leaders, mut sets) = (joined.into_labeling(), vec![Vec::new(); dfa.state_count()]);
        dfa.states().for_each(|state| sets[leaders[state.index()]].push(state));
        Self { dfa, leaders, sets }
    }

    pub(super) fn state_count(&self) -> usize {
        self.sets.iter().filter(|set| !set.is_empty()).count()
    }

    pub(super) fn to_dfa(&self, budget: &Budget) -> Result<Dfa, OverBudget> {
        Dfa::explore(self, budget)
    }
}

impl Automaton for Fold<'_> {
    type State = usize;

    fn start(&self) -> usize {
        self.leaders[StateId::START.index()]
    }

    fn is_final(&self, &leader: &usize) -> bool {
        self.sets[leader].iter().any(|&state| self.dfa.is_final(state))
    }

    fn moves(&self, &leader: &usize, moves: &mut Moves<'_, usize>) -> Result<(), OverBudget> {
        let steps = self.sets[leader].iter().flat_map(|&state| self.dfa.transitions(state));
        let steps = steps.map(|step| (step.letters, self.leaders[step.target.index()]));
        steps
            .sorted_unstable()
            .dedup()
            .for_each(|(letters, target): (LetterRange, usize)| moves.add(letters, target));
        Ok(())
    }
}
