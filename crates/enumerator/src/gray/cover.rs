//! Cover automata: loops found in a language that only counts its letters.
//!
//! A *cover* of a language is a DFA that has the same words in a window of lengths, and any words outside it.
//! `[01]*` covers `[01]{30}` at length 30. The smallest cover is hard to find, so the search is greedy: it
//! *folds* a state onto a later one that goes on in the same way, and keeps the fold that saves the most
//! states without adding a word to the window. Only the search is a heuristic. Each fold is checked exactly.

use std::collections::VecDeque;

use automata::{Dfa, Lengths, Meter, OverBudget, StateId, Transition};
use rustc_hash::FxHashSet;

use super::fold::{Fold, letter_count};

/// The search may look at this many transitions, and at [`EFFORT_PER_TRANSITION`] more for each of the DFA's.
const BASE_EFFORT: usize = 1 << 18;
const EFFORT_PER_TRANSITION: usize = 16;
/// The most states that one state is tried with.
const PARTNERS: usize = 64;

/// A minimal DFA with loops that has the words of `dfa` whose length is in `window`, if one is found.
pub(super) fn cover(dfa: &Dfa, window: Lengths, meter: &mut Meter) -> Result<Option<Dfa>, OverBudget> {
    let effort = BASE_EFFORT + EFFORT_PER_TRANSITION * dfa.transition_count();
    let mut search = Search { window, effort, meter };
    let mut cover: Option<Dfa> = None;
    while let Some(smaller) = search.best_fold(cover.as_ref().unwrap_or(dfa))? {
        cover = Some(smaller);
    }
    Ok(cover)
}

struct Search<'a> {
    window: Lengths,
    /// When this runs out, the best cover so far is the answer.
    effort: usize,
    meter: &'a mut Meter,
}

impl Search<'_> {
    /// Pays for looking at some transitions, and tells whether the search may go on.
    fn afford(&mut self, transitions: usize) -> Result<bool, OverBudget> {
        self.meter.spend(8 * transitions)?;
        self.effort = self.effort.saturating_sub(1 + transitions);
        Ok(self.effort > 0)
    }

    fn best_fold(&mut self, dfa: &Dfa) -> Result<Option<Dfa>, OverBudget> {
        self.meter.check_room::<(StateId, StateId, Vec<Transition>)>(2 * dfa.transition_count())?;
        let prefixes = dfa.paths_from(dfa.start());
        let mut best: Option<Fold<'_>> = None;
        for (place, &state) in prefixes.reached().iter().enumerate() {
            let saved = best.as_ref().map_or(0, Fold::saved);
            // A fold seldom saves a state that comes before its own.
            if place + saved >= dfa.state_count() || !self.afford(0)? {
                break;
            }
            for partner in self.partners(dfa, state)? {
                let depth = prefixes.distance(partner).expect("a DFA is trimmed");
                // The two may differ near the end of the window, but not in the first half of the way there.
                let horizon = self.window.max.map_or(usize::MAX, |max| max.saturating_sub(depth) / 2);
                let Some(fold) = self.fold(dfa, [state, partner], horizon)? else { continue };
                if fold.saved() <= saved {
                    break;
                }
                if self.adds_no_word(&fold)? {
                    best = Some(fold);
                    break;
                }
            }
        }
        Ok(best.map(|fold| fold.to_dfa()))
    }

    /// The nearest states after `state` that have as many letters.
    fn partners(&mut self, dfa: &Dfa, state: StateId) -> Result<Vec<StateId>, OverBudget> {
        let letters = letter_count(dfa.transitions(state));
        let (mut seen, mut queue) = (FxHashSet::from_iter([state]), VecDeque::from([state]));
        let mut partners: Vec<StateId> = Vec::new();
        while let Some(nearest) = queue.pop_front() {
            let steps = dfa.transitions(nearest);
            if partners.len() == PARTNERS || !self.afford(steps.len())? {
                break;
            }
            partners.extend((nearest != state && letter_count(steps) == letters).then_some(nearest));
            queue.extend(steps.iter().map(|step| step.target).filter(|&target| seen.insert(target)));
        }
        Ok(partners)
    }

    /// Makes two states one, and then all that must be one for the result to be deterministic. Gives up if a word
    /// shorter than `horizon` leads from the two to states with different letters, or if there is no such word.
    fn fold<'d>(
        &mut self,
        dfa: &'d Dfa,
        pair: [StateId; 2],
        horizon: usize,
    ) -> Result<Option<Fold<'d>>, OverBudget> {
        if horizon == 0 {
            return Ok(None);
        }
        let (mut fold, mut queue) = (Fold::new(dfa), VecDeque::from([(pair, 0)]));
        while let Some((pair, depth)) = queue.pop_front() {
            let Some(joined) = fold.join(pair, |targets| queue.push_back((targets, depth + 1))) else {
                continue;
            };
            if !self.afford(joined.transitions)? || (joined.gains_letters && depth < horizon) {
                return Ok(None);
            }
        }
        fold.finish();
        Ok(Some(fold))
    }

    /// Whether the fold, which has all the words of its DFA, has no other in the window.
    ///
    /// It follows every prefix, a length at a time. A prefix *strays* once the DFA has no run on it.
    fn adds_no_word(&mut self, fold: &Fold<'_>) -> Result<bool, OverBudget> {
        let (dfa, finals) = (fold.dfa, fold.finals());
        let (mut running, mut strayed) = (vec![StateId::START], Vec::<StateId>::new());
        let mut seen: [FxHashSet<StateId>; 2] = Default::default();
        for length in 0..=self.window.max.unwrap_or(usize::MAX) {
            for (states, seen) in [&mut running, &mut strayed].into_iter().zip(&mut seen) {
                // Within the window, a state that comes again can lead to nothing new.
                if length <= self.window.min {
                    seen.clear();
                }
                states.retain(|&state| seen.insert(state));
            }
            if running.is_empty() && strayed.is_empty() {
                break;
            }
            let mut rejected = running.iter().filter(|&&state| !dfa.is_final(state)).chain(&strayed);
            if length >= self.window.min && rejected.any(|&state| finals.contains(&fold.leader(state))) {
                return Ok(false);
            }
            let onward = strayed.iter().flat_map(|&state| fold.transitions(state).iter().copied());
            let straying = running.iter().flat_map(|&state| fold.gained_transitions(state));
            strayed = onward.chain(straying).map(|step| fold.leader(step.target)).collect();
            running =
                running.iter().flat_map(|&state| dfa.transitions(state)).map(|step| step.target).collect();
            if !self.afford(running.len() + strayed.len())? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
