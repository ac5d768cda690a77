//! The libraries, against brute force, the `regex` crate and each other.

mod blocks;
mod bounds;
mod cases;
mod counting;
mod dag;
mod delay;
mod dialects;
mod distances;
mod expressions;
mod gray;
mod growth;
mod imports;
mod interrupts;
mod jumps;
mod language;
mod matching;
mod nfa_walk;
mod one_ended;
mod paper;
mod partition;
mod patterns;
mod set_operations;
mod stream;
mod substitutions;
mod testing;
mod unbuilt;
