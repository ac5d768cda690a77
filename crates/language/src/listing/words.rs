//! A listing as words.

use automata::LetterSet;
use enumerator::{Fold, Folder, Substitutions};

use super::folded::{self, Folded};
use super::lines::{Form, Lines};
use super::options::Listing;
use super::scripts::Scripts;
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
        Ok(if listing.substitutes() {
            let Run { way, facts } = self.start_substitutions(listing)?;
            Words(Run { way: Edited::InPlace(Box::new(way)), facts })
        } else {
            let Run { way, facts } = self.start(listing, false)?;
            Words(Run { way: Edited::AtEnds(way), facts })
        })
    }
}

/// The words of [`Language::words`]. Loop over it, or take them in bulk as [lines](Self::lines).
#[derive(Debug)]
pub struct Words(Run<Edited>);

#[derive(Debug)]
enum Edited {
    AtEnds(Way),
    InPlace(Box<Substitutions>),
}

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
        match self.0.way {
            Edited::AtEnds(way) => Lines::new(way, Form::Words(terminator)),
            Edited::InPlace(way) => Lines::of(way.lines(terminator)),
        }
    }

    /// The words as JSON strings, one a line.
    pub fn json_lines(self) -> Lines {
        match self.0.way {
            Edited::AtEnds(way) => Lines::new(way, Form::JsonWords),
            Edited::InPlace(way) => Lines::of(way.json_lines()),
        }
    }

    /// In place of each word, the product over its letters. No word is spelled: a push or a pop costs a constant
    /// number of products, amortized, and a replaced letter the logarithm of the length.
    ///
    /// ```
    /// use language::{Fold, Language, Listing};
    ///
    /// /// Once a letter has been taken in, nothing tells what the greatest was before it.
    /// struct Greatest;
    ///
    /// impl Fold for Greatest {
    ///     type Value = Option<char>;
    ///
    ///     fn identity(&self) -> Option<char> { None }
    ///     fn lift(&self, letter: char) -> Option<char> { Some(letter) }
    ///     fn combine(&self, left: &Option<char>, right: &Option<char>) -> Option<char> { *left.max(right) }
    /// }
    ///
    /// let values: Result<Vec<_>, _> = Language::new("b?a?")?.words(&Listing::new())?.fold(Greatest).collect();
    /// assert_eq!(values?, [None, Some('a'), Some('b'), Some('b')]);
    /// # Ok::<(), language::Error>(())
    /// ```
    pub fn fold<F: Fold>(self, fold: F) -> Folded<F> {
        let source = match self.0.way {
            Edited::AtEnds(way) => {
                folded::Source::Scripts(Box::new(Scripts(Run { way, facts: self.0.facts })))
            }
            Edited::InPlace(way) => folded::Source::Rewrites(way),
        };
        Folded { source: Some(source), folder: Folder::new(fold) }
    }
}

impl IntoIterator for Words {
    type Item = Result<String, Error>;
    type IntoIter = WordIter;

    fn into_iter(self) -> WordIter {
        WordIter(match self.0.way {
            Edited::AtEnds(Way::Engine(engine)) => Source::Engine(Box::new(engine.words())),
            Edited::AtEnds(Way::Search(search)) => Source::Search(search),
            Edited::InPlace(way) => Source::Substitutions(way),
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
    Substitutions(Box<Substitutions>),
    Failed,
}

impl Iterator for WordIter {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let word = match &mut self.0 {
            Source::Engine(words) => words.next()?.map_err(Error::from),
            Source::Search(search) => search.next_word().transpose()?.map(str::to_owned).map_err(Error::from),
            Source::Substitutions(way) => way
                .next_script()
                .transpose()?
                .map(drop)
                .map(|()| way.word().iter().collect())
                .map_err(Error::from),
            Source::Failed => return None,
        };
        Some(word.inspect_err(|_| self.0 = Source::Failed))
    }
}
