#![doc = include_str!("../README.md")]

mod blocks;
mod bounds;
mod dag;
mod distance;
mod engine;
mod enumerator;
mod error;
mod factors;
mod graph;
mod lines;
mod options;
mod periodic;
mod rota;
mod script;
mod script_text;
mod shortlex;
mod stack;
mod strata;
mod stream;
mod word;

pub use automata;
pub use bounds::Bounds;
pub use distance::{Metric, Ruler, shortest_script};
pub use engine::{Engine, Sink};
pub use enumerator::{Enumerator, Scripts, Words};
pub use error::Error;
pub use lines::Lines;
pub use options::{Method, Options};
pub use periodic::Periodic;
pub use script::{Edit, Script, ScriptBuf};
pub use script_text::ParseScriptError;
pub use word::{PopError, Word};
