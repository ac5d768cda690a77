//! The search for a short term. It tries a language from both ends, whole and in factors, in several orders.

use automata::{Budget, Dfa, Meter, OverBudget};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::graph::{MAX_DEPTH, Rows};
use super::loops::{self, Edge};
use super::stretches::stretches;
use super::term::{Term, Terms};

/// The most states of a DFA that gets more than one try from each end.
const SMALL: usize = 400;
/// The work after which nothing more is tried, once there is a term: some tenths of a second.
const EFFORT: usize = 6_000_000;
/// How often factors are factored again.
const LEVELS: usize = 3;
/// The orders of elimination that are tried, in a first search and then in a wider one.
const ORDERS: [usize; 2] = [1, 12];

/// The DFA of a language, or of its words read backwards.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Side {
    pub(super) dfa: Dfa,
    pub(super) is_reversed: bool,
}

pub(super) struct Search<'a> {
    terms: &'a mut Terms,
    budget: &'a Budget,
    meter: Meter,
    max_length: usize,
    orders: usize,
    known: FxHashMap<Side, Option<Term>>,
}

impl<'a> Search<'a> {
    /// The shortest term found for a language that has words, unless all are too long or too deep.
    pub(super) fn run(
        side: &Side,
        max_length: usize,
        terms: &'a mut Terms,
        budget: &'a Budget,
    ) -> Result<Option<Term>, OverBudget> {
        let meter = budget.meter("writing the pattern");
        let mut search = Self { terms, budget, meter, max_length, orders: 0, known: FxHashMap::default() };
        let mut best = None;
        for orders in ORDERS {
            (search.orders, search.known) = (orders, FxHashMap::default());
            let found = search.shortest(side, LEVELS)?;
            search.keep(&mut best, found);
            if side.dfa.state_count() > SMALL || search.is_tired(best) {
                break;
            }
        }
        Ok(best)
    }

    /// Whether to try nothing more. It goes on for longer as long as there is no term at all.
    fn is_tired(&self, best: Option<Term>) -> bool {
        self.terms.work > if best.is_some() { EFFORT } else { 4 * EFFORT }
    }

    fn keep(&mut self, best: &mut Option<Term>, found: Option<Term>) {
        let found = found.map(|term| self.terms.folded(term));
        let fitting = found.filter(|&term| {
            self.terms.length(term) <= self.max_length && self.terms.depth(term) <= MAX_DEPTH
        });
        *best = best.iter().copied().chain(fitting).min_by_key(|&term| self.terms.length(term));
    }

    /// The result of work on `dfa` that is only worth a try, unless it makes the DFA much larger. The work tells
    /// how many transitions it has made.
    fn trial<T>(
        &mut self,
        dfa: &Dfa,
        work: impl FnOnce(&Budget, &mut usize) -> Result<T, OverBudget>,
    ) -> Result<Option<T>, OverBudget> {
        let budget = self.budget.with_max_states(4 * dfa.state_count() + 50).with_max_steps(1 << 27);
        let mut transitions = dfa.transition_count().min(SMALL * SMALL);
        let outcome = work(&budget, &mut transitions);
        self.terms.work += 4 * transitions;
        match outcome {
            Err(over) if over.is_size_limit() => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    fn shortest(&mut self, side: &Side, levels: usize) -> Result<Option<Term>, OverBudget> {
        if let Some(&known) = self.known.get(side) {
            return Ok(known);
        }
        let other = self.trial(&side.dfa, |budget, _| side.dfa.reverse(budget))?;
        let other = other.map(|dfa| Side { dfa, is_reversed: !side.is_reversed });
        let sides =
            [side].into_iter().chain(&other).sorted_by_key(|side| side.dfa.state_count()).collect_vec();
        let mut best = None;
        for side in &sides {
            self.eliminate(side, loops::edges_of(&side.dfa), &mut best)?;
        }
        for side in sides.into_iter().filter(|side| side.dfa.state_count() <= SMALL) {
            let Side { dfa, is_reversed } = side;
            let is_affordable = dfa.state_count().max(20) * dfa.transition_count() * 40 < EFFORT;
            if is_affordable && !dfa.is_finite() && !self.is_tired(best) {
                let edges = self.trial(dfa, |budget, work| loops::with_wide_loops(dfa, budget, work))?;
                edges.flatten().map(|edges| self.eliminate(side, edges, &mut best)).transpose()?;
            }
            let stretches = if levels > 0 && !self.is_tired(best) { stretches(dfa) } else { Vec::new() };
            if stretches.len() > 1 {
                let factors = stretches
                    .into_iter()
                    .map(|dfa| self.shortest(&Side { dfa, is_reversed: *is_reversed }, levels - 1));
                let Some(mut factors) = factors.collect::<Result<Option<Vec<Term>>, _>>()? else { continue };
                if *is_reversed {
                    factors.reverse();
                }
                let product = self.terms.sequence(&factors);
                self.keep(&mut best, Some(product));
            }
        }
        if side.dfa.state_count() <= SMALL {
            self.known.insert(side.clone(), best);
        }
        Ok(best)
    }

    /// Eliminates the states of a side, with these edges, in several orders.
    fn eliminate(
        &mut self,
        side: &Side,
        edges: impl IntoIterator<Item = Edge>,
        best: &mut Option<Term>,
    ) -> Result<(), OverBudget> {
        let plain = Rows::of(&side.dfa, edges, self.terms, &mut self.meter)?;
        let is_small = side.dfa.state_count() <= SMALL;
        let shared = [2, 1].into_iter().filter(|_| is_small).map(|fewest| plain.shared(fewest)).collect_vec();
        let graphs = shared.into_iter().chain([plain]).dedup();
        let graphs = graphs.map(|rows| if side.is_reversed { rows.turned() } else { rows }).collect_vec();
        for (order, rows) in (0..self.orders.min(side.dfa.state_count())).cartesian_product(&graphs) {
            if self.is_tired(*best) {
                break;
            }
            let bound = best.map_or(self.max_length, |best| self.terms.length(best));
            let found = rows.eliminate(|state| bias(order, state), bound, self.terms, &mut self.meter)?;
            self.keep(best, found);
        }
        Ok(())
    }
}

/// A scrambled number from 2 to 9, which is the same for all states in order 0.
fn bias(order: usize, state: usize) -> usize {
    let mixed = (order as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_mul(state as u64 + 1);
    2 + ((mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 61) as usize
}
