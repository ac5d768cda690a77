//! What `analyze` finds out.

use enumerator::Analysis;
use partition::Partition;
use pyo3::prelude::*;

use crate::dfa::Dfa;
use crate::listing::Listing;
use crate::numbers::Natural;
use crate::work::{self, Limits};

/// The fields of `wordwalk.Analysis`, as a dict.
#[derive(IntoPyObject)]
pub(crate) struct Fields {
    states: usize,
    finite: bool,
    slender: bool,
    orderable: bool,
    parts: usize,
    stack_parts: Option<Natural>,
    width: Option<usize>,
    distance_bound: Option<usize>,
}

#[pyfunction]
pub(crate) fn analyze(py: Python<'_>, dfa: &Dfa, listing: &Listing, limits: Limits) -> PyResult<Fields> {
    work::run(py, || {
        let partition = Partition::new(&dfa.0, &limits.budget())?;
        let Analysis { parts, is_orderable, stack_parts, bounds, .. } =
            Analysis::new(&partition, &listing.0)?;
        let bounds = bounds.ok();
        Ok(Fields {
            states: dfa.0.state_count(),
            finite: partition.class_count() == 0,
            slender: stack_parts.is_ok(),
            orderable: is_orderable,
            parts,
            stack_parts: stack_parts.ok().map(Natural),
            width: bounds.map(|bounds| bounds.width),
            distance_bound: bounds.and_then(|bounds| bounds.distance),
        })
    })
}
