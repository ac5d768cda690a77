//! The sweep engine: the paper's Algorithm 1, for any language whose runs pass at most two plain cycles. Those are
//! the languages with O(n) words of length n. `docs/theory.md` proves it.
//!
//! Such a language is a few *families* `x uⁱ y vʲ z`. In a stratum, a family is a line of words, from nearly all `u`
//! to nearly all `v`. A *route* joins those lines end to end. One stratum is walked along it, and the next back.

mod family;
mod route;
mod skeletons;
mod start;
mod walk;

pub(crate) use start::Sweep;
