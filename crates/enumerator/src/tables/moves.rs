//! The table that every walk reads.

use automata::{ByState, Dfa, LetterRange, Meter, OverBudget, ShortestPaths, StateId, Transition};
use partition::Loops;

/// A range of letters out of a state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) letters: LetterRange,
    pub(crate) source: StateId,
    pub(crate) target: StateId,
    /// By how many letters it lengthens the shortest way to a goal.
    pub(crate) cost: u32,
    /// Whether its first letter starts its source's *tail*, the chosen shortest way to a goal.
    starts_tail: bool,
    is_last: bool,
    /// Whether it and the move after it are each one letter, and the only way on.
    is_inside_chain: bool,
}

/// One letter of one move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(super) index: u32,
    pub(crate) letter: char,
}

/// A graph with goal states, less whatever reaches none.
#[derive(Debug)]
pub(crate) struct Moves {
    offsets: Vec<u32>,
    moves: Vec<Move>,
    distances: Vec<u32>,
    /// The states that reach a goal, nearest first.
    nearest_first: Vec<StateId>,
}

const UNREACHABLE: u32 = u32::MAX;

impl Moves {
    /// Each state's moves keep the order in which `edges` gives them.
    pub(crate) fn new(
        states: usize,
        edges: impl Iterator<Item = (StateId, Transition)> + Clone,
        goals: impl Iterator<Item = StateId>,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        // Its own tables as they grow, and the paths of its search and of the partition.
        let bytes = edges.clone().count().saturating_mul(size_of::<(Transition, [Move; 2])>());
        meter.check_room::<u8>(bytes.saturating_add(states.saturating_mul(size_of::<[u32; 32]>())))?;
        let paths = ShortestPaths::to_goals(states, edges.clone(), goals, meter)?;
        let all = (0..states).map(StateId::new);
        let distances: Vec<u32> = all
            .clone()
            .map(|state| paths.distance(state).map_or(UNREACHABLE, |distance| distance as u32))
            .collect();
        let useful = edges.filter(|(_, step)| distances[step.target.index()] != UNREACHABLE);
        let useful = ByState::within(states, useful, meter)?;
        let (mut offsets, mut moves) = (vec![0], Vec::new());
        for source in all {
            meter.tick(1 + useful.of(source).len())?;
            let start = moves.len();
            moves.extend(useful.of(source).iter().map(|&Transition { letters, target }| {
                let cost = distances[target.index()] + 1 - distances[source.index()];
                Move {
                    letters,
                    source,
                    target,
                    cost,
                    starts_tail: false,
                    is_last: false,
                    is_inside_chain: false,
                }
            }));
            mark(&mut moves[start..]);
            offsets.push(moves.len() as u32);
        }
        let mut table = Self { offsets, moves, distances, nearest_first: paths.reached().to_vec() };
        for index in 0..table.moves.len() {
            meter.tick(1)?;
            let is_forced =
                |state| matches!(table.from(state), [step] if step.cost == 0 && step.letters.count() == 1);
            let Move { source, target, .. } = table.moves[index];
            table.moves[index].is_inside_chain = is_forced(source) && is_forced(target);
        }
        Ok(table)
    }

    /// The transitions of `dfa` that `keep` accepts, by letter, with the final states as goals.
    pub(crate) fn of_dfa(
        dfa: &Dfa,
        keep: impl Fn(StateId, StateId) -> bool,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let edges = dfa.edges().filter(|&(source, step)| keep(source, step.target));
        Self::new(dfa.state_count(), edges, dfa.states().filter(|&state| dfa.is_final(state)), meter)
    }

    /// The moves of the words that meet no loop.
    pub(crate) fn loopless(dfa: &Dfa, loops: &Loops, meter: &mut Meter) -> Result<Self, OverBudget> {
        let is_loopless = |state: &StateId| !loops.is_loopable(*state);
        let edges = dfa.edges().filter(|(source, step)| is_loopless(source) && is_loopless(&step.target));
        let goals = dfa.states().filter(|state| is_loopless(state) && dfa.is_final(*state));
        Self::new(dfa.state_count(), edges, goals, meter)
    }

    /// All of `dfa`, each state's cheapest move first, so that a walk can stop at the first that does not fit.
    pub(crate) fn cheapest_first(dfa: &Dfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        let mut table = Self::of_dfa(dfa, |_, _| true, meter)?;
        for moves in table.moves.chunk_by_mut(|a, b| a.source == b.source) {
            meter.tick(moves.len())?;
            moves.sort_by_key(|step| step.cost);
            mark(moves);
        }
        Ok(table)
    }

    pub(crate) fn state_count(&self) -> usize {
        self.distances.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.moves)
            + size_of_val(&*self.offsets)
            + size_of_val(&*self.distances)
            + size_of_val(&*self.nearest_first)
    }

    pub(crate) fn all(&self) -> &[Move] {
        &self.moves
    }

    pub(crate) fn nearest_first(&self) -> &[StateId] {
        &self.nearest_first
    }

    /// The length of the shortest way from `state` to a goal.
    #[inline]
    pub(crate) fn distance(&self, state: StateId) -> Option<usize> {
        Some(self.distances[state.index()])
            .filter(|&distance| distance != UNREACHABLE)
            .map(|distance| distance as usize)
    }

    /// The [distance](Self::distance) of a state that reaches a goal, as every move's target does.
    #[inline]
    pub(crate) fn tail_len(&self, state: StateId) -> usize {
        self.distance(state).expect("the state reaches a goal")
    }

    #[inline]
    pub(crate) fn from(&self, state: StateId) -> &[Move] {
        &self.moves[self.offsets[state.index()] as usize..self.offsets[state.index() + 1] as usize]
    }

    #[inline]
    pub(crate) fn of(&self, edge: Edge) -> &Move {
        &self.moves[edge.index as usize]
    }

    #[inline]
    pub(crate) fn first_edge(&self, state: StateId) -> Option<Edge> {
        self.from(state)
            .first()
            .map(|step| Edge { index: self.offsets[state.index()], letter: step.letters.first() })
    }

    /// The next letter out of the same state.
    #[inline]
    pub(crate) fn next_edge(&self, edge: Edge) -> Option<Edge> {
        if edge.letter == self.of(edge).letters.last() {
            self.next_move(edge)
        } else {
            self.edge_after(edge, 1)
        }
    }

    /// The letter that comes so many after `edge` in its move, if the move has it.
    #[inline]
    pub(crate) fn edge_after(&self, edge: Edge, letters: usize) -> Option<Edge> {
        (edge.letter..=self.of(edge).letters.last()).nth(letters).map(|letter| Edge { letter, ..edge })
    }

    /// The first letter of the next move out of the same state.
    #[inline]
    pub(crate) fn next_move(&self, edge: Edge) -> Option<Edge> {
        let index = edge.index + 1;
        (!self.of(edge).is_last).then(|| Edge { index, letter: self.moves[index as usize].letters.first() })
    }

    /// Whether there is no choice before or after `edge`, so that the node before it stands for the one after.
    #[inline]
    pub(crate) fn is_inside_chain(&self, edge: Edge) -> bool {
        self.of(edge).is_inside_chain
    }

    /// Whether `edge` is anything but the first letter of its source's tail.
    #[inline]
    pub(crate) fn is_detour(&self, edge: Edge) -> bool {
        let step = self.of(edge);
        !(step.starts_tail && step.letters.first() == edge.letter)
    }

    /// The tail of `state`, in a table that is [cheapest first](Self::cheapest_first).
    #[inline]
    pub(crate) fn tail(&self, mut state: StateId) -> impl Iterator<Item = char> {
        (0..self.distances[state.index()]).map(move |_| {
            let step = &self.moves[self.offsets[state.index()] as usize];
            state = step.target;
            step.letters.first()
        })
    }

    /// The edges that spell `word` from `state`, as far as they exist.
    pub(crate) fn spell(
        &self,
        mut state: StateId,
        word: impl Iterator<Item = char>,
    ) -> impl Iterator<Item = Edge> {
        word.map_while(move |letter| {
            let place = self.from(state).iter().position(|step| step.letters.contains(letter))?;
            let edge = Edge { index: self.offsets[state.index()] + place as u32, letter };
            state = self.of(edge).target;
            Some(edge)
        })
    }
}

/// Sets the flags of one state's moves.
fn mark(moves: &mut [Move]) {
    let (tail, count) = (moves.iter().position(|step| step.cost == 0), moves.len());
    for (index, step) in moves.iter_mut().enumerate() {
        (step.starts_tail, step.is_last) = (tail == Some(index), index + 1 == count);
    }
}
