//! The sizes of small subtrees.

use std::sync::Arc;

use automata::StateId;

use super::SLACKS;
use crate::shared::graph::Moves;

/// For each state and small slack, how many words lead to a goal and use up just that slack. Counts saturate.
#[derive(Clone)]
pub(super) struct SubtreeSizes(Arc<[[u16; SLACKS]]>);

impl SubtreeSizes {
    /// Left empty if it would take more than `room` bytes: in so large an automaton, little repeats.
    pub(super) fn new(moves: &Moves, room: usize) -> Self {
        if moves.state_count() * size_of::<[u16; SLACKS]>() > room {
            return Self(Arc::default());
        }
        let mut counts = vec![[0_u16; SLACKS]; moves.state_count()];
        for slack in 0..SLACKS {
            // A move that costs nothing leads nearer to a goal, so its count is ready.
            for &state in moves.nearest_first() {
                let onward = moves.from(state).iter().filter_map(|step| {
                    let count = counts[step.target.index()][slack.checked_sub(step.cost as usize)?];
                    Some(u64::from(count) * u64::from(step.letters.count()))
                });
                let count = onward.sum::<u64>() + u64::from(slack == 0 && moves.distance(state) == Some(0));
                counts[state.index()][slack] = count.try_into().unwrap_or(u16::MAX);
            }
        }
        Self(counts.into())
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.0)
    }

    #[inline]
    pub(super) fn exactly(&self, state: StateId, slack: usize) -> usize {
        self.0[state.index()].get(slack).map_or(usize::MAX, |&count| count.into())
    }

    #[inline]
    pub(super) fn up_to(&self, state: StateId, slack: usize) -> usize {
        let counts = self.0[state.index()].get(..=slack);
        counts.map_or(usize::MAX, |counts| counts.iter().map(|&count| usize::from(count)).sum())
    }
}
