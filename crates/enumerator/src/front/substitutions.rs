//! The words as a Gray code, in which letters are replaced in place.

use std::fmt;

use automata::Dfa;

use crate::output::{LetterWidths, Spelling};
use crate::substitution::{self, Run, ScriptPrinter, WordPrinter};
use crate::turns::Request;
use crate::{Error, Lines, Options, OptionsCause, Rewrite};

/// Lists the words by rising length, each exactly once. The first of each length is spelled, and every other
/// replaces letters of the one before: exactly one on a mask, and otherwise the fewest that its next choice needs.
///
/// Its memory follows the word and the DFA. A step on a mask takes constant time, amortized; any other searches to
/// the right of its first letter until the old word fits again. The order may change in any release.
///
/// ```
/// use enumerator::{Options, Rewrite, Substitutions, automata::Dfa};
///
/// let dfa = Dfa::from_pattern("id_[0-2]{2}")?;
/// assert_eq!(Substitutions::bound(&dfa, &Options::new())?, Some(1));
///
/// let mut substitutions = Substitutions::new(&dfa, &Options::new().skip(2_u32))?;
/// assert_eq!(substitutions.next_script()?, Some(Rewrite::Spell(&['i', 'd', '_', '0', '2'])));
/// assert_eq!(substitutions.next_script()?, Some(Rewrite::Replace(&[(3, '1')])));
/// assert_eq!(String::from_iter(substitutions.word()), "id_12");
/// # Ok::<(), enumerator::Error>(())
/// ```
#[derive(Clone)]
pub struct Substitutions {
    run: Run,
    widths: LetterWidths,
}

impl Substitutions {
    /// Prepares to list the words of `dfa`. The options' method plays no part.
    ///
    /// A skip or a shard jumps at once over whole lengths, and within a mask. Among other words of one length, each
    /// depends on all before it, so those are walked over.
    ///
    /// # Errors
    /// If the options ask for a part other than 0, for a start after a word, for a shard that does not exist, or for
    /// [too long a walk](Error::TooFarToWalk); or if the tables do not fit the budget.
    pub fn new(dfa: &Dfa, options: &Options) -> Result<Self, Error> {
        Ok(Self { run: Run::new(dfa, checked(dfa, options)?)?, widths: LetterWidths::of(dfa) })
    }

    /// The most letters that a script replaces, if a bound can be proved in a fraction of a second. With a
    /// greatest length there always is one.
    ///
    /// # Errors
    /// If the options ask for a part other than 0 or for a start after a word, or if the work is cancelled.
    pub fn bound(dfa: &Dfa, options: &Options) -> Result<Option<usize>, Error> {
        let request = checked(dfa, options)?;
        Ok(substitution::bound(dfa, request.lengths, &request.budget)?)
    }

    /// Lends the next script, or gives `None` after the last.
    ///
    /// # Errors
    /// If the word outgrows the budget, or the work is cancelled. After an error, it repeats the error.
    #[inline]
    pub fn next_script(&mut self) -> Result<Option<Rewrite<'_>>, Error> {
        Ok(self.run.next_script()?)
    }

    /// The word that the last script gave.
    pub fn word(&self) -> &[char] {
        self.run.word()
    }

    /// The steps taken so far, which measure delay without a clock.
    pub fn steps(&self) -> u64 {
        self.run.steps()
    }

    /// The words still to come as UTF-8, each followed by `terminator`, in large chunks.
    pub fn lines(self, terminator: u8) -> Lines {
        Lines::new(WordPrinter::new(self.run, self.widths, Spelling::Plain, terminator))
    }

    /// Like [`Self::lines`], with each word as a JSON string on a line of its own.
    pub fn json_lines(self) -> Lines {
        Lines::new(WordPrinter::new(self.run, self.widths, Spelling::Json, b'\n'))
    }

    /// The scripts still to come, one a line as [`Rewrite`] displays them, in large chunks.
    pub fn script_lines(self) -> Lines {
        Lines::new(ScriptPrinter { run: self.run, is_json: false })
    }

    /// Like [`Self::script_lines`], with each script as `{"word":"abc"}` or `{"replace":[[0,"x"]]}`.
    pub fn json_script_lines(self) -> Lines {
        Lines::new(ScriptPrinter { run: self.run, is_json: true })
    }
}

fn checked<'a>(dfa: &Dfa, options: &'a Options) -> Result<&'a Request, Error> {
    options.request.parts(usize::from(!dfa.is_empty()))?;
    match options.request.after {
        Some(_) => Err(OptionsCause::CannotResume.into()),
        None => Ok(&options.request),
    }
}

impl fmt::Debug for Substitutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Substitutions").field("steps", &self.steps()).finish_non_exhaustive()
    }
}
