//! A listing as scripts that replace letters in place.

use enumerator::{Rewrite, Substitutions};

use super::lines::Lines;
use super::options::{Edits, Listing};
use super::start::Run;
use crate::error::Error;
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

impl Language {
    /// The listed words as the scripts of [`Edits::Substitute`], which this implies. Lengths rise. The first script
    /// of each spells its word, and every other replaces letters.
    ///
    /// # Errors
    /// If the options do not go together, if no DFA for these lengths fits the budget, or if a skip or a shard
    /// starts far among words that are no mask.
    pub fn rewrites(&self, listing: &Listing) -> Result<Rewrites, Error> {
        let listing = listing.clone().edits(Edits::Substitute);
        let mut run = self.start_substitutions(&listing)?;
        let bound = Substitutions::bound(&*self.dfa_for(listing.lengths)?, &listing.options(self.budget)?)?;
        let text = "no bound is known on the letters that a script replaces, so it may be all of them";
        let remedy = Remedy::Set(Setting::Edits, "both".into());
        run.facts
            .notes
            .extend(bound.is_none().then(|| Note::new(text, [remedy]).aiming("for bounded scripts")));
        Ok(Rewrites { run, bound })
    }
}

/// The scripts of [`Language::rewrites`]. Each is lent, so taking one allocates nothing.
///
/// ```
/// use language::enumerator::Rewrite;
/// use language::{Language, Listing};
///
/// let mut rewrites = Language::new("prefix[a-z]{5}suffix")?.rewrites(&Listing::new())?;
/// assert!(matches!(rewrites.next_script()?, Some(Rewrite::Spell(_))));
/// assert_eq!(rewrites.next_script()?, Some(Rewrite::Replace(&[(10, 'b')])));
/// assert_eq!(rewrites.bound(), Some(1));
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Debug)]
pub struct Rewrites {
    run: Run<Substitutions>,
    bound: Option<usize>,
}

impl Rewrites {
    /// Warnings about this listing, such as that its scripts have no bound.
    pub fn notes(&self) -> &[Note] {
        &self.run.facts.notes
    }

    /// How many scripts will come, if that is quick to tell. It is meant for showing progress.
    pub fn total(&self) -> Option<u64> {
        self.run.facts.total()
    }

    /// No script replaces more letters. `None` if no bound could be proved.
    pub fn bound(&self) -> Option<usize> {
        self.bound
    }

    /// Lends the next script, or gives `None` after the last.
    ///
    /// # Errors
    /// If the budget runs out. After an error, it repeats the error.
    #[inline]
    pub fn next_script(&mut self) -> Result<Option<Rewrite<'_>>, Error> {
        Ok(self.run.way.next_script()?)
    }

    /// The word that the last script gave.
    pub fn word(&self) -> &[char] {
        self.run.way.word()
    }

    /// The scripts still to come, one a line as [`Rewrite`] displays them. [`Replay`](crate::Replay) reads them back.
    pub fn lines(self) -> Lines {
        Lines::of(self.run.way.script_lines())
    }

    /// Like [`Self::lines`], with each script as a JSON object.
    pub fn json_lines(self) -> Lines {
        Lines::of(self.run.way.json_script_lines())
    }
}
