//! What is found out about a language, and its JSON.

use automata::BigUint;
use enumerator::{Bounds, Method};
use partition::{ConnectedLoops, Partition};

use crate::failure::Failure;

/// All that is found out about a language.
pub(super) struct Findings<'a> {
    pub(super) partition: Partition<'a>,
    pub(super) method: Method,
    pub(super) parts: usize,
    pub(super) is_orderable: bool,
    /// The fewest parts for edits at one end, which is the right unless the method says left.
    pub(super) stack_parts: Result<BigUint, ConnectedLoops>,
    /// `None` if the method cannot list the language.
    pub(super) bounds: Option<Bounds>,
}

#[derive(serde::Serialize)]
struct Json {
    states: usize,
    finite: bool,
    slender: bool,
    orderable: bool,
    parts: usize,
    stack_parts: Option<String>,
    width: Option<usize>,
    distance_bound: Option<usize>,
}

impl Findings<'_> {
    pub(super) fn json(&self) -> Result<String, Failure> {
        let stack_parts = self.stack_parts.as_ref().ok();
        let json = Json {
            states: self.partition.dfa().state_count(),
            finite: self.partition.class_count() == 0,
            slender: stack_parts.is_some(),
            orderable: self.is_orderable,
            parts: self.parts,
            stack_parts: stack_parts.map(BigUint::to_string),
            width: self.bounds.map(|bounds| bounds.width),
            distance_bound: self.bounds.and_then(|bounds| bounds.distance),
        };
        serde_json::to_string(&json).map_err(Failure::bad)
    }
}
