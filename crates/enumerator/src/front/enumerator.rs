//! Picks an engine, and lends its scripts.

use std::fmt;
use std::ops::ControlFlow;

use automata::{BigUint, Dfa};
use partition::Partition;

use super::bounds::of_finite_walk;
use crate::edits::Follower;
use crate::engines::{dag, periodic, shortlex, stream};
use crate::output::{LetterWidths, Spelling};
use crate::turns::{Driver, Request};
use crate::{Bounds, Engine, Error, Follow, Lines, Method, Options, Script, Sink, Word, gray};

/// Lists the words of a language, each exactly once. It owns its data, and is `Send` and `Sync`.
///
/// A clone goes on from the same word, on its own. It shares the tables that were planned for the language, and
/// copies only the walk's position. With [`Method::Dag`] and [`Method::Paper`], that includes every word built.
///
/// ```
/// use enumerator::{Enumerator, Options, automata::Dfa};
///
/// let mut enumerator = Enumerator::new(&Dfa::from_pattern("x(ab)*")?, &Options::new())?;
/// assert_eq!(enumerator.next_script()?.unwrap().len(), 1); // The first script spells `x`.
/// assert!(enumerator.next_script()?.unwrap().len() <= enumerator.bounds().distance.unwrap());
/// # Ok::<(), enumerator::Error>(())
/// ```
#[derive(Clone)]
pub struct Enumerator {
    pub(super) driver: Driver,
    widths: LetterWidths,
    chosen_part: Option<BigUint>,
}

impl Enumerator {
    /// Prepares to list the words of `dfa`. A minimal DFA gives the shortest scripts, but any will do.
    ///
    /// Planning takes time polynomial in the DFA, and about linear for most. A skip or a shard adds a count of the
    /// words before it.
    ///
    /// # Errors
    /// - [`Error::Budget`] if the plan or the count does not fit.
    /// - [`Error::Options`] if the options contradict each other or the language, and [`Error::NoSuchPart`].
    /// - [`Error::NotSlender`] and [`Error::TooManyParts`] for edits at one end.
    /// - [`Error::PaperTooLarge`] for [`Method::Paper`].
    pub fn new(dfa: &Dfa, options: &Options) -> Result<Self, Error> {
        let request = &options.request;
        let partition = || Partition::new(dfa, &request.budget);
        let in_shortlex = |bounds: Bounds| {
            let (part, words) = options.shortlex_part(dfa)?;
            shortlex::start(&words, part, request, bounds)
        };
        let driver = match options.resolved_method()? {
            Method::Stream => match dfa.longest_length_within(&mut request.meter())? {
                Some(longest) => in_shortlex(of_finite_walk(longest, request.lengths)),
                None => stream::start(&partition()?, request),
            },
            Method::Shortlex => in_shortlex(Bounds::NONE),
            Method::Gray => gray::choose(dfa, request)?.start(request),
            Method::Dag => dag::start_guided(&partition()?, request),
            Method::Paper { width, radius } => dag::start_paper(&partition()?, (width, radius), request),
            Method::Right => periodic::start(dfa, false, request),
            Method::Left => periodic::start(&periodic::reversal(dfa, &request.budget)?, true, request),
        }?;
        Ok(Self::of_driver(driver, LetterWidths::of(dfa), request))
    }

    pub(super) fn of_driver(driver: Driver, widths: LetterWidths, request: &Request) -> Self {
        Self { driver: driver.limited(request.limit), widths, chosen_part: request.part.clone() }
    }

    /// Prepares to list every word of a pattern, with the default [`Compiler`](automata::Compiler) and options.
    ///
    /// # Errors
    /// [`Error::Pattern`] if the pattern is refused, and [`Error::Budget`] if its DFA or plan is too large.
    #[cfg(feature = "pattern")]
    pub fn from_pattern(pattern: &str) -> Result<Self, Error> {
        Self::new(&Dfa::from_pattern(pattern)?, &Options::new())
    }

    /// What this run promises, with its method, lengths and part.
    pub fn bounds(&self) -> Bounds {
        self.driver.bounds
    }

    /// Lends the next script, or gives `None` after the last.
    ///
    /// With [`Method::Stream`], only a part's first script takes time that grows with its word.
    ///
    /// # Errors
    /// [`Error::Budget`] if the word outgrows the budget or the run is interrupted. The methods with a word DAG also
    /// give [`Error::OutOfMemory`] and [`Error::NotConnected`]. Every later call repeats the error.
    #[inline]
    pub fn next_script(&mut self) -> Result<Option<Script<'_>>, Error> {
        self.driver.next_script()
    }

    /// The words as UTF-8, each followed by `terminator`, in large chunks. If a script has been taken
    /// before, it gives [`Error::AlreadyStarted`].
    pub fn lines(self, terminator: u8) -> Lines {
        Lines::of_words(self.driver, self.widths, Spelling::Plain, terminator)
    }

    /// Like [`Self::lines`], with each word as a JSON string on a line of its own.
    pub fn json_lines(self) -> Lines {
        Lines::of_words(self.driver, self.widths, Spelling::Json, b'\n')
    }

    /// The scripts still to come, one a line as [`Script`] displays them, in large chunks. A chosen part has its
    /// true number, however large.
    pub fn script_lines(self) -> Lines {
        Lines::of_scripts(self.driver, self.widths, false, self.chosen_part.as_ref())
    }

    /// Like [`Self::script_lines`], with each script as a JSON object that has the fields of a [`Script`].
    pub fn json_script_lines(self) -> Lines {
        Lines::of_scripts(self.driver, self.widths, true, self.chosen_part.as_ref())
    }

    /// Feeds `sink` until it says to stop or the words run out. This is the fastest way to take scripts.
    ///
    /// # Errors
    /// Those of [`Self::next_script`].
    pub fn drive(&mut self, sink: &mut impl Sink) -> Result<(), Error> {
        while let Some(script) = self.driver.next_in_bulk()? {
            let part = script.part;
            if script.feed(sink).is_break()
                || self.driver.play(|playback, limit| playback.drive(part, limit, sink)).is_break()
            {
                break;
            }
        }
        Ok(())
    }

    /// Keeps a value up to date for each part's word, and calls `visit` with each word's part, letters and value
    /// until it says to stop. `empty` is the value of the empty word; [`Follow`] has an example.
    ///
    /// # Errors
    /// [`Error::AlreadyStarted`] if a script has been taken before, and those of [`Self::next_script`].
    pub fn follow<T: Follow>(
        mut self,
        empty: T,
        visit: impl FnMut(usize, &Word, &T) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.driver.check_unstarted()?;
        self.drive(&mut Follower::new(empty, visit))
    }
}

impl Engine for Enumerator {
    #[inline]
    fn next_script(&mut self) -> Result<Option<Script<'_>>, Error> {
        self.driver.next_script()
    }

    fn steps(&self) -> u64 {
        self.driver.steps()
    }
}

impl fmt::Debug for Enumerator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Enumerator").field("steps", &self.steps()).finish_non_exhaustive()
    }
}
