//! Words that a validator must accept: `words` takes every branch, helped by `loops` and `pairs`.

mod loops;
mod pairs;
mod words;

pub(crate) use self::words::{count_up_to, cover};
