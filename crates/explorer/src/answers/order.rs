//! The orders that the page shows.

use language::{Error, Listing, Named};

#[derive(serde::Deserialize)]
pub(super) struct Order(String);

impl Order {
    pub(super) fn listing(&self) -> Result<Listing, Error> {
        Ok(Listing::new().order(language::Order::named(&self.0)?))
    }
}
