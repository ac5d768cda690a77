//! How many words lie below a node of a walk, so that a jump can pass over it.
//!
//! That depends only on the node's state and its *slack*, the letters that it has to spare beyond its shortest way
//! to a goal. Only the pairs that a jump meets are counted. A count stops once it is longer than the jump, so a
//! short jump among long words needs no long numbers.

use automata::{BigUint, Meter, OverBudget, StateId};
use rustc_hash::FxHashMap;

use super::{Edge, Move, Moves};

/// How many words a path to a goal stands for, given the slack that it leaves.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Weight {
    /// One if it leaves none.
    Exact,
    /// One, and slack is not counted. The moves must have no loop.
    Once,
    /// One for each number of pads, of `pad` letters each, that leaves at most `spread`.
    Padded { pad: usize, spread: usize },
}

impl Weight {
    /// The tally of the empty path from `state`.
    pub(crate) fn of_ending(self, moves: &Moves, state: StateId, slack: usize) -> Tally {
        if moves.tail_len(state) == 0 { self.of_path(slack) } else { Tally::default() }
    }

    /// The tally of one path.
    pub(crate) fn of_path(self, slack: usize) -> Tally {
        let words = match self {
            Self::Exact => usize::from(slack == 0),
            Self::Once => 1,
            Self::Padded { pad, spread } => slack / pad + 1 - slack.saturating_sub(spread).div_ceil(pad),
        };
        Tally { words: words.into(), turns: words > 1 }
    }

    /// The slack that is left after `step`, if that fits.
    pub(crate) fn after(self, slack: usize, step: &Move) -> Option<usize> {
        if self == Self::Once { Some(0) } else { slack.checked_sub(step.cost as usize) }
    }
}

/// The words of some paths.
#[derive(Clone, Default)]
pub(crate) struct Tally {
    pub(crate) words: BigUint,
    /// Whether an odd number of the paths have several words. Each such path turns the direction of padding.
    pub(crate) turns: bool,
}

impl Tally {
    pub(crate) fn add(&mut self, other: &Self, times: &BigUint) {
        self.words += &other.words * times;
        self.turns ^= other.turns && times.bit(0);
    }
}

type Node = (StateId, usize);

/// The tallies of one table of moves, which it is handed at each call.
pub(crate) struct Counts {
    /// A count above this is not exact, but stays above it.
    cap: Option<BigUint>,
    known: FxHashMap<Weight, FxHashMap<Node, Tally>>,
}

impl Counts {
    pub(crate) fn new(cap: Option<&BigUint>) -> Self {
        Self { cap: cap.cloned(), known: FxHashMap::default() }
    }

    /// The words of the paths from a state that cost at most a slack.
    pub(crate) fn below(
        &mut self,
        moves: &Moves,
        node: Node,
        weight: Weight,
        meter: &mut Meter,
    ) -> Result<&Tally, OverBudget> {
        let known = self.known.entry(weight).or_default();
        // Each node that is being counted, with the moves yet to be added and the tally so far.
        let open =
            |node @ (state, slack): Node| (node, moves.from(state), weight.of_ending(moves, state, slack));
        let mut stack = Vec::from_iter((!known.contains_key(&node)).then(|| open(node)));
        while let Some((node, steps, tally)) = stack.last_mut() {
            meter.spend(16 + tally.words.bits() as usize / 64)?;
            let excess = self.cap.as_ref().filter(|&cap| tally.words > *cap);
            let Some((step, rest)) = steps.split_first().filter(|_| excess.is_none()) else {
                let words = excess.map_or_else(|| std::mem::take(&mut tally.words), |cap| cap + 1_u32);
                // While the table grows, it holds its old entries and room for twice as many.
                meter.hold::<(Node, Tally)>(3)?;
                meter.hold::<u8>(words.bits() as usize / 8)?;
                known.insert(*node, Tally { words, turns: tally.turns });
                stack.pop();
                continue;
            };
            if let Some(onward) = weight.after(node.1, step).map(|slack| (step.target, slack)) {
                let Some(below) = known.get(&onward) else {
                    meter.check_room::<(Node, &[Move], Tally)>(2 * stack.len())?;
                    stack.push(open(onward));
                    continue;
                };
                tally.add(below, &step.letters.count().into());
            }
            *steps = rest;
        }
        Ok(&known[&node])
    }

    /// The number of paths of `length` letters from `state` to a goal.
    pub(crate) fn paths(
        &mut self,
        moves: &Moves,
        state: StateId,
        length: usize,
        meter: &mut Meter,
    ) -> Result<BigUint, OverBudget> {
        let Some(slack) = length.checked_sub(moves.tail_len(state)) else { return Ok(BigUint::ZERO) };
        Ok(self.below(moves, (state, slack), Weight::Exact, meter)?.words.clone())
    }

    /// The one of those paths that has `rank` others before it, in the order of the moves.
    pub(crate) fn path(
        &mut self,
        moves: &Moves,
        state: StateId,
        length: usize,
        mut rank: BigUint,
        meter: &mut Meter,
    ) -> Result<Vec<Edge>, OverBudget> {
        let mut path: Vec<Edge> = Vec::new();
        let mut next = moves.first_edge(state);
        while path.len() < length {
            let edge = next.expect("the rank is below the number of paths");
            let (step, rest) = (moves.of(edge), length - path.len() - 1);
            let each = self.paths(moves, step.target, rest, meter)?;
            let passed = whole_groups(&rank, &each, &step.letters.count().into());
            rank -= each * &passed;
            next = match moves.edge_after(edge, usize::try_from(passed).expect("a move has few letters")) {
                Some(edge) => {
                    path.push(edge);
                    moves.first_edge(step.target)
                }
                None => moves.next_move(edge),
            };
        }
        Ok(path)
    }
}

/// How many of the `groups`, of `each` words, lie wholly within the first `words`.
pub(crate) fn whole_groups(words: &BigUint, each: &BigUint, groups: &BigUint) -> BigUint {
    if each * groups <= *words { groups.clone() } else { words / each }
}
