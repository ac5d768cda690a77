//! What covers and misses share: the shortest words through each part of a DFA, and the letters worth a test.

mod class;
mod routes;

pub(crate) use self::class::{Class, is_separator};
pub(crate) use self::routes::{BranchId, Node, Route, Routes};
