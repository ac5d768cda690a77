//! Cover automata: loops found in a DFA that has them written out.
//!
//! A *cover* of a language is a DFA that has the same words in a window of lengths, and any words outside it.
//! `[01]*` covers `[01]{30}` at length 30. The search is greedy: it *folds* a state onto a later one that goes on in
//! the same way, and keeps the fold that leaves the fewest states without adding a word to the window. Only the
//! search is a heuristic. Each fold is checked exactly.

use std::collections::VecDeque;

use automata::{Budget, Dfa, Lengths, Meter, OverBudget, StateId};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::fold::Fold;
use super::trial::if_affordable;

/// The search may look at this many transitions and some more for each of the DFA's, but not at more than the most.
const BASE_EFFORT: usize = 1 << 17;
const EFFORT_PER_TRANSITION: usize = 64;
const MOST_EFFORT: usize = 1 << 23;
/// The most states that one state is tried with.
const PARTNERS: usize = 64;

/// Near the end of the window, states of different loops have the same few words left, and so are one state already.
/// A fold that reaches them can tie those loops together. So the search runs with each of these margins: the letters
/// before the end that it leaves to later folds.
const MARGINS: [usize; 2] = [0, 12];

/// Smaller minimal DFAs, with loops, that have the words of `dfa` whose length is in `window`.
pub(super) fn covers(dfa: &Dfa, window: Lengths, budget: &Budget) -> Result<Vec<Dfa>, OverBudget> {
    let effort = MOST_EFFORT.min(BASE_EFFORT + EFFORT_PER_TRANSITION * dfa.transition_count());
    let mut covers: Vec<Dfa> = Vec::new();
    for margin in MARGINS.into_iter().filter(|&margin| margin == 0 || window.max.is_some()) {
        let mut search =
            Search { window, margin, effort, budget, meter: budget.meter("looking for a cover") };
        let mut cover: Option<Dfa> = None;
        while let Some(smaller) = search.best_fold(cover.as_ref().unwrap_or(dfa))? {
            cover = Some(smaller);
        }
        covers.extend(cover.filter(|cover| !covers.contains(cover)));
    }
    Ok(covers)
}

type Pair = [StateId; 2];

struct Search<'a> {
    window: Lengths,
    margin: usize,
    /// When this runs out, the best cover so far is the answer.
    effort: usize,
    budget: &'a Budget,
    meter: Meter,
}

impl Search<'_> {
    /// Pays for looking at some transitions, and tells whether the search may go on.
    fn afford(&mut self, transitions: usize) -> Result<bool, OverBudget> {
        self.meter.tick(8 * transitions)?;
        self.effort = self.effort.saturating_sub(1 + transitions);
        Ok(self.effort > 0)
    }

    fn best_fold(&mut self, dfa: &Dfa) -> Result<Option<Dfa>, OverBudget> {
        let prefixes = dfa.paths_from(dfa.start());
        let (mut best, mut fewest) = (None, dfa.state_count());
        // A state of one fold would only start a part of that fold again.
        let mut is_folded = vec![false; dfa.state_count()];
        for (place, &state) in prefixes.reached().iter().enumerate() {
            // A fold seldom saves a state that comes before its own.
            if place + 1 >= fewest || !self.afford(0)? {
                break;
            } else if is_folded[state.index()] {
                continue;
            }
            for partner in self.partners(dfa, state)? {
                let depth = prefixes.distance(partner).expect("a DFA is trimmed");
                // The two may differ near the end of the window, but not in the first half of the way there.
                let horizon =
                    self.window.max.map_or(usize::MAX, |max| (max.saturating_sub(depth) / 2).max(1));
                let Some(pairs) = self.pairs_after(dfa, [state, partner], horizon)? else { continue };
                let fold = Fold::new(dfa, pairs.iter().copied());
                if self.afford(dfa.state_count())? && fold.state_count() < fewest {
                    let Some(cover) = if_affordable(self.checked(dfa, &fold, fewest))?.flatten() else {
                        continue;
                    };
                    (fewest, best) = (cover.state_count(), Some(cover));
                }
                pairs.iter().flatten().for_each(|state| is_folded[state.index()] = true);
                break;
            }
        }
        Ok(best)
    }

    /// The nearest states after `state` that have as many letters.
    fn partners(&mut self, dfa: &Dfa, state: StateId) -> Result<Vec<StateId>, OverBudget> {
        let letters = letter_count(dfa, state);
        let (mut seen, mut queue) = (FxHashSet::from_iter([state]), VecDeque::from([state]));
        let mut partners: Vec<StateId> = Vec::new();
        while let Some(nearest) = queue.pop_front() {
            let steps = dfa.transitions(nearest);
            if partners.len() == PARTNERS || !self.afford(steps.len())? {
                break;
            }
            partners.extend((nearest != state && letter_count(dfa, nearest) == letters).then_some(nearest));
            queue.extend(steps.iter().map(|step| step.target).filter(|&target| seen.insert(target)));
        }
        Ok(partners)
    }

    /// The pairs that words lead to from `pair`, a length at a time, for as long as the two sides are alike: they
    /// have the same letters, and tell the same words apart. `None` if that ends before the length `horizon`.
    fn pairs_after(
        &mut self,
        dfa: &Dfa,
        pair: Pair,
        horizon: usize,
    ) -> Result<Option<Vec<Pair>>, OverBudget> {
        let (mut levels, mut seen, mut level) = (Vec::<Vec<Pair>>::new(), FxHashSet::default(), vec![pair]);
        let mut length = 0;
        let is_one_to_one =
            |level: &[Pair]| (0..2).all(|side| level.iter().map(|pair| pair[side]).all_unique());
        while level.len() < 2 || is_one_to_one(&level) {
            level.retain(|&pair| pair[0] != pair[1] && seen.insert(pair));
            if level.is_empty() {
                return Ok(Some(levels.concat()));
            }
            let mut next: Vec<Pair> = Vec::new();
            let unlike = level.iter().filter(|&&pair| !follow(dfa, pair, &mut next)).count();
            if !self.afford(level.len() + next.len())? {
                return Ok(None);
            }
            levels.push(std::mem::replace(&mut level, next.into_iter().sorted_unstable().dedup().collect()));
            if unlike > 0 {
                break;
            }
            length += 1;
        }
        Ok((length >= horizon).then(|| levels[..levels.len() - self.margin.min(levels.len() / 2)].concat()))
    }

    /// The DFA of a fold, if it has fewer than `states` states and no new word in the window.
    fn checked(&mut self, dfa: &Dfa, fold: &Fold<'_>, states: usize) -> Result<Option<Dfa>, OverBudget> {
        let budget = self.budget.with_max_states(self.budget.max_states().min(64 + 4 * dfa.state_count()));
        self.afford(256 + 8 * dfa.transition_count())?;
        let cover = fold.to_dfa(&budget)?;
        let is_cover =
            cover.state_count() < states && self.misses_window(&cover.difference(dfa, &budget)?)?;
        Ok(is_cover.then_some(cover))
    }

    /// Whether `dfa` is shown to have no word in the window.
    fn misses_window(&mut self, dfa: &Dfa) -> Result<bool, OverBudget> {
        let (mut states, mut seen) = (Vec::from_iter(dfa.start()), FxHashSet::default());
        for length in 0..=self.window.max.unwrap_or(usize::MAX) {
            // Within the window, a state that comes again can lead to nothing new.
            if length <= self.window.min {
                seen.clear();
            }
            states.retain(|&state| seen.insert(state));
            if states.is_empty() {
                break;
            }
            let has_word = length >= self.window.min && states.iter().any(|&state| dfa.is_final(state));
            states =
                states.iter().flat_map(|&state| dfa.transitions(state)).map(|step| step.target).collect();
            if has_word || !self.afford(states.len())? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Adds the pairs that one letter leads to from `pair`, and tells whether its states have the same letters.
fn follow(dfa: &Dfa, pair: Pair, next: &mut Vec<Pair>) -> bool {
    let ([mut ours, mut theirs], mut common) = (pair.map(|state| dfa.transitions(state)), 0);
    while let ([one, our_rest @ ..], [other, their_rest @ ..]) = (ours, theirs) {
        if let Some(letters) = one.letters.intersection(other.letters) {
            common += letters.count();
            next.push([one.target, other.target]);
        }
        if one.letters.last() < other.letters.last() { ours = our_rest } else { theirs = their_rest }
    }
    pair.iter().all(|&state| letter_count(dfa, state) == common)
}

fn letter_count(dfa: &Dfa, state: StateId) -> u32 {
    dfa.transitions(state).iter().map(|step| step.letters.count()).sum()
}
