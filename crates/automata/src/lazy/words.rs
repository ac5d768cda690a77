//! Shortlex order without a DFA: a depth-first search for each length.

use std::fmt;

use rustc_hash::FxHashSet;

use super::joined::{Joined, Plan};
use super::operand::Rest;
use crate::construction::sorted_moves;
use crate::{Automaton, Budget, Lengths, LetterRange, Meter, OverBudget, StateId};

/// The bytes of states that are kept before all are dropped.
const CACHE_BYTES: usize = 8 << 20;

/// The words of a [`Language`](crate::Language), by length and then by code point.
///
/// The time between two words has no bound but the budget's steps: a look-around can make a long stretch of
/// words fail late.
pub struct ShortlexWords {
    plan: Plan,
    plan_meter: Meter,
    budget: Budget,
    cache: Cache,
    /// The lengths that have not been started.
    lengths: Lengths,
    search: Search,
    /// One for each letter of `word`, which it may still replace.
    path: Vec<Choice>,
    word: String,
    /// The word that the edits so far have spelled.
    edited: String,
    /// Whether the current length has had a word.
    has_found: bool,
    failure: Option<OverBudget>,
}

struct Cache {
    joined: Joined,
    /// States that have no path of the given kind and length.
    dead_ends: FxHashSet<(StateId, Search)>,
    meter: Meter,
    capacity: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Search {
    length: usize,
    /// Else any path will do, which only shows that there may be longer words.
    must_accept: bool,
}

struct Choice {
    state: StateId,
    /// The letters that have yet to be tried, the last first.
    moves: Vec<(LetterRange, StateId)>,
    /// The bytes of the word before this letter.
    offset: usize,
    has_found: bool,
}

impl Cache {
    fn new(plan: &Plan, budget: &Budget) -> Result<Self, OverBudget> {
        let mut meter = budget.meter("finding the next word");
        let joined = plan.start(&mut meter)?;
        let capacity = meter.bytes() + CACHE_BYTES.min(budget.max_memory() / 4);
        Ok(Self { joined, dead_ends: FxHashSet::default(), meter, capacity })
    }
}

impl ShortlexWords {
    pub(super) fn new(plan: Plan, lengths: Lengths, budget: &Budget) -> Result<Self, OverBudget> {
        Ok(Self {
            cache: Cache::new(&plan, budget)?,
            plan,
            plan_meter: budget.meter("finding the next word"),
            budget: *budget,
            lengths,
            search: Search { length: 0, must_accept: true },
            path: Vec::new(),
            word: String::new(),
            edited: String::new(),
            has_found: true,
            failure: None,
        })
    }

    /// The next word, or `None` after the last. After an error it gives that error again.
    pub fn next_word(&mut self) -> Result<Option<&str>, OverBudget> {
        self.cache.meter.forget_steps();
        match self.failure.clone().map_or_else(|| self.advance(), Err) {
            Ok(has_word) => Ok(has_word.then_some(&self.word)),
            Err(over) => Err(self.failure.insert(over).clone()),
        }
    }

    /// Like [`Self::next_word`], as a change to the word of the edit before: how many letters go from its end, and which
    /// are then put there.
    pub fn next_edit(&mut self) -> Result<Option<(usize, &str)>, OverBudget> {
        if self.next_word()?.is_none() {
            return Ok(None);
        }
        let shared = self.edited.chars().zip(self.word.chars()).take_while(|(old, new)| old == new);
        let kept: usize = shared.map(|(letter, _)| letter.len_utf8()).sum();
        let pops = self.edited.drain(kept..).count();
        self.edited.push_str(&self.word[kept..]);
        Ok(Some((pops, &self.word[kept..])))
    }

    /// Leaves out `word`, which need not be in the language, and all before it. Call it before the first word.
    pub fn after(mut self, word: &str) -> Result<Self, OverBudget> {
        let length = word.chars().count();
        if self.lengths.contains(length) && self.plan.reach(length, &mut self.plan_meter)? {
            self.search = Search { length, must_accept: true };
            self.retrace(word)?;
        }
        self.lengths.min = self.lengths.min.max(length + 1);
        Ok(self)
    }

    fn advance(&mut self) -> Result<bool, OverBudget> {
        while !self.resume()? {
            let length = self.lengths.min;
            let may_go_on = !self.lengths.is_empty()
                && self.plan.reach(length, &mut self.plan_meter)?
                && (self.has_found || self.begin(Search { length, must_accept: false })?);
            if !may_go_on {
                self.lengths = (0..0).into();
                return Ok(false);
            }
            self.lengths.min += 1;
            self.has_found = self.begin(Search { length, must_accept: true })?;
            if self.has_found {
                break;
            }
        }
        Ok(true)
    }

    /// Finds the first path of a search.
    fn begin(&mut self, search: Search) -> Result<bool, OverBudget> {
        self.search = search;
        self.path.clear();
        self.word.clear();
        let start = self.cache.joined.start();
        match (self.is_promising(start, search.length), search.length) {
            (false, _) => Ok(false),
            (true, 0) => Ok(true),
            (true, _) => self.descend(start).and_then(|()| self.resume()),
        }
    }

    fn is_promising(&self, state: StateId, left: usize) -> bool {
        let joined = &self.cache.joined;
        match (self.search.must_accept, left) {
            (true, 0) => joined.is_final(&state),
            (true, _) => joined.may_end(state, Rest::Exactly(left), &self.plan),
            (false, _) => joined.may_end(state, Rest::AtMost(usize::MAX), &self.plan),
        }
    }

    fn descend(&mut self, state: StateId) -> Result<(), OverBudget> {
        let (mut moves, left) = (Vec::new(), self.search.length - self.path.len() - 1);
        self.cache.meter.check_room::<Choice>(self.path.len())?;
        self.cache.meter.spend(32)?;
        sorted_moves(&self.cache.joined, &state, &mut moves, &mut self.cache.meter)?;
        moves.retain(|&(_, target)| self.is_promising(target, left));
        moves.reverse();
        self.path.push(Choice { state, moves, offset: self.word.len(), has_found: false });
        Ok(())
    }

    /// Finds the next path of the current search.
    fn resume(&mut self) -> Result<bool, OverBudget> {
        loop {
            let left = self.search.length - self.path.len();
            let Some(choice) = self.path.last_mut() else { return Ok(false) };
            self.word.truncate(choice.offset);
            let Some((letters, target)) = choice.moves.pop() else {
                self.retreat(left + 1)?;
                continue;
            };
            if left > 0 && self.cache.dead_ends.contains(&(target, Search { length: left, ..self.search })) {
                continue;
            }
            choice.moves.extend(
                letters.letters().nth(1).map(|next| (LetterRange::new(next, letters.last()), target)),
            );
            self.word.push(letters.first());
            if left == 0 {
                choice.has_found = true;
                return Ok(true);
            }
            let target =
                if self.cache.meter.bytes() > self.cache.capacity { self.renew_cache()? } else { target };
            self.descend(target)?;
        }
    }

    fn retreat(&mut self, length: usize) -> Result<(), OverBudget> {
        let done = self.path.pop().expect("a choice is open");
        if done.has_found {
            self.path.last_mut().into_iter().for_each(|parent| parent.has_found = true);
            return Ok(());
        }
        self.cache.dead_ends.insert((done.state, Search { length, ..self.search }));
        self.cache.meter.hold::<(StateId, Search)>(2)
    }

    /// Drops all states, builds those along the word again, and gives the one after it.
    fn renew_cache(&mut self) -> Result<StateId, OverBudget> {
        let steps = self.cache.meter.steps();
        self.cache = Cache::new(&self.plan, &self.budget)?;
        self.cache.meter.spend(steps)?;
        let state = self.retrace(&self.word.clone())?.expect("the word was on a path");
        // A long word must not fill the cache on its own.
        self.cache.capacity = self.cache.capacity.max(2 * self.cache.meter.bytes());
        Ok(state)
    }

    /// Puts the search just past the paths up to `letters`. Gives the state after them, if they are on a path.
    fn retrace(&mut self, letters: &str) -> Result<Option<StateId>, OverBudget> {
        self.path.clear();
        self.word.clear();
        let mut state = self.cache.joined.start();
        for letter in letters.chars() {
            self.descend(state)?;
            let choice = self.path.last_mut().expect("a choice was just opened");
            let taken = choice.moves.iter().find(|(letters, _)| letters.contains(letter)).map(|&(_, to)| to);
            let later = (letter..=char::MAX).nth(1).map(|next| LetterRange::new(next, char::MAX));
            choice.moves =
                choice.moves.iter().filter_map(|&(all, to)| Some((all.intersection(later?)?, to))).collect();
            // Its earlier letters are not tried, so it must not be taken for a dead end.
            choice.has_found = true;
            self.word.push(letter);
            let Some(target) = taken else { return Ok(None) };
            state = target;
        }
        Ok(Some(state))
    }
}

impl Iterator for ShortlexWords {
    type Item = Result<String, OverBudget>;

    /// It ends after an error.
    fn next(&mut self) -> Option<Self::Item> {
        self.failure.is_none().then(|| self.next_word().map(|word| word.map(str::to_owned)).transpose())?
    }
}

impl fmt::Debug for ShortlexWords {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ShortlexWords").field("word", &self.word).finish_non_exhaustive()
    }
}
