//! HTTP: the socket, who may ask, and the page's own files. Nothing here knows a language.

mod assets;
mod routes;
mod server;
mod turns;

pub use self::server::Server;
