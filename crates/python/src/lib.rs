//! `wordwalk._native`: the calls of `language`, with Python's types, warnings and exceptions.
//!
//! The package's own interface is written in Python, in `python/wordwalk`. `_native.pyi` there types this module.

mod batches;
mod distance;
mod fitter;
mod fold;
mod graph;
mod keywords;
mod memory;
mod numbers;
mod questions;
mod tables;
mod wording;
mod work;

use pyo3::prelude::*;

// Threads share iterators and tables by taking turns under the GIL.
#[pymodule(name = "_native", gil_used = true)]
mod native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        distance::{distance, shortest_script},
        fitter::Fitter,
        graph::cube_order,
        questions::Language,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command, and returns its exit status.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| wordwalk::run(arguments))
    }
}
