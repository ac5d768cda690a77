//! What stops work: a budget of states, bytes and steps, a deadline, or another thread.

mod budget;
mod cancel;
mod tries;

pub(crate) use self::budget::unmetered;
pub use self::budget::{Budget, Limit, Meter, OverBudget};
pub use self::cancel::Canceller;
pub use self::tries::if_it_fits;
