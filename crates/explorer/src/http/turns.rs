//! One budget for all requests: a few work side by side on a share each, and a large one works alone.

use std::sync::{PoisonError, RwLock};

use language::Budget;

use crate::fault::Fault;

/// The most threads that may call [`Turns::take`].
pub(super) const WORKERS: usize = 3;

pub(super) struct Turns {
    budget: Budget,
    /// Work on a share holds it for reading, and work on the whole budget for writing.
    memory: RwLock<()>,
}

impl Turns {
    pub(super) fn new(budget: Budget) -> Self {
        Self { budget, memory: RwLock::new(()) }
    }

    /// Runs `work` on a share of the memory. If that is too little, runs it again on all, once the others are done.
    pub(super) fn take<T>(&self, work: impl Fn(Budget) -> Result<T, Fault>) -> Result<T, Fault> {
        let whole = self.budget;
        let shared = self.memory.read().unwrap_or_else(PoisonError::into_inner);
        match work(whole.with_max_memory(whole.max_memory() / WORKERS).with_max_steps(whole.max_steps())) {
            Err(fault) if fault.lacks_memory => {
                drop(shared);
                let _alone = self.memory.write().unwrap_or_else(PoisonError::into_inner);
                work(whole)
            }
            outcome => outcome,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use super::*;

    #[test]
    fn large_requests_are_all_answered_and_never_get_more_than_the_budget_between_them() {
        const MEMORY: usize = 3000;
        let turns = Turns::new(Budget::default().with_max_memory(MEMORY));
        let (granted, most, all_started) = (AtomicUsize::new(0), AtomicUsize::new(0), Barrier::new(WORKERS));
        let work = |budget: Budget| {
            let bytes = budget.max_memory();
            most.fetch_max(granted.fetch_add(bytes, SeqCst) + bytes, SeqCst);
            if bytes < MEMORY {
                all_started.wait();
            }
            (0..20).for_each(|_| std::thread::yield_now());
            granted.fetch_sub(bytes, SeqCst);
            Ok(budget.meter("jumping").hold::<u8>(MEMORY)?)
        };
        std::thread::scope(|scope| {
            (0..WORKERS).for_each(|_| drop(scope.spawn(|| assert!(turns.take(work).is_ok()))));
        });
        assert_eq!(most.into_inner(), MEMORY);
    }
}
