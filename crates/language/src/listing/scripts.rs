//! A listing as scripts.

use enumerator::{Bounds, Engine, Script, Sink};

use super::lines::{Form, Lines};
use super::options::Listing;
use super::start::{Run, Way};
use crate::error::Error;
use crate::language::Language;
use crate::note::Note;

impl Language {
    /// The listed words as scripts, each of which edits the word before it in its part.
    ///
    /// # Errors
    /// As for [`Self::words`], and for [substitutions](Listing::substitutes), which [`Self::rewrites`] gives.
    pub fn scripts(&self, listing: &Listing) -> Result<Scripts, Error> {
        if listing.substitutes() {
            return Err(Error::options("substitutions are no pushes and pops; `rewrites` gives them", []));
        }
        self.start(listing, true).map(Scripts)
    }
}

/// The scripts of [`Language::scripts`]. Each is lent, so taking one allocates nothing.
///
/// ```
/// use language::{Language, Listing};
///
/// let mut scripts = Language::new("a*b*")?.scripts(&Listing::new().limit(1000))?;
/// while let Some(script) = scripts.next_script()? {
///     assert!(script.len() <= 4);
/// }
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Debug)]
pub struct Scripts(pub(super) Run);

impl Scripts {
    /// Warnings about this listing, such as that its scripts can be long.
    pub fn notes(&self) -> &[Note] {
        &self.0.facts.notes
    }

    /// How many scripts will come, if that is quick to tell. It is meant for showing progress.
    pub fn total(&self) -> Option<u64> {
        self.0.facts.total()
    }

    /// What the engine promises about these scripts. `None` where the words are searched for, with no promise.
    pub fn bounds(&self) -> Option<Bounds> {
        match &self.0.way {
            Way::Engine(engine) => Some(engine.bounds()),
            Way::Search(_) => None,
        }
    }

    /// Lends the next script, or gives `None` after the last.
    ///
    /// # Errors
    /// If the budget runs out. After an error, it repeats the error.
    #[inline]
    pub fn next_script(&mut self) -> Result<Option<Script<'_>>, Error> {
        Ok(Engine::next_script(self)?)
    }

    /// Feeds `sink` until it says to stop or the words run out. This is the fastest way to take scripts.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn drive(&mut self, sink: &mut impl Sink) -> Result<(), Error> {
        Ok(match &mut self.0.way {
            Way::Engine(engine) => engine.drive(sink),
            Way::Search(_) => enumerator::drive(self, sink),
        }?)
    }

    /// The scripts still to come, one a line as [`Script`] displays them. [`Replay`](crate::Replay) reads them back.
    pub fn lines(self) -> Lines {
        Lines::new(self.0.way, Form::Scripts)
    }

    /// Like [`Self::lines`], with each script as a JSON object.
    pub fn json_lines(self) -> Lines {
        Lines::new(self.0.way, Form::JsonScripts)
    }
}

impl Engine for Scripts {
    #[inline]
    fn next_script(&mut self) -> Result<Option<Script<'_>>, enumerator::Error> {
        match &mut self.0.way {
            Way::Engine(engine) => engine.next_script(),
            Way::Search(search) => Ok(search.next_script()?),
        }
    }

    fn steps(&self) -> u64 {
        match &self.0.way {
            Way::Engine(engine) => engine.steps(),
            Way::Search(search) => search.given,
        }
    }
}
