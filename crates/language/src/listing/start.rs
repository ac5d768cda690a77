//! The one place that picks a way to list.

use std::sync::Arc;

use automata::raw::if_it_fits;
use automata::{BigUint, Dfa, LetterSet, Limit, OverBudget};
use enumerator::{Enumerator, Method, Options, Substitutions};

use super::options::Listing;
use super::search::{Search, Stretch};
use crate::error::{Error, raising};
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

/// Where the order does not hang on the DFA, the words wait for it for this many steps: a tenth of a second or two.
const STEPS_TO_WAIT: usize = 1 << 25;
/// So many words are quicker to search for and drop than to count.
const FEW_SKIPPED: u64 = 10_000;
/// And no more than this are dropped where they cannot be counted.
const MOST_SKIPPED: u64 = 100_000_000;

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
        if !needs_scripts
            && self.is_search_sooner(listing)?
            && let Some(search) = if_it_fits(Search::new(self.stretch(listing, 0), true))?
        {
            return Ok(self.searching(search, Vec::new()));
        }
        let dfa = match self.dfa_for(listing.lengths) {
            Ok(dfa) => dfa,
            Err(over) if over.is_size_limit() && listing.needs_walk(needs_scripts)? => {
                let (enumerator, notes) = self.walk_nfa(listing, needs_scripts, &over)?;
                let facts = Facts { letters: self.letters().clone(), notes, counted: None };
                return Ok(Run { way: Way::Engine(Box::new(enumerator)), facts });
            }
            Err(over) if over.is_size_limit() => return self.start_without_dfa(listing, needs_scripts, over),
            Err(stopped) => return Err(stopped.into()),
        };
        let enumerator = Enumerator::new(&dfa, &options)?;
        let falls_back = needs_scripts && enumerator.bounds().falls_back && !dfa.is_empty();
        let notes = falls_back.then(|| fallback_note(listing, dfa.is_finite())).into_iter().collect();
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
        if listing.part.is_some() {
            return Err(over.into());
        }
        let notes = match listing.method()? {
            Some(Method::Shortlex) => Vec::new(),
            None if listing.jumps() => Vec::new(),
            None if !needs_scripts => {
                let remedies = [Remedy::Set(Setting::Order, "walk".into()), raising(&over)];
                vec![
                    Note::new(format!("{over}, so the words come in shortlex order without it"), remedies)
                        .aiming("for other orders"),
                ]
            }
            _ => return Err(Error::from(over).or_first(Remedy::Set(Setting::Order, "shortlex".into()))),
        };
        let stretch = self.jump(listing)?.ok_or_else(|| over.clone())?;
        Ok(self.searching(if_it_fits(Search::new(stretch, false))?.ok_or(over)?, notes))
    }

    /// Whether the words come in shortlex order with or without the DFA, and that is slow to build.
    fn is_search_sooner(&self, listing: &Listing) -> Result<bool, Error> {
        let (words, short) = (&self.sets.listed, self.budget.at_most(STEPS_TO_WAIT));
        let is_plain = listing.part.is_none() && listing.skip.is_none() && listing.shard.is_none();
        let is_shortlex = match listing.method()? {
            _ if !is_plain || words.known_dfa().is_some() || short == self.budget => false,
            Some(Method::Shortlex) => true,
            None | Some(Method::Stream) => {
                listing.after.is_some() || words.is_plainly_finite(&self.budget)?
            }
            Some(_) => false,
        };
        Ok(is_shortlex && words.dfa(&short).is_err_and(|over| matches!(over.limit, Limit::Steps(_))))
    }

    /// The words that a skip and a shard leave, unless they are too far to search for and cannot be counted.
    fn jump(&self, listing: &Listing) -> Result<Option<Stretch>, Error> {
        let skip =
            listing.skip.as_ref().map_or(Ok(0), u64::try_from).ok().filter(|_| listing.shard.is_none());
        let (words, budget) = (&self.sets.listed, &self.budget);
        let ranking = match skip {
            Some(..=FEW_SKIPPED) => None,
            _ => if_it_fits(words.ranking(listing.lengths, budget))?,
        };
        let Some(mut ranking) = ranking else {
            return Ok(skip.filter(|&skip| skip <= MOST_SKIPPED).map(|skip| self.stretch(listing, skip)));
        };
        let passed = listing.after.as_ref().map_or(Ok(BigUint::ZERO), |text| ranking.rank_after(text))?;
        let total = || Ok(words.count(listing.lengths, budget)?.finite());
        let (start, size) = listing.options(self.budget)?.window_after(passed, total)?;
        let mut stretch = self.stretch(listing, 0);
        stretch.limit = size.and_then(|size| u64::try_from(size).ok()).into_iter().chain(listing.limit).min();
        if start != BigUint::ZERO {
            stretch.after = ranking.unrank(&(start - 1_u32))?;
            stretch.limit = if stretch.after.is_some() { stretch.limit } else { Some(0) };
        }
        Ok(Some(stretch))
    }

    fn stretch(&self, listing: &Listing, skip: u64) -> Stretch {
        let (lengths, limit, after) = (listing.lengths, listing.limit, listing.after.clone());
        Stretch { language: self.sets.listed.clone(), budget: self.budget, lengths, after, skip, limit }
    }

    fn searching(&self, search: Search, notes: Vec<Note>) -> Run {
        let facts = Facts { letters: self.letters().clone(), notes, counted: None };
        Run { way: Way::Search(Box::new(search)), facts }
    }
}

/// The note that the order has no short scripts here.
fn fallback_note(listing: &Listing, is_finite: bool) -> Note {
    if listing.method() == Ok(Some(Method::Gray)) {
        let text = "the range of lengths is narrow for these loops, so gray order falls back to shortlex";
        return Note::new(text, [Remedy::Raise(Setting::MaxLength)]).aiming("for short scripts");
    }
    let cause = if is_finite { "the language is finite" } else { "the range of lengths is narrow" };
    let text = format!("{cause}, so walk falls back to shortlex");
    Note::new(text, [Remedy::Set(Setting::Order, "gray".into())]).aiming("for short scripts")
}
