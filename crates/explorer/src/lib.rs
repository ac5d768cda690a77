#![doc = include_str!("../README.md")]

mod answers;
mod fault;
mod http;
mod languages;
mod setup;

pub use automata;
pub use http::Server;
pub use setup::Setup;
