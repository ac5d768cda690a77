//! Which lengths of path lead from a state to a goal.
//!
//! A table of every length would be quadratic. Each state keeps only its shortest and longest path and the
//! step between lengths, which is exact for most languages. Where it is not, a walk finds the dead end once
//! and remembers it.

use automata::{ByState, Meter, OverBudget, StateId, acyclic_order};
use num_integer::Integer;

use super::Moves;

#[derive(Debug)]
pub(crate) struct Paths {
    pub(crate) moves: Moves,
    reaches: Vec<Reach>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Reach {
    /// `None` if a loop lies ahead.
    longest: Option<u32>,
    /// Divides the difference of any two lengths. It is 0 if there is just one.
    stride: u32,
    /// The number of paths, if no loop lies ahead. It saturates.
    count: u32,
}

impl Paths {
    pub(crate) fn new(moves: Moves, meter: &mut Meter) -> Result<Self, OverBudget> {
        let states = moves.state_count();
        meter.hold::<u8>(moves.bytes() + states * size_of::<Reach>())?;
        let sources =
            ByState::within(states, moves.all().iter().map(|step| (step.target, step.source)), meter)?;
        let mut reaches = vec![Reach::default(); states];

        // The states with no loop ahead, each after all its targets.
        for state in acyclic_order(states, |state| sources.of(state).iter().copied(), meter)? {
            meter.tick(1 + moves.from(state).len())?;
            let onward = moves.from(state).iter().filter_map(|step| reaches[step.target.index()].longest);
            reaches[state.index()].longest = Some(onward.max().map_or(0, |longest| longest + 1));
            let counts = moves
                .from(state)
                .iter()
                .map(|step| reaches[step.target.index()].count.saturating_mul(step.letters.count()));
            reaches[state.index()].count =
                counts.fold(u32::from(moves.distance(state) == Some(0)), u32::saturating_add);
        }

        // A path is longer than the shortest by the sum of its costs. A stride can shrink only log n times.
        for step in moves.all() {
            meter.tick(1)?;
            let stride = &mut reaches[step.source.index()].stride;
            *stride = stride.gcd(&step.cost);
        }
        let mut changed: Vec<StateId> = moves.nearest_first().to_vec();
        while let Some(state) = changed.pop() {
            meter.tick(1 + sources.of(state).len())?;
            for &source in sources.of(state) {
                let stride = reaches[source.index()].stride.gcd(&reaches[state.index()].stride);
                if std::mem::replace(&mut reaches[source.index()].stride, stride) != stride {
                    changed.push(source);
                }
            }
        }
        Ok(Self { moves, reaches })
    }

    /// The length of the longest path from `state`, or `usize::MAX` if there is no longest.
    #[inline]
    pub(crate) fn longest(&self, state: StateId) -> usize {
        self.reaches[state.index()].longest.map_or(usize::MAX, |longest| longest as usize)
    }

    /// The number of paths from `state`, which must lead to no loop. It saturates.
    pub(crate) fn count(&self, state: StateId) -> usize {
        self.reaches[state.index()].count as usize
    }

    /// The first length from `min` on that a path from `state` may have.
    #[inline]
    pub(crate) fn next_length(&self, state: StateId, min: usize) -> Option<usize> {
        let shortest = self.moves.distance(state)?;
        if min <= shortest {
            return Some(shortest);
        }
        let stride = self.reaches[state.index()].stride as usize;
        let length = if stride == 1 {
            min
        } else {
            (min - shortest).checked_next_multiple_of(stride)?.checked_add(shortest)?
        };
        (length <= self.longest(state)).then_some(length)
    }
}
