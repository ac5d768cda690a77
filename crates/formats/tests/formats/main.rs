//! What the crate can check alone, as one program, since each costs time to link.

mod att;
mod foreign;
mod masks;
mod mata;
mod pattern;
mod read;
mod svg;
mod tools;
mod write;
