//! The choices that a search for words of one length meets, in a cache of bounded size.
//!
//! A *node* is a state with a number of letters still to come. Its *ways* are the moves that may yet lead to a word.

use rustc_hash::FxHashMap;

use super::joined::{Joined, Plan};
use super::operand::Rest;
use crate::construction::sorted_moves;
use crate::{Automaton, LetterRange, Meter, OverBudget, StateId};

/// The bytes of states and nodes that are kept before all are dropped.
const CACHE_BYTES: usize = 64 << 20;
/// The node after the last letter.
const END: u32 = 0;

/// The paths that are searched for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Goal {
    pub(super) length: usize,
    /// If false, a path may end in any state. That only shows that there may be longer words.
    pub(super) must_accept: bool,
}

/// A node on the path of a search.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) node: u32,
    /// The ways that have not been left behind.
    pub(super) ways: (u32, u32),
    /// The last letter that was tried.
    pub(super) letter: Option<char>,
    pub(super) has_found: bool,
}

#[derive(Clone, Copy)]
struct Node {
    state: StateId,
    /// Its place in [`Cache::ways`], once it has been opened. It is empty for a dead end.
    ways: Option<(u32, u32)>,
}

#[derive(Default)]
struct Cache {
    /// `None` only while it is being replaced.
    joined: Option<Joined>,
    names: FxHashMap<(StateId, u32, bool), u32>,
    nodes: Vec<Node>,
    ways: Vec<(LetterRange, u32)>,
}

pub(super) struct SearchTree {
    plan: Plan,
    cache: Cache,
    pub(super) meter: Meter,
    /// What the meter holds apart from the cache, and in all when the cache is full.
    kept_bytes: usize,
    full_bytes: usize,
    /// The longest path that the meter holds room for.
    longest: usize,
    /// Room for the moves of one state.
    moves: Vec<(LetterRange, StateId)>,
}

impl SearchTree {
    pub(super) fn new(plan: Plan, mut meter: Meter) -> Result<Self, OverBudget> {
        meter.rename("finding the next word");
        let (kept_bytes, (cache, moves)) = (meter.bytes(), Default::default());
        let mut tree = Self { plan, cache, meter, kept_bytes, full_bytes: 0, longest: 0, moves };
        tree.forget()?;
        tree.make_room();
        Ok(tree)
    }

    /// Prepares for paths of this length. False means that no word is that long, or longer.
    pub(super) fn reach(&mut self, length: usize) -> Result<bool, OverBudget> {
        let before = self.meter.bytes();
        let is_possible = self.plan.reach(length, &mut self.meter)?;
        if is_possible && length > self.longest {
            // A node numbers its letters in 32 bits. The path and three copies of its word may each double.
            let added = if u32::try_from(length).is_ok() { length - self.longest } else { usize::MAX };
            self.meter.hold::<[(Choice, [char; 3]); 2]>(added)?;
            self.longest = length;
        }
        self.kept_bytes += self.meter.bytes() - before;
        self.full_bytes += self.meter.bytes() - before;
        Ok(is_possible)
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.meter.bytes() > self.full_bytes
    }

    /// Drops all states and nodes.
    pub(super) fn forget(&mut self) -> Result<(), OverBudget> {
        self.cache = Cache::default();
        self.meter.release::<u8>(self.meter.bytes() - self.kept_bytes);
        self.cache.joined = Some(self.plan.start(&mut self.meter)?);
        self.cache.nodes.push(Node { state: StateId::START, ways: None });
        Ok(())
    }

    /// Lets the cache grow beyond what it holds now. A long word must not fill it on its own.
    pub(super) fn make_room(&mut self) {
        let room = CACHE_BYTES.min(self.meter.budget().max_memory() / 4);
        self.full_bytes = self.meter.bytes().saturating_add(room.max(self.meter.bytes() - self.kept_bytes));
    }

    /// The node before the first letter, unless it plainly leads nowhere.
    pub(super) fn root(&mut self, goal: Goal) -> Result<Option<u32>, OverBudget> {
        self.meter.spend(32)?;
        self.node(StateId::START, goal)
    }

    /// Enters a node, which has `goal.length` letters to go.
    #[inline]
    pub(super) fn open(&mut self, node: u32, goal: Goal) -> Result<Choice, OverBudget> {
        self.meter.spend(16)?;
        let ways = self.cache.nodes[node as usize].ways.map_or_else(|| self.find_ways(node, goal), Ok)?;
        Ok(Choice { node, ways, letter: None, has_found: false })
    }

    /// Leaves a node whose letters have all been tried.
    #[inline]
    pub(super) fn close(&mut self, choice: Choice) -> Result<(), OverBudget> {
        if choice.has_found {
            return Ok(());
        }
        self.cache.nodes[choice.node as usize].ways = Some((0, 0));
        // Dead ends fill the cache again and again, which takes longer than their moves.
        self.meter.spend(384)
    }

    /// Moves on to the next letter that is not known to lead to a dead end, and gives it with its node.
    #[inline]
    pub(super) fn next_letter(&self, choice: &mut Choice) -> Option<(char, u32)> {
        while let Some(&(letters, child)) = self.ways(choice).first() {
            let next = match choice.letter {
                Some(last) if last >= letters.first() => (last..=letters.last()).nth(1),
                _ => Some(letters.first()),
            };
            if let Some(letter) = next.filter(|_| self.cache.nodes[child as usize].ways != Some((0, 0))) {
                choice.letter = next;
                return Some((letter, child));
            }
            choice.ways.0 += 1;
        }
        None
    }

    /// The letters of the ways that have not been left behind.
    #[inline]
    pub(super) fn letters_from(&self, choice: &Choice) -> impl Iterator<Item = LetterRange> + use<'_> {
        self.ways(choice).iter().map(|&(letters, _)| letters)
    }

    pub(super) fn child(&self, choice: &Choice, letter: char) -> Option<u32> {
        self.ways(choice).iter().find(|(letters, _)| letters.contains(letter)).map(|&(_, child)| child)
    }

    #[inline]
    fn ways(&self, choice: &Choice) -> &[(LetterRange, u32)] {
        &self.cache.ways[choice.ways.0 as usize..choice.ways.1 as usize]
    }

    #[cold]
    fn find_ways(&mut self, node: u32, goal: Goal) -> Result<(u32, u32), OverBudget> {
        let Cache { joined, nodes, ways, .. } = &mut self.cache;
        let (joined, state, first) =
            (joined.as_ref().expect("the cache is whole"), nodes[node as usize].state, ways.len());
        if goal == (Goal { length: 1, must_accept: true }) {
            joined.last_letters(state, &mut self.meter, |letters| ways.push((letters, END)))?;
        } else {
            sorted_moves(joined, &state, &mut self.moves, &mut self.meter)?;
            self.meter.spend(8 * self.moves.len())?;
            for index in 0..self.moves.len() {
                let (letters, target) = self.moves[index];
                let child = self.node(target, Goal { length: goal.length - 1, ..goal })?;
                self.cache.ways.extend(child.map(|child| (letters, child)));
            }
        }
        // Ways are numbered in 32 bits.
        let end = u32::try_from(self.cache.ways.len()).ok();
        self.meter.hold::<[(LetterRange, u32); 2]>(end.map_or(usize::MAX, |end| end as usize - first))?;
        let ways = (first as u32, self.cache.ways.len() as u32);
        self.cache.nodes[node as usize].ways = Some(ways);
        Ok(ways)
    }

    fn node(&mut self, state: StateId, goal: Goal) -> Result<Option<u32>, OverBudget> {
        let Cache { joined, names, nodes, .. } = &mut self.cache;
        let (joined, key) =
            (joined.as_ref().expect("the cache is whole"), (state, goal.length as u32, goal.must_accept));
        let rest = match (goal.must_accept, goal.length) {
            (true, 0) => return Ok(joined.is_final(&state).then_some(END)),
            (true, length) => Rest::Exactly(length),
            (false, _) => Rest::AtMost(usize::MAX),
        };
        if let Some(&known) = names.get(&key) {
            return Ok(Some(known));
        }
        let is_promising = joined.may_end(state, rest, &self.plan);
        if !is_promising || goal.length == 0 {
            return Ok(is_promising.then_some(END));
        }
        self.meter.hold::<([Node; 2], [((StateId, u32, bool), u32); 3])>(1)?;
        names.insert(key, nodes.len() as u32);
        nodes.push(Node { state, ways: None });
        Ok(Some(nodes.len() as u32 - 1))
    }
}
