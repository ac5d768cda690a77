//! Picks the way to answer a question about an expression.
//!
//! No one way is the best for all: a DFA may be huge where that of the reversal is tiny, and either may be huge where
//! only a few lengths matter. So each way first gets a short try, and only then the whole budget.

use std::sync::Arc;

use super::expression::Expression;
use super::formula::{Formula, Gate, Leaf};
use super::joined::Plan;
use super::words::ShortlexWords;
use crate::limits::if_it_fits;
use crate::{Budget, Count, Dfa, Lengths, OverBudget, Ranking, TrimNfa};

/// The steps of a short try, which take some tens of milliseconds.
const SHORT_TRY: usize = 1 << 22;
/// Only to copy a DFA with more states than this is no short try.
const LARGE_INPUT: usize = 1 << 15;
/// Only to spell a word with more letters than this is no short try.
const LONG_WORD: usize = 1 << 11;

/// A DFA that is right for some lengths.
enum Side {
    Forwards(Arc<Dfa>),
    /// Of the words read backwards.
    Backwards(Arc<Dfa>),
}

impl Expression {
    pub(super) fn dfa(&self, budget: &Budget) -> Result<Arc<Dfa>, OverBudget> {
        self.dfa.get_or_build(budget, || {
            let formula = self.formula(budget)?;
            let is_filtered = matches!(formula.gates[formula.root()], Gate::All(_));
            if is_filtered && formula.largest_input() <= LARGE_INPUT && budget.max_steps() > SHORT_TRY {
                // The filters may leave little of a source that is huge, or nothing.
                if let Some(dfa) = if_it_fits(formula.to_dfa(&budget.at_most(SHORT_TRY)))? {
                    return Ok(dfa);
                }
                let meter = &mut budget.at_most(16 * SHORT_TRY).meter("searching for a word");
                if self.plain_first_word(Lengths::ALL, &budget.at_most(SHORT_TRY / 8))?.flatten().is_none()
                    && if_it_fits(formula.some_word(Lengths::ALL, meter))? == Some(None)
                {
                    return Ok(Dfa::empty().into());
                }
            }
            formula.to_dfa(budget)
        })
    }

    /// The minimal DFA or, if that does not fit, one that is right for these lengths.
    pub(super) fn dfa_for(&self, lengths: Lengths, budget: &Budget) -> Result<Arc<Dfa>, OverBudget> {
        match (self.dfa(budget), lengths.max) {
            (Err(over), Some(max)) if over.is_size_limit() => {
                let short = self.formula_as_given(budget)?.to_dfa_up_to(max, &budget.after(&over));
                if_it_fits(short)?.map(Arc::new).ok_or(over)
            }
            (whole, _) => whole,
        }
    }

    pub(super) fn nfa(&self, budget: &Budget) -> Result<TrimNfa, OverBudget> {
        let nfa = self.formula_as_given(budget)?.to_nfa(budget)?;
        TrimNfa::new(&nfa, &mut budget.meter("building the NFA"))
    }

    /// Where filters leave only long words, the search in depth would try all the shorter texts first.
    pub(super) fn shortlex_words(
        &self,
        lengths: Lengths,
        budget: &Budget,
    ) -> Result<ShortlexWords, OverBudget> {
        let words = self.words(lengths, budget)?;
        if lengths.min > LONG_WORD || self.plain_first_word(lengths, &budget.at_most(SHORT_TRY))?.is_some() {
            return Ok(words);
        }
        Ok(self.searched_first_word(lengths, budget)?.into_iter().fold(words, ShortlexWords::starting_at))
    }

    fn words(&self, lengths: Lengths, budget: &Budget) -> Result<ShortlexWords, OverBudget> {
        let ((words, lengths), mut meter) = (self.unbounded(lengths), budget.meter("expanding the pattern"));
        let plan = Plan::for_search(words.formula(budget)?, &mut meter)?;
        ShortlexWords::new(plan, lengths, meter)
    }

    pub(super) fn shortest_word(&self, budget: &Budget) -> Result<Option<String>, OverBudget> {
        if let Some(dfa) = self.dfa.get() {
            return Ok(dfa.shortest_word());
        }
        if let Some(word) = self.plain_first_word(Lengths::ALL, &budget.at_most(SHORT_TRY / 8))? {
            return Ok(word);
        }
        self.searched_first_word(Lengths::ALL, budget)?
            .map_or_else(|| Ok(self.dfa(budget)?.shortest_word()), Ok)
    }

    /// The answer of a search in depth, if that fits. It is quickest where words are plenty, but seldom shows that
    /// there is none.
    fn plain_first_word(
        &self,
        lengths: Lengths,
        budget: &Budget,
    ) -> Result<Option<Option<String>>, OverBudget> {
        if_it_fits(self.words(lengths, budget).and_then(|mut words| words.next().transpose()))
    }

    /// The answer of a search in breadth, if that fits.
    fn searched_first_word(
        &self,
        lengths: Lengths,
        budget: &Budget,
    ) -> Result<Option<Option<String>>, OverBudget> {
        let (words, lengths) = self.unbounded(lengths);
        if_it_fits(words.formula(budget)?.first_word(lengths, &budget.for_stand_in()))
    }

    pub(super) fn is_finite(&self, budget: &Budget) -> Result<bool, OverBudget> {
        let (words, lengths) = self.unbounded(Lengths::ALL);
        if lengths.max.is_some() {
            return Ok(true);
        }
        if let Some(dfa) = if_it_fits(words.dfa(&budget.at_most(SHORT_TRY)))? {
            return Ok(dfa.is_finite());
        }
        if words.is_plainly_finite(budget)? {
            return Ok(true);
        }
        match if_it_fits(words.nfa(&budget.for_stand_in()))? {
            Some(nfa) => nfa.is_finite(&mut budget.meter("searching for a loop")),
            None => words
                .side(Lengths::ALL, budget)
                .map(|(Side::Forwards(dfa) | Side::Backwards(dfa))| dfa.is_finite()),
        }
    }

    /// Whether the operands that a word must be in leave only finitely many.
    pub(super) fn is_plainly_finite(&self, budget: &Budget) -> Result<bool, OverBudget> {
        let (formula, short) = (self.formula(budget)?, budget.at_most(SHORT_TRY));
        let meter = &mut short.meter("searching for a loop");
        let goes_on = Plan::for_search(formula, meter).and_then(|mut plan| plan.reach(usize::MAX, meter));
        Ok(if_it_fits(goes_on)? == Some(false))
    }

    pub(super) fn count(&self, lengths: Lengths, budget: &Budget) -> Result<Count, OverBudget> {
        let (words, lengths) = self.unbounded(lengths);
        if lengths.max.is_none() && words.dfa.get().is_none() && !words.is_finite(budget)? {
            return Ok(Count::Infinite);
        }
        let (Side::Forwards(dfa) | Side::Backwards(dfa)) = words.side(lengths, budget)?;
        dfa.count(lengths, budget)
    }

    pub(super) fn ranking(&self, lengths: Lengths, budget: &Budget) -> Result<Ranking, OverBudget> {
        let (words, lengths) = self.unbounded(lengths);
        match words.side(lengths, budget)? {
            Side::Forwards(dfa) => Ranking::new(&dfa, lengths, budget),
            Side::Backwards(dfa) => Ranking::of_reversal(&dfa, lengths, budget),
        }
    }

    /// The DFA of [`Self::side`], and whether it reads backwards.
    pub(super) fn either_dfa(
        &self,
        lengths: Lengths,
        budget: &Budget,
    ) -> Result<(Arc<Dfa>, bool), OverBudget> {
        Ok(match self.side(lengths, budget)? {
            Side::Forwards(dfa) => (dfa, false),
            Side::Backwards(dfa) => (dfa, true),
        })
    }

    fn side(&self, lengths: Lengths, budget: &Budget) -> Result<Side, OverBudget> {
        let short = budget.at_most(SHORT_TRY);
        if let Some(dfa) = if_it_fits(self.dfa(&short))? {
            return Ok(Side::Forwards(dfa));
        }
        let formula = self.formula_as_given(budget)?;
        if formula.largest_input() <= LARGE_INPUT
            && let Some(side) = self.other_side(&formula, lengths, &short)?
        {
            return Ok(side);
        }
        if if_it_fits(self.dfa(budget))?.is_none()
            && let Some(side) = self.other_side(&formula, lengths, &budget.for_stand_in())?
        {
            return Ok(side);
        }
        self.dfa_for(lengths, budget).map(Side::Forwards)
    }

    fn other_side(
        &self,
        formula: &Formula,
        lengths: Lengths,
        budget: &Budget,
    ) -> Result<Option<Side>, OverBudget> {
        let reversal = self.reversal.get_or_build(budget, || formula.reversed(budget)?.to_dfa(budget));
        if let Some(dfa) = if_it_fits(reversal)? {
            return Ok(Some(Side::Backwards(dfa)));
        }
        if lengths.max.is_none() {
            return Ok(None);
        }
        // Beside a count of the letters, trimming drops each state of the NFA wherever it cannot end in time.
        let mut cut = formula.clone();
        let terms = vec![(cut.root(), true), (cut.add_leaf(Leaf::Lengths(lengths)), true)];
        cut.add_gate(Gate::All(terms));
        let trimmed =
            cut.to_nfa(budget).and_then(|nfa| TrimNfa::new(&nfa, &mut budget.meter("building the NFA")));
        Ok(if_it_fits(trimmed.and_then(|nfa| nfa.to_nfa().to_dfa(budget)))?
            .map(|dfa| Side::Forwards(dfa.into())))
    }
}
