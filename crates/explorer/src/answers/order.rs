//! The ways to walk that the page shows.

use language::{Error, Listing, Named};

#[derive(serde::Deserialize)]
pub(super) struct Order(String);

impl Order {
    /// Substitutions have scripts of another kind, and no [listing](Self::listing).
    pub(super) fn substitutes(&self) -> bool {
        self.0 == "substitute"
    }

    pub(super) fn listing(&self) -> Result<Listing, Error> {
        Ok(Listing::new().order(language::Order::named(&self.0)?))
    }
}
