//! The one place that picks a way to list.

use std::sync::Arc;

use automata::{Dfa, LetterSet, OverBudget};
use enumerator::{Enumerator, Method, Options, Substitutions};

use super::options::Listing;
use super::search::{MOST_SKIPPED, Search};
use crate::error::Error;
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

/// A listing that has been prepared.
#[derive(Debug)]
pub(super) struct Run<W = Way> {
    pub(super) way: W,
    pub(super) facts: Facts,
}

#[derive(Debug)]
pub(super) enum Way {
    Engine(Box<Enumerator>),
    Search(Box<Search>),
}

#[derive(Debug)]
pub(super) struct Facts {
    pub(super) letters: LetterSet,
    pub(super) notes: Vec<Note>,
    /// What the words are counted from, where there is a DFA.
    counted: Option<(Arc<Dfa>, Options)>,
}

impl Facts {
    pub(super) fn total(&self) -> Option<u64> {
        self.counted.as_ref().and_then(|(dfa, options)| options.total(dfa))
    }
}

impl Language {
    /// `needs_scripts` tells whether the user cares how one word follows from another.
    pub(super) fn start(&self, listing: &Listing, needs_scripts: bool) -> Result<Run, Error> {
        let options = listing.options(self.budget)?;
        let dfa = match self.dfa_for(listing.lengths) {
            Ok(dfa) => dfa,
            Err(over) if over.is_size_limit() => return self.start_without_dfa(listing, needs_scripts, over),
            Err(stopped) => return Err(stopped.into()),
        };
        let enumerator = Enumerator::new(&dfa, &options)?;
        let falls_back = needs_scripts && enumerator.bounds().falls_back && !dfa.is_empty();
        let notes = falls_back.then(|| fallback_note(dfa.is_finite())).into_iter().collect();
        let facts = Facts { letters: dfa.alphabet(), notes, counted: Some((dfa, options)) };
        Ok(Run { way: Way::Engine(Box::new(enumerator)), facts })
    }

    pub(super) fn start_substitutions(&self, listing: &Listing) -> Result<Run<Substitutions>, Error> {
        let (options, dfa) = (listing.options(self.budget)?, self.dfa_for(listing.lengths)?);
        let way = Substitutions::new(&dfa, &options)?;
        Ok(Run {
            way,
            facts: Facts { letters: dfa.alphabet(), notes: Vec::new(), counted: Some((dfa, options)) },
        })
    }

    fn start_without_dfa(
        &self,
        listing: &Listing,
        needs_scripts: bool,
        over: OverBudget,
    ) -> Result<Run, Error> {
        let skip =
            listing.skip.as_ref().map_or(Ok(0), u64::try_from).ok().filter(|&skip| skip <= MOST_SKIPPED);
        let Some(skip) = skip.filter(|_| listing.part.is_none() && listing.shard.is_none()) else {
            return Err(over.into());
        };
        let Ok(words) = self.sets.listed.shortlex_words(listing.lengths, &self.budget) else {
            return Err(over.into());
        };
        let notes = match listing.method()? {
            Some(Method::Shortlex) => Vec::new(),
            None if listing.jumps() => Vec::new(),
            None if !needs_scripts => {
                let remedies = Error::from(over.clone()).remedies()[..1].to_vec();
                vec![
                    Note::new(format!("{over}, so the words come in shortlex order without it"), remedies)
                        .aiming("for other orders"),
                ]
            }
            _ => return Err(Error::from(over).or_first(Remedy::Set(Setting::Order, "shortlex".into()))),
        };
        let words = listing.after.iter().try_fold(words, |words, word| words.after(word))?;
        let facts = Facts { letters: self.letters().clone(), notes, counted: None };
        Ok(Run { way: Way::Search(Box::new(Search::new(words, skip, listing.limit))), facts })
    }
}

/// The note that the walk has no short scripts here.
fn fallback_note(is_finite: bool) -> Note {
    let cause = if is_finite { "the language is finite" } else { "the range of lengths is narrow" };
    let text = format!("{cause}, so walk falls back to shortlex");
    Note::new(text, [Remedy::Set(Setting::Order, "gray".into())]).aiming("for short scripts")
}
