//! Where the stream engine's moves come from: a DFA's table, or subsets of an NFA's states that are made on demand.

use automata::{Meter, OverBudget, StateId};

use super::{Edge, Moves};

/// The end of a path in a deterministic automaton, which need not exist as a whole.
///
/// The edges out of a position come by cost and then by letter, so the first one starts its tail.
pub(crate) trait Position: Clone + Send + Sync + 'static {
    /// What all the positions of one automaton share.
    type Table: Send + Sync;

    /// The empty path from `state`.
    fn at(state: StateId, table: &Self::Table) -> Self;

    /// The length of the tail of `state`.
    fn distance(state: StateId, table: &Self::Table) -> usize;

    fn first_edge(&self, table: &Self::Table) -> Option<Edge>;

    /// The edge after `edge`, which leaves this position.
    fn next_edge(&self, edge: Edge, table: &Self::Table) -> Option<Edge>;

    fn edge_of(&self, letter: char, table: &Self::Table) -> Option<Edge>;

    /// The cost of `edge`, which leaves this position.
    fn cost(&self, edge: Edge, table: &Self::Table) -> usize;

    /// Follows `edge`, and returns its cost. Until it is popped, the paths that start with it and cost more than
    /// `slack` may be left out.
    fn push(&mut self, edge: Edge, slack: usize, table: &Self::Table) -> usize;

    /// Goes back over `last`, the path's last edge, and returns its cost.
    fn pop(&mut self, last: Edge, table: &Self::Table) -> usize;

    /// Whether `last`, the path's last edge, is a detour.
    fn ends_in_detour(&self, last: Edge, table: &Self::Table) -> bool;

    fn tail(&self, table: &Self::Table) -> impl Iterator<Item = char>;

    fn tail_len(&self, table: &Self::Table) -> usize;

    /// A number that only positions with the same paths have, if a block may start here.
    fn block_state(&self, last: Option<Edge>, table: &Self::Table) -> Option<StateId>;

    /// The state, if the position is nothing more. Only then may a path change without pushes and pops.
    fn as_state(&self) -> Option<StateId>;

    /// Checks that the memory which the position holds for its path fits the budget.
    fn check_room(&self, meter: &Meter) -> Result<(), OverBudget>;

    /// The endless word `lead · cycle · …` from `state`, cut so that the cycle is a loop on the end of the lead.
    /// Some run must read the word as given in that way.
    fn close_lasso(
        state: StateId,
        lead_and_cycle: [&str; 2],
        table: &Self::Table,
        meter: &mut Meter,
    ) -> Result<[String; 2], OverBudget>;
}

/// An edge, with what its position knew of it.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) edge: Edge,
    pub(crate) cost: u32,
    pub(crate) is_detour: bool,
}

/// The steps that spell `word` from `state`, as far as they exist.
pub(crate) fn spell<P: Position>(
    state: StateId,
    word: impl Iterator<Item = char>,
    table: &P::Table,
) -> impl Iterator<Item = Step> {
    let mut position = P::at(state, table);
    word.map_while(move |letter| {
        let edge = position.edge_of(letter, table)?;
        let cost = position.push(edge, usize::MAX, table) as u32;
        Some(Step { edge, cost, is_detour: position.ends_in_detour(edge, table) })
    })
}

/// In a table that is [cheapest first](Moves::cheapest_first).
impl Position for StateId {
    type Table = Moves;

    fn at(state: StateId, _: &Moves) -> Self {
        state
    }

    fn distance(state: StateId, moves: &Moves) -> usize {
        moves.tail_len(state)
    }

    #[inline(always)]
    fn first_edge(&self, moves: &Moves) -> Option<Edge> {
        moves.first_edge(*self)
    }

    #[inline(always)]
    fn next_edge(&self, edge: Edge, moves: &Moves) -> Option<Edge> {
        moves.next_edge(edge)
    }

    fn edge_of(&self, letter: char, moves: &Moves) -> Option<Edge> {
        moves.spell(*self, std::iter::once(letter)).next()
    }

    #[inline(always)]
    fn cost(&self, edge: Edge, moves: &Moves) -> usize {
        moves.of(edge).cost as usize
    }

    #[inline(always)]
    fn push(&mut self, edge: Edge, _: usize, moves: &Moves) -> usize {
        let step = moves.of(edge);
        *self = step.target;
        step.cost as usize
    }

    #[inline(always)]
    fn pop(&mut self, last: Edge, moves: &Moves) -> usize {
        let step = moves.of(last);
        *self = step.source;
        step.cost as usize
    }

    #[inline(always)]
    fn ends_in_detour(&self, last: Edge, moves: &Moves) -> bool {
        moves.is_detour(last)
    }

    #[inline(always)]
    fn tail(&self, moves: &Moves) -> impl Iterator<Item = char> {
        moves.tail(*self)
    }

    #[inline(always)]
    fn tail_len(&self, moves: &Moves) -> usize {
        moves.tail_len(*self)
    }

    #[inline(always)]
    fn block_state(&self, last: Option<Edge>, moves: &Moves) -> Option<StateId> {
        last.is_none_or(|edge| !moves.is_inside_chain(edge)).then_some(*self)
    }

    #[inline(always)]
    fn as_state(&self) -> Option<StateId> {
        Some(*self)
    }

    #[inline(always)]
    fn check_room(&self, _: &Meter) -> Result<(), OverBudget> {
        Ok(())
    }

    fn close_lasso(
        _: StateId,
        words: [&str; 2],
        _: &Moves,
        _: &mut Meter,
    ) -> Result<[String; 2], OverBudget> {
        Ok(words.map(str::to_owned))
    }
}
