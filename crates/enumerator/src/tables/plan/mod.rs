//! The plan: all that is worked out about a language's loops before its first word. It never changes after.
//!
//! An *anchor* is a state with a loop, its *pad*, that a run can meet before any other anchor. A *head* leads to
//! it. The anchors of a part are joined into a tree by *junctions*, each of which is a *lasso*
//! on either side. `docs/theory.md` has the full definitions.

mod anchor;
mod bound;
mod junctions;
mod lasso;
mod parts;
mod periods;

pub(crate) use anchor::Anchor;
pub(crate) use lasso::{JunctionNode, Lasso};
pub(crate) use parts::Plan;
pub(crate) use periods::{PeriodicRun, Periods};
