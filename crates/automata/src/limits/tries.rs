//! Budgets for work that has several ways, of which the first may not fit.

use crate::{Budget, Limit, OverBudget};

impl Budget {
    /// The budget of a try that is only worth so many steps.
    #[must_use]
    #[doc(hidden)]
    pub fn at_most(&self, steps: usize) -> Self {
        self.with_max_steps(steps.min(self.max_steps()))
    }

    /// The budget of a way that stands in for the DFA. If neither fits, the refusal must not take much longer.
    #[must_use]
    #[doc(hidden)]
    pub fn for_stand_in(&self) -> Self {
        self.at_most(self.max_steps() / 8)
    }

    /// The budget of the next way. If the last one used up its steps, a refusal must not take twice as long.
    pub(crate) fn after(&self, refusal: &OverBudget) -> Self {
        if let Limit::Steps(steps) = refusal.limit { self.at_most(steps / 4) } else { *self }
    }
}

/// `None` for work that was too large. Work that was stopped stays an error.
#[doc(hidden)]
pub fn if_it_fits<T>(outcome: Result<T, OverBudget>) -> Result<Option<T>, OverBudget> {
    match outcome {
        Err(over) if over.is_size_limit() => Ok(None),
        outcome => outcome.map(Some),
    }
}
