//! What the system will grant. Rust aborts when an allocation fails, and would take the interpreter with it.

use std::hint::black_box;

use automata::Budget;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::numbers::Size;

/// More than a batch of ordinary words needs.
const HEADROOM: usize = 16 << 20;

/// Whether so many bytes can be had now. They are never touched, so asking costs no memory.
pub(crate) fn is_granted(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    black_box(&mut probe).try_reserve_exact(bytes).is_ok()
}

/// A budget of `bytes`, halved until the system would grant it.
pub(crate) fn granted(mut bytes: usize) -> usize {
    while bytes > Budget::default().max_memory() && !is_granted(bytes) {
        bytes /= 2;
    }
    bytes
}

/// Raises while there is still room to, for a caller that keeps all that it is given.
pub(crate) fn check_headroom() -> PyResult<()> {
    is_granted(HEADROOM).then_some(()).ok_or_else(|| PyMemoryError::new_err(()))
}

/// The bytes that a list of words may take. A small budget is meant for automata, so it does not lower them.
#[pyfunction]
pub(crate) fn room_for_a_list(max_memory: Option<Size>) -> usize {
    max_memory.map_or(0, |bytes| granted(bytes.0)).max(Budget::default().max_memory())
}
