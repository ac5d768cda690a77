#![doc = include_str!("../README.md")]

mod branching;
mod digits;
mod error;
mod fitter;
mod options;
mod permutation;
mod ranked;
mod runs;
mod sampler;
mod speller;

pub use automata;
pub use error::Error;
pub use fitter::Fitter;
pub use options::{Options, Spread};
pub use sampler::Sampler;
