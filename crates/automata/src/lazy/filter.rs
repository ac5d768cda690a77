//! A DFA's words that match a pattern, or those that do not.

use super::operand::Origin;
use crate::construction::minimal_dfa;
use crate::construction::{Product, Rule, Table};
use crate::{Budget, CompileError, Compiler, Dfa, Limit, OverBudget, Pattern};

/// A filter with no more states than this, or far fewer than the DFA, is worth building and minimizing first.
const SMALL_FILTER: usize = 2_000;

impl Dfa {
    /// The minimal DFA of this language's words that match `pattern`, whatever their letters.
    #[deprecated(note = "use `Language::from(dfa).and(pattern)`, which takes any dialect")]
    pub fn matching(&self, pattern: &str, budget: &Budget) -> Result<Self, CompileError> {
        Ok(self.filtered(&Compiler::new().budget(*budget).parse(pattern)?, true, budget)?)
    }

    /// The minimal DFA of this language's words that do not match `pattern`, whatever their letters.
    #[deprecated(note = "use `Language::from(dfa).not(pattern)`, which takes any dialect")]
    pub fn not_matching(&self, pattern: &str, budget: &Budget) -> Result<Self, CompileError> {
        Ok(self.filtered(&Compiler::new().budget(*budget).parse(pattern)?, false, budget)?)
    }

    /// A large filter is determinized only where this language leads it.
    pub(super) fn filtered(
        &self,
        filter: &Pattern,
        keeps: bool,
        budget: &Budget,
    ) -> Result<Self, OverBudget> {
        let (filter, budget) = (filter.over(self.alphabet()), budget.for_input(self.state_count()));
        let small = SMALL_FILTER.max(self.state_count() / 8).min(budget.max_states());
        let meter = &mut budget.meter("combining the languages");
        let origin = match filter.to_dfa_within(&budget.with_max_states(small)) {
            Ok(dfa) => Origin::Table(dfa.into()),
            Err(OverBudget { limit: Limit::States(_), .. }) => Origin::Program(filter.program(meter)?),
            Err(over) => return Err(over),
        };
        let rule: Rule = if keeps { |a, b| a && b } else { |a, b| a && !b };
        minimal_dfa(Product::new(Table(self), origin.start(meter)?, rule), meter)
    }
}
