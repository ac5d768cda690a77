//! The engines. Each turns an automaton and a request into a [`Driver`](crate::turns::Driver), and can tell its bounds
//! without starting. None imports another, or knows how its scripts are written out.

pub(crate) mod dag;
pub(crate) mod periodic;
pub(crate) mod shortlex;
pub(crate) mod stream;
pub(crate) mod sweep;
