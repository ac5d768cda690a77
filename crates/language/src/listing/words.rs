//! A listing as words.

use automata::LetterSet;

use super::lines::{Form, Lines};
use super::options::Listing;
use super::search::Search;
use super::start::{Run, Way};
use crate::error::Error;
use crate::language::Language;
use crate::note::Note;

impl Language {
    /// The listed words, each exactly once. If the DFA does not fit and no order was set, they come in shortlex
    /// order, and a [note](Words::notes) says so.
    ///
    /// # Errors
    /// If the options do not go together or do not suit the language, or if the order needs more than the budget.
    pub fn words(&self, listing: &Listing) -> Result<Words, Error> {
        self.start(listing, false).map(Words)
    }
}

/// The words of [`Language::words`]. Loop over it, or take them in bulk as [lines](Self::lines).
#[derive(Debug)]
pub struct Words(Run);

impl Words {
    /// Warnings about this listing.
    pub fn notes(&self) -> &[Note] {
        &self.0.facts.notes
    }

    /// No word has any other letter.
    pub fn letters(&self) -> &LetterSet {
        &self.0.facts.letters
    }

    /// How many words will come, if that is quick to tell. It is meant for showing progress.
    pub fn total(&self) -> Option<u64> {
        self.0.facts.total()
    }

    /// The words as UTF-8, each followed by `terminator`.
    pub fn lines(self, terminator: u8) -> Lines {
        Lines::new(self.0.way, Form::Words(terminator))
    }

    /// The words as JSON strings, one a line.
    pub fn json_lines(self) -> Lines {
        Lines::new(self.0.way, Form::JsonWords)
    }
}

impl IntoIterator for Words {
    type Item = Result<String, Error>;
    type IntoIter = WordIter;

    fn into_iter(self) -> WordIter {
        WordIter(match self.0.way {
            Way::Engine(engine) => Source::Engine(Box::new(engine.words())),
            Way::Search(search) => Source::Search(search),
        })
    }
}

/// The iterator of [`Words`]. It allocates each word, and ends after an error.
#[derive(Debug)]
pub struct WordIter(Source);

#[derive(Debug)]
enum Source {
    Engine(Box<enumerator::Words>),
    Search(Box<Search>),
    Failed,
}

impl Iterator for WordIter {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let word = match &mut self.0 {
            Source::Engine(words) => words.next()?.map_err(Error::from),
            Source::Search(search) => search.next_word().transpose()?.map(str::to_owned).map_err(Error::from),
            Source::Failed => return None,
        };
        Some(word.inspect_err(|_| self.0 = Source::Failed))
    }
}
