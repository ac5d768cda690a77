//! Finds the ways that apply to a language and a range of lengths.

use std::borrow::Cow;

use automata::{Budget, Dfa, Lengths, OverBudget};
use partition::Partition;

use super::bound::distance_bound;
use super::counters::{cut, thin_out};
use super::cover::covers;
use super::trial::{if_affordable, planning_budget, trial_budget};
use super::way::{Kind, Way};
use crate::engines::sweep::Sweep;
use crate::tables::plan::Plan;

/// The cube order cannot promise less, so a way with this bound ends the search.
const GOOD_ENOUGH: usize = 3;

/// The ways to list the words of `dfa` in `lengths`, each with its proven bound. The first is the walk's own.
pub(super) fn ways<'a>(dfa: &'a Dfa, lengths: Lengths, budget: &Budget) -> Result<Vec<Way<'a>>, OverBudget> {
    let mut search = Search { ways: Vec::new(), budget: *budget, trial: trial_budget(dfa, budget) };
    let longest = dfa.longest_length_within(&mut search.budget.meter(TASK))?;
    match longest {
        Some(longest) => search.ways.push(Way::in_shortlex(Cow::Borrowed(dfa), lengths, longest)),
        None => search.add_strata(Cow::Borrowed(dfa), lengths, false)?,
    }
    let Some(shortest) = dfa.shortest_word().map(|word| word.chars().count()) else { return Ok(search.ways) };
    let window = Lengths { min: lengths.min.max(shortest), ..lengths.capped(longest) };
    if !window.is_empty() {
        search.budget = planning_budget(dfa, budget);
        search.add_others(dfa, window, longest.is_none())?;
    }
    Ok(search.ways)
}

const TASK: &str = "planning gray order";

struct Search<'a> {
    ways: Vec<Way<'a>>,
    budget: Budget,
    trial: Budget,
}

impl<'a> Search<'a> {
    /// Runs `work`, unless the search is over.
    fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, OverBudget>,
    ) -> Result<Option<T>, OverBudget> {
        let is_over =
            self.ways.iter().any(|way| way.distance <= GOOD_ENOUGH && way.parts <= self.ways[0].parts);
        if is_over { Ok(None) } else { if_affordable(work(self)) }
    }

    /// Adds the ways besides the walk's. Those that read backwards come last, as they are slower.
    fn add_others(&mut self, dfa: &Dfa, window: Lengths, is_infinite: bool) -> Result<(), OverBudget> {
        let Some(minimal) = self.attempt(|search| dfa.minimize_within(&mut search.budget.meter(TASK)))?
        else {
            return Ok(());
        };
        if is_infinite && minimal.state_count() < dfa.state_count() {
            self.attempt(|search| search.add_strata(Cow::Owned(minimal.clone()), window, false))?;
        }
        self.attempt(|search| search.add_prefix_tree(&minimal, window, false))?;
        let covers = self.attempt(|search| covers(&minimal, window, &search.budget))?;
        for cover in covers.iter().flatten() {
            self.attempt(|search| search.add_strata(Cow::Owned(cover.clone()), window, false))?;
        }

        if let Some(reversed) = self.attempt(|search| minimal.reverse(&search.trial))? {
            self.attempt(|search| search.add_prefix_tree(&reversed, window, true))?;
            if is_infinite {
                self.attempt(|search| search.add_strata(Cow::Owned(reversed), window, true))?;
            }
        }
        for cover in covers.iter().flatten() {
            self.attempt(|search| {
                search.add_strata(Cow::Owned(cover.reverse(&search.trial)?), window, true)
            })?;
        }
        Ok(())
    }

    /// Adds the walk of an infinite language. If the range is too narrow for it, adds its thinned product too.
    fn add_strata(
        &mut self,
        dfa: Cow<'a, Dfa>,
        lengths: Lengths,
        is_mirrored: bool,
    ) -> Result<(), OverBudget> {
        let partition = Partition::new(&dfa, &self.budget)?;
        let plan = Plan::new(&partition, &mut self.budget.meter(TASK))?;
        let Some(max) =
            lengths.max.filter(|_| (0..plan.parts.len()).any(|part| plan.is_narrow(part, lengths)))
        else {
            let sweep =
                if_affordable(Sweep::new(&partition, lengths, &mut self.budget.meter(TASK)))?.flatten();
            return self.add(Kind::Strata, sweep, dfa, &plan, lengths, is_mirrored);
        };
        let thinned = if_affordable(thin_out(&partition, &plan, (lengths.min, max), &self.budget))?.flatten();
        let (parts, width) = (plan.parts.len(), plan.width(0..plan.parts.len()));
        let distance = max.saturating_mul(2);
        self.ways.push(Way {
            kind: Kind::Strata,
            dfa,
            lengths,
            is_mirrored,
            parts,
            width,
            distance,
            has_shortlex: true,
            falls_back: distance > GOOD_ENOUGH,
        });
        if let Some(thinned) = thinned {
            self.attempt(|search| search.add_thinned(thinned, lengths, is_mirrored))?;
        }
        Ok(())
    }

    fn add_thinned(&mut self, dfa: Dfa, lengths: Lengths, is_mirrored: bool) -> Result<(), OverBudget> {
        let mut meter = self.budget.meter(TASK);
        if dfa.longest_length_within(&mut meter)?.is_some() {
            return self.add_prefix_tree(&dfa, lengths, is_mirrored);
        }
        let partition = Partition::new(&dfa, &self.budget)?;
        let (plan, sweep) =
            (Plan::new(&partition, &mut meter)?, Sweep::new(&partition, lengths, &mut meter)?);
        self.add(Kind::Thinned, sweep, Cow::Owned(dfa), &plan, lengths, is_mirrored)
    }

    fn add_prefix_tree(&mut self, dfa: &Dfa, window: Lengths, is_mirrored: bool) -> Result<(), OverBudget> {
        if window.max.is_none() {
            return Ok(());
        }
        let (words, mut meter) = (cut(dfa, window, &self.trial)?, self.budget.meter(TASK));
        if words.is_empty() {
            self.ways.push(Way::in_shortlex(Cow::Owned(words), window, 0));
            return Ok(());
        }
        let plan = Plan::unpadded(&words, &mut meter)?;
        let lengths = Lengths::from(..plan.parts[0].width);
        self.add(Kind::PrefixTree, None, Cow::Owned(words), &plan, lengths, is_mirrored)
    }

    /// Adds the way of a plan, and then its sweep, which has the same parts and strata.
    fn add(
        &mut self,
        kind: Kind,
        sweep: Option<Sweep>,
        dfa: Cow<'a, Dfa>,
        plan: &Plan,
        lengths: Lengths,
        is_mirrored: bool,
    ) -> Result<(), OverBudget> {
        let (parts, width) = (plan.parts.len(), plan.width(0..plan.parts.len()));
        let distance = distance_bound(&dfa, plan, lengths, &mut self.budget.meter(TASK))?;
        let has_shortlex = (0..parts).any(|part| {
            plan.strata(part, lengths).peek().is_some_and(|first| plan.parts[part].is_shortlex(first))
        });
        let way =
            Way { kind, dfa, lengths, is_mirrored, parts, width, distance, has_shortlex, falls_back: false };
        let sweep = sweep.map(|sweep| {
            let distance =
                sweep.distance_bound().min(lengths.max.map_or(usize::MAX, |max| max.saturating_mul(2)));
            Way { kind: Kind::Sweep(sweep), dfa: way.dfa.clone(), distance, ..way }
        });
        self.ways.push(way);
        self.ways.extend(sweep);
        Ok(())
    }
}
