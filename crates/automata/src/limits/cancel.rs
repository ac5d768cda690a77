//! Stopping work from another thread.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{PoisonError, RwLock};

/// Stops the work that runs under a [budget with it](crate::Budget::with_canceller), from any thread.
///
/// ```
/// use automata::{Budget, Canceller, CompileError, Compiler, Limit};
///
/// let canceller = Canceller::new();
/// let compiler = Compiler::new().budget(Budget::default().with_canceller(canceller));
/// let work = std::thread::spawn(move || compiler.compile("[ab]*a[ab]{40}"));
/// canceller.cancel();
/// assert!(matches!(work.join().unwrap(), Err(CompileError::Budget(over)) if over.limit == Limit::Cancelled));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Canceller(u64);

/// A budget is `Copy`, so it cannot own a shared flag. Each cancellation leaves its number here for good.
static CANCELLED: RwLock<BTreeSet<u64>> = RwLock::new(BTreeSet::new());

impl Canceller {
    /// A canceller that is unlike every other. Its copies act as one.
    pub fn new() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }

    /// Makes all work under it, now and later, stop with [`Limit::Cancelled`](crate::Limit::Cancelled).
    pub fn cancel(self) {
        CANCELLED.write().unwrap_or_else(PoisonError::into_inner).insert(self.0);
    }

    /// Whether [`Self::cancel`] has been called.
    pub fn is_cancelled(self) -> bool {
        CANCELLED.read().unwrap_or_else(PoisonError::into_inner).contains(&self.0)
    }
}

impl Default for Canceller {
    fn default() -> Self {
        Self::new()
    }
}
