#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod answers;
mod fault;
#[cfg(feature = "server")]
mod http;
mod setup;
mod source;
mod wording;

#[doc(hidden)]
pub use answers::Answerer;
#[cfg(feature = "server")]
pub use http::Server;
pub use language::{self, automata};
pub use setup::Setup;
