//! What the system will grant. Rust aborts when an allocation fails, and would take the interpreter with it.

use std::hint::black_box;

use language::Budget;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// More than a batch of ordinary words needs.
const HEADROOM: usize = 16 << 20;

/// Whether so many bytes can be had now. They are never touched, so asking costs no memory.
fn is_granted(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    black_box(&mut probe).try_reserve_exact(bytes).is_ok()
}

/// The budget with `bytes` of memory, halved until the system would grant them, and all the steps that they allow.
pub(crate) fn granted(budget: Budget, mut bytes: usize) -> Budget {
    let steps = budget.with_max_memory(bytes).max_steps();
    while bytes > Budget::default().max_memory() && !is_granted(bytes) {
        bytes /= 2;
    }
    budget.with_max_memory(bytes).with_max_steps(steps)
}

/// Whether raising a budget of `bytes` is of little use.
pub(crate) fn is_all(bytes: usize) -> bool {
    !is_granted(bytes.saturating_mul(2))
}

/// Raises while there is still room to, for a caller that keeps all that it is given.
pub(crate) fn check_headroom() -> PyResult<()> {
    is_granted(HEADROOM).then_some(()).ok_or_else(|| PyMemoryError::new_err(()))
}

/// The bytes that a list of words may take. A small budget is meant for automata, so it does not lower them.
pub(crate) fn room_for_a_list(budget: &Budget) -> usize {
    budget.max_memory().max(Budget::default().max_memory())
}
