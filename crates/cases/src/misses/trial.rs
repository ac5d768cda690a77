//! One slip in one word, which may or may not make a miss.

use automata::{Meter, OverBudget, StateId};
use itertools::Itertools;

use super::fault::{Miss, Slip};
use crate::paths::{BranchId, Route, Routes};

/// The longest stretch that is dropped or doubled.
const LONGEST_STRETCH: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Change {
    CutBefore,
    Drop,
    Double,
    /// Drops the shortest stretch that the word allows twice, or has twice.
    DropStretch,
    /// Doubles the shortest stretch that the word can do without, or has twice.
    DoubleStretch,
    /// Drops all the letters before this one.
    DropStart,
    Neighbour(char),
    Stranger(char),
    Prepend(char),
    Append(char),
}

/// Which word a change is made in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    /// The shortest that takes `branch`, between the branches that are given.
    Branch { branch: BranchId, before: Option<BranchId>, after: Option<BranchId> },
    /// The shortest that ends in this state.
    End(StateId),
}

impl Place {
    /// The word's route, and the position of the change in it.
    pub(crate) fn route(self, routes: &Routes<'_>) -> Option<(Route, usize)> {
        match self {
            Self::Branch { branch, before, after } => {
                let middle = [before, Some(branch), after].into_iter().flatten().collect_vec();
                let (route, start) = routes.through(routes.branches[middle[0]].source, &middle)?;
                Some((route, start + usize::from(before.is_some())))
            }
            Self::End(state) => routes.ending_in(state).map(|route| (route, 0)),
        }
    }
}

pub(crate) type Trial = (Place, Change);

/// The text that a trial makes, if it can be made. It may still be a word.
pub(crate) fn attempt(
    routes: &Routes<'_>,
    (place, change): Trial,
    meter: &mut Meter,
) -> Result<Option<Miss>, OverBudget> {
    meter.spend(16 + routes.lengths.min)?;
    let Some((route, at)) = place.route(routes) else { return Ok(None) };
    meter.spend(8 * route.len())?;
    let source = route.iter().map(|&branch| routes.class(branch).readable).collect_vec();
    // The end of the shortest stretch from `at` that the word has twice, or that it allows `times` times.
    let stretch_end = |times: usize| {
        let state = routes.node_after(&route[..at]).state;
        (at + 1..=source.len().min(at + LONGEST_STRETCH)).find(|&end| {
            let (stretch, rest) = (&source[at..end], &source[end..]);
            let mut letters = std::iter::repeat_n(stretch, times).flatten().chain(rest);
            let last = letters.try_fold(state, |state, &letter| routes.dfa.step(state, letter));
            (rest.starts_with(stretch) && !stretch.iter().all_equal())
                || last.is_some_and(|last| routes.dfa.is_final(last))
        })
    };
    let (slip, removed, inserted): (Slip, _, &[char]) = match &change {
        Change::CutBefore => (Slip::CutShort, at..source.len(), &[]),
        Change::Drop => (Slip::Dropped, at..at + 1, &[]),
        Change::DropStart => (Slip::Dropped, 0..at, &[]),
        Change::Double => (Slip::Doubled, at..at, &source[at..=at]),
        Change::DropStretch => match stretch_end(2) {
            Some(end) => (Slip::Dropped, at..end, &[]),
            None => return Ok(None),
        },
        Change::DoubleStretch => match stretch_end(0) {
            Some(end) => (Slip::Doubled, at..at, &source[at..end]),
            None => return Ok(None),
        },
        Change::Neighbour(letter) => (Slip::OutsideRange, at..at + 1, std::slice::from_ref(letter)),
        Change::Stranger(letter) => (Slip::OtherClass, at..at + 1, std::slice::from_ref(letter)),
        Change::Prepend(letter) => (Slip::Added, 0..0, std::slice::from_ref(letter)),
        Change::Append(letter) => (Slip::Added, source.len()..source.len(), std::slice::from_ref(letter)),
    };
    Ok(Some(Miss::of(&source, slip, removed, inserted)))
}
