//! `wordwalk._native`: the libraries' calls, with Python's types and exceptions.
//!
//! The package's own interface is written in Python, in `python/wordwalk`. `_native.pyi` there types this module.

mod analysis;
mod cases;
mod dfa;
mod distance;
mod errors;
mod export;
mod graph;
mod listing;
mod memory;
mod names;
mod numbers;
mod ranking;
mod reading;
mod sampling;
mod tables;
mod work;

use pyo3::prelude::*;

// Threads share iterators and tables by taking turns under the GIL.
#[pymodule(name = "_native", gil_used = true)]
mod native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        analysis::analyze,
        cases::{cover, miss_near, misses},
        dfa::Dfa,
        distance::{distance, shortest_script},
        export::export,
        graph::cube_order,
        listing::{Listing, ScriptBatches, WordBatches},
        memory::room_for_a_list,
        ranking::Ranking,
        reading::{compile, matches, read},
        sampling::{Fitter, SampleBatches},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command, and returns its exit status.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| wordwalk::run(arguments))
    }
}
