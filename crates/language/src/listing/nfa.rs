//! The walk where no DFA fits.

use automata::{Nfa, OverBudget};
use enumerator::{Enumerator, Method};

use super::options::Listing;
use crate::error::{Error, raising};
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

impl Listing {
    /// Whether it asks for the walk from its first word, and shortlex order will not do instead.
    pub(super) fn needs_walk(&self, needs_scripts: bool) -> Result<bool, Error> {
        let is_walk = match self.method()? {
            None => needs_scripts || self.part.is_some(),
            method => method == Some(Method::Stream),
        };
        Ok(is_walk && !self.jumps())
    }
}

impl Language {
    /// The walk on the NFA, with its warnings. `over` stopped the DFA.
    pub(super) fn walk_nfa(
        &self,
        listing: &Listing,
        needs_scripts: bool,
        over: &OverBudget,
    ) -> Result<(Enumerator, Vec<Note>), Error> {
        let enumerator = Enumerator::from_nfa(&self.nfa(over)?, &listing.options(self.budget)?)?;
        let note = (needs_scripts && enumerator.bounds().falls_back).then(|| {
            let cause = "the language is finite or the range of lengths is narrow";
            Note::new(format!("{cause}, so walk falls back to shortlex"), [raising(over)])
                .aiming("for gray order, which needs the DFA")
        });
        Ok((enumerator, Vec::from_iter(note)))
    }

    /// The NFA of the words that are listed. If it does not fit either, the error is `over`, which stopped the DFA.
    pub(crate) fn nfa(&self, over: &OverBudget) -> Result<Nfa, Error> {
        self.sets.listed.to_nfa(&self.budget.for_stand_in()).map_err(|stop| match stop.is_size_limit() {
            true => Error::from(over.clone()).or_first(Remedy::Set(Setting::Order, "shortlex".into())),
            false => stop.into(),
        })
    }
}
