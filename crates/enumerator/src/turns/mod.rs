//! The taking of turns: a [`Scheduler`] runs the walks of a language's parts by length, and a [`Driver`] lends their
//! scripts. Every engine takes a [`Request`] and gives a driver.

mod bounds;
mod driver;
pub(crate) mod jump;
mod request;
mod scheduler;
mod work;

pub use bounds::Bounds;
pub(crate) use driver::Driver;
pub(crate) use request::{Request, Window};
pub(crate) use scheduler::{AnyScheduler, PartWalk, Scheduler, Turn};
pub(crate) use work::Work;
