//! What came of a construction, for all threads to share.

use std::sync::{Arc, Mutex, OnceLock};

use crate::{Budget, OverBudget};

/// The limits that decide whether work is too large. A limit on states that was set differs from the default
/// one, which makes room for large inputs.
type Limits = [usize; 4];

/// A result, or the budgets that were too small for it.
///
/// Nobody waits for another's work: two threads may both do it. So a process that was forked meanwhile goes on.
pub(super) struct Memo<T> {
    value: OnceLock<Arc<T>>,
    refusals: Mutex<Vec<(Limits, OverBudget)>>,
}

impl<T> Memo<T> {
    /// A host that varies its budgets must not make the list grow for ever.
    const MOST_REFUSALS: usize = 16;

    pub(super) fn new(value: Option<Arc<T>>) -> Self {
        Self { value: value.map_or_else(OnceLock::new, OnceLock::from), refusals: Mutex::default() }
    }

    pub(super) fn get(&self) -> Option<&Arc<T>> {
        self.value.get()
    }

    pub(super) fn get_or_build(
        &self,
        budget: &Budget,
        build: impl FnOnce() -> Result<Arc<T>, OverBudget>,
    ) -> Result<Arc<T>, OverBudget> {
        if let Some(value) = self.get() {
            return Ok(value.clone());
        }
        let roomiest = budget.for_input(usize::MAX).max_states();
        let limits = [budget.max_states(), roomiest, budget.max_memory(), budget.max_steps()];
        if let Ok(refusals) = self.refusals.try_lock()
            && let Some((_, over)) = refusals.iter().find(|(refused, _)| *refused == limits)
        {
            return Err(over.clone());
        }
        let built = build().inspect_err(|over| {
            if let (true, Ok(mut refusals)) = (over.is_size_limit(), self.refusals.try_lock()) {
                refusals.insert(0, (limits, over.clone()));
                refusals.truncate(Self::MOST_REFUSALS);
            }
        })?;
        Ok(self.value.get_or_init(|| built).clone())
    }
}
