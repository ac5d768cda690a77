//! The words of an NFA by length, then by code point.

use std::sync::Arc;

use automata::{OverBudget, StateId};
use rustc_hash::FxHashSet;

use super::shortlex_walk::Shortlex;
use crate::Error;
use crate::tables::Paths;
use crate::turns::{PartWalk, Request, Turn, Work};

/// A depth-first walk of sets of states. A set keeps only the states that may end a word of the wanted length.
#[derive(Clone)]
pub(crate) struct SubsetWalk {
    paths: Arc<Paths>,
    start: StateId,
    length: usize,
    /// The shortest length not yet started.
    next_length: Option<usize>,
    max_length: usize,
    /// One for each prefix of `path`, with their sets end to end in `members`.
    levels: Vec<Level>,
    members: Vec<StateId>,
    path: Vec<char>,
    /// How many levels have had a word found through them.
    productive: usize,
    /// How many letters of the path are still those of `word`.
    unchanged: usize,
    word: Vec<char>,
    /// States with no path of this length to a goal. Each set that leads nowhere adds one, which bounds the delay.
    dead_ends: FxHashSet<(StateId, usize)>,
    targets: Vec<StateId>,
}

#[derive(Clone, Copy)]
struct Level {
    /// Where its set starts.
    start: usize,
    /// The first letter that has not been tried.
    untried: Option<char>,
}

impl SubsetWalk {
    pub(crate) fn new(paths: Paths, start: StateId, request: &Request) -> Self {
        Self {
            next_length: paths.next_length(start, request.lengths.min),
            paths: Arc::new(paths),
            start,
            length: 0,
            max_length: request.lengths.max.unwrap_or(usize::MAX),
            levels: Vec::new(),
            members: Vec::new(),
            path: Vec::new(),
            productive: 0,
            unchanged: 0,
            word: Vec::new(),
            dead_ends: FxHashSet::default(),
            targets: Vec::new(),
        }
    }

    /// Goes down by the next letter of `level`, the last, that may leave a path of `rest` letters. Returns whether
    /// there is one.
    fn descend(&mut self, level: Level, rest: usize) -> bool {
        let Some(untried) = level.untried else { return false };
        let steps = self.members[level.start..].iter().flat_map(|&member| self.paths.moves.from(member));
        let mut least: Option<char> = None;
        for step in steps.filter(|step| step.letters.last() >= untried) {
            let letter = step.letters.first().max(untried);
            if least.is_none_or(|least| letter <= least)
                && self.paths.next_length(step.target, rest) == Some(rest)
                && !self.dead_ends.contains(&(step.target, rest))
            {
                if least.replace(letter) != Some(letter) {
                    self.targets.clear();
                }
                self.targets.push(step.target);
            }
        }
        let Some(letter) = least else { return false };
        self.targets.sort_unstable();
        self.targets.dedup();
        self.levels[self.path.len()].untried = (letter..=char::MAX).nth(1);
        self.levels.push(Level { start: self.members.len(), untried: Some('\0') });
        self.members.extend_from_slice(&self.targets);
        self.path.push(letter);
        true
    }

    /// Leaves `level`, the last.
    fn ascend(&mut self, level: Level) {
        self.members.truncate(level.start);
        self.levels.pop();
        self.path.pop();
        self.productive = self.productive.min(self.levels.len());
        self.unchanged = self.unchanged.min(self.path.len());
    }
}

impl Shortlex for SubsetWalk {
    fn word(&self) -> &[char] {
        &self.word
    }

    fn write_next(&mut self, longest: usize, work: &mut Work) -> Result<bool, OverBudget> {
        loop {
            work.steps += 1;
            let Some(&level) = self.levels.last() else {
                let Some(length) = self.next_length.filter(|&length| length <= longest.min(self.max_length))
                else {
                    return Ok(false);
                };
                work.meter.check_room::<(Level, StateId, [char; 3])>(length.saturating_mul(2))?;
                (self.length, self.next_length) = (length, self.paths.next_length(self.start, length + 1));
                self.levels.push(Level { start: 0, untried: Some('\0') });
                self.members.push(self.start);
                continue;
            };
            work.meter.tick(self.members.len() - level.start)?;
            let Some(rest) = (self.length - self.path.len()).checked_sub(1) else {
                let kept = std::mem::replace(&mut self.unchanged, self.length);
                work.script.retype(&mut self.word, kept, self.path[kept..].iter().copied());
                self.productive = self.levels.len();
                self.ascend(level);
                return Ok(true);
            };
            if self.descend(level, rest) {
                // Each vector may reserve double.
                let bytes = size_of_val(&*self.members) + self.length * size_of::<(Level, [char; 3])>();
                work.meter.check_room::<[u8; 2]>(bytes)?;
                continue;
            }
            if self.productive < self.levels.len() {
                // While the set grows, it holds its old table and one of twice the size.
                work.meter.hold::<[(StateId, usize); 3]>(self.members.len() - level.start)?;
                self.dead_ends.extend(self.members[level.start..].iter().map(|&member| (member, rest + 1)));
            }
            self.ascend(level);
        }
    }
}

impl PartWalk for SubsetWalk {
    type Shared = ();

    fn advance(&mut self, (): &mut (), work: &mut Work) -> Result<Turn, Error> {
        Ok(self.turn(work)?)
    }
}
