//! The giving end of a stream of scripts.

use crate::{Error, Script, Sink};

/// A source of scripts: an [`Enumerator`](crate::Enumerator), or your own, such as scripts that were stored.
///
/// [`drive`], [`Words::new`](crate::Words::new) and [`Scripts::new`](crate::Scripts::new) take any.
///
/// ```
/// use enumerator::{Engine, Error, Script, Words};
///
/// /// Pushes a word's letters one by one.
/// struct Prefixes { letters: Vec<char>, given: usize }
///
/// impl Engine for Prefixes {
///     fn next_script(&mut self) -> Result<Option<Script<'_>>, Error> {
///         let Some(push_right) = self.letters.get(self.given..=self.given) else { return Ok(None) };
///         self.given += 1;
///         Ok(Some(Script { push_right, ..Script::default() }))
///     }
///
///     fn steps(&self) -> u64 { self.given as u64 }
/// }
///
/// let words = Words::new(Prefixes { letters: vec!['o', 'n', 'e'], given: 0 });
/// assert_eq!(words.collect::<Result<Vec<_>, _>>()?, ["o", "on", "one"]);
/// # Ok::<(), Error>(())
/// ```
pub trait Engine {
    /// Lends the next script, or gives `None` after the last.
    ///
    /// # Errors
    /// If the engine cannot go on. Every later call repeats the error.
    fn next_script(&mut self) -> Result<Option<Script<'_>>, Error>;

    /// The steps taken so far, which measure delay without a clock.
    ///
    /// What one step costs depends on the language, and never on the length of the word.
    fn steps(&self) -> u64;
}

/// Feeds `sink` from any engine, until it says to stop or the words run out.
///
/// For an enumerator, [`Enumerator::drive`](crate::Enumerator::drive) does the same faster.
///
/// # Errors
/// The first that the engine gives.
pub fn drive(engine: &mut (impl Engine + ?Sized), sink: &mut impl Sink) -> Result<(), Error> {
    while let Some(script) = engine.next_script()? {
        if script.feed(sink).is_break() {
            break;
        }
    }
    Ok(())
}
