//! The word-DAG engines, which are section 5 of the paper.
//!
//! For each stratum: grow the word DAG, span the stratum's words by a tree, order the tree with `hamilton`,
//! and queue the scripts. The two engines differ only in how the DAG grows.

mod growth;
mod guided;
mod label;
mod ladder;
mod pacing;
mod paper;
mod pipeline;
mod reducer;
mod script_queue;
mod sizes;
mod spanning;
mod start;

pub(crate) use start::{guided_bounds, paper_bounds, start_guided, start_paper};
