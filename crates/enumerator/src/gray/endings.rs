//! How much of a word's right end can differ from its neighbour's.
//!
//! An *ending* leads from a node of a trie to a final state, and a *fork* is a node that has two endings with no
//! first letter in common. Consecutive words part at a fork, and each has at most two real detours after it.

use automata::{Dfa, Meter, OverBudget, ShortestPaths, StateId};
use itertools::Itertools;

use crate::tables::plan::Plan;
use crate::tables::{Move, Moves};

/// The lengths of the longest endings in the tries of a plan.
#[derive(Default)]
pub(super) struct Endings {
    /// From any node, with at most three real detours.
    pub(super) anywhere: usize,
    /// From a fork, with at most one and with at most two.
    pub(super) after_fork: [usize; 2],
    /// The most that those two add up to at one fork.
    pub(super) around_fork: usize,
}

/// The length of the longest ending with at most 0, 1, 2 and 3 real detours, where there is one.
type Longest = [Option<usize>; 4];

impl Endings {
    pub(super) fn of(dfa: &Dfa, plan: &Plan, meter: &mut Meter) -> Result<Self, OverBudget> {
        let moves = &plan.moves;
        meter.hold::<Longest>(dfa.state_count())?;
        let mut longest: Vec<Longest> = vec![Longest::default(); dfa.state_count()];
        for detours in 0..4 {
            // A tail leads nearer to a final state, so its ending is ready.
            for &state in moves.nearest_first() {
                meter.tick(1 + moves.from(state).len())?;
                longest[state.index()][detours] = longest_ending(moves, &longest, state, None, detours);
            }
        }
        let choices = |state: StateId| {
            u32::from(dfa.is_final(state))
                + moves.from(state).iter().map(|step| step.letters.count()).sum::<u32>()
        };

        let (mut endings, mut off_pad) = (Self::default(), vec![false; dfa.state_count()]);
        for anchor in plan.parts.iter().flat_map(|part| &part.anchors) {
            off_pad[anchor.state.index()] |= anchor.pad.is_empty();
            let pad = moves.spell(anchor.state, anchor.pad.iter().copied()).collect_vec();
            // The whole pad is not in the trie.
            let mut below = Longest::default();
            for (depth, &edge) in pad.iter().enumerate().rev() {
                let (state, letter) = (moves.of(edge).source, Some(edge.letter));
                meter.tick(moves.from(state).len())?;
                let is_real = moves.is_detour(edge) && depth + 1 != anchor.last_detour;
                let is_fork = choices(state) - u32::from(below[1].is_none()) > 1;
                below = std::array::from_fn(|detours| {
                    let along = detours.checked_sub(is_real.into()).and_then(|left| below[left]);
                    longest_ending(moves, &longest, state, letter, detours)
                        .max(along.map(|length| length + 1))
                });
                endings.include(below, is_fork);
                moves_besides(moves, state, letter).for_each(|step| off_pad[step.target.index()] = true);
            }
        }
        let off_pad =
            ShortestPaths::from_goals(dfa, dfa.states().filter(|state| off_pad[state.index()]), meter)?;
        for &state in off_pad.reached() {
            endings.include(longest[state.index()], choices(state) > 1);
        }
        Ok(endings)
    }

    fn include(&mut self, longest: Longest, is_fork: bool) {
        // A node of the pad may have no ending, and then adds no letter to any script.
        let [_, Some(one), Some(two), Some(three)] = longest else { return };
        self.anywhere = self.anywhere.max(three);
        if is_fork {
            self.after_fork = [self.after_fork[0].max(one), self.after_fork[1].max(two)];
            self.around_fork = self.around_fork.max(one + two);
        }
    }
}

/// The longest ending from `state` that does not start with `barred`, given those from its targets.
fn longest_ending(
    moves: &Moves,
    longest: &[Longest],
    state: StateId,
    barred: Option<char>,
    detours: usize,
) -> Option<usize> {
    let tail = moves.tail(state).next().filter(|&letter| Some(letter) != barred);
    let onward = moves_besides(moves, state, barred).filter_map(|step| {
        let is_detour = tail != Some(step.letters.first());
        Some(1 + longest[step.target.index()][detours.checked_sub(is_detour.into())?]?)
    });
    onward.chain((moves.tail_len(state) == 0).then_some(0)).max()
}

/// The moves of `state` that have a letter other than `barred`.
fn moves_besides(moves: &Moves, state: StateId, barred: Option<char>) -> impl Iterator<Item = &Move> {
    moves
        .from(state)
        .iter()
        .filter(move |step| step.letters.count() > 1 || Some(step.letters.first()) != barred)
}
