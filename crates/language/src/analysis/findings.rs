//! What is found out about a listing, without running it.

use automata::{BigUint, Growth};
use enumerator::{NfaAnalysis, Substitutions};
use partition::Partition;

use super::explanation::explanation;
use super::without_dfa;
use crate::error::Error;
use crate::language::Language;
use crate::listing::Listing;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

/// The answer of [`Language::analyze`]. What only the DFA can tell is `None` where that does not fit.
///
/// ```
/// use language::{Language, Listing};
///
/// let analysis = Language::new("a*|b*")?.analyze(&Listing::new())?;
/// assert_eq!((analysis.parts, analysis.is_orderable), (2, false));
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The number of states of the minimal DFA.
    pub states: Option<usize>,
    /// Whether finitely many words are listed.
    pub is_finite: bool,
    /// How the number of words grows with their length. A small DFA of the reversal can tell it too.
    pub growth: Option<Growth>,
    /// Whether the number of words of each length is bounded.
    pub is_slender: Option<bool>,
    /// Whether one part is enough, with edits at the chosen end or else at both.
    pub is_orderable: bool,
    /// The fewest parts with edits at both ends, or those of gray order.
    pub parts: usize,
    /// The fewest parts with edits at the right end, or at the left if those were chosen. `None` unless it is slender.
    pub stack_parts: Option<BigUint>,
    /// The most lengths that one stratum spans.
    pub width: Option<usize>,
    /// No script but a part's first is longer. With substitutions, none replaces more letters.
    pub distance_bound: Option<usize>,
    /// Why the chosen edits or order cannot list the language, if they cannot.
    pub refusal: Option<Error>,
    /// Warnings about the listing and its options.
    pub notes: Vec<Note>,
}

impl Analysis {
    fn of_nfa(found: NfaAnalysis, notes: Vec<Note>) -> Self {
        let bounds = found.bounds.as_ref().ok();
        Self {
            states: None,
            is_finite: found.is_finite,
            growth: None,
            is_slender: found.is_finite.then_some(true),
            is_orderable: found.parts <= 1,
            parts: found.parts,
            stack_parts: found.is_finite.then(|| found.parts.into()),
            width: bounds.map(|bounds| bounds.width),
            distance_bound: bounds.and_then(|bounds| bounds.distance),
            refusal: found.bounds.err().map(Error::from),
            notes,
        }
    }
}

impl Language {
    /// In how many parts [`Self::scripts`] lists the words with these options, and how long its scripts can be.
    ///
    /// # Errors
    /// If the options do not go together, or if the work does not fit the budget.
    pub fn analyze(&self, listing: &Listing) -> Result<Analysis, Error> {
        self.with_growth(self.findings(listing, false)?.0)
    }

    /// [`Self::analyze`], and the same with its reasons in plain sentences, one a line.
    ///
    /// # Errors
    /// As for [`Self::analyze`].
    pub fn explain(&self, listing: &Listing) -> Result<(Analysis, String), Error> {
        let (analysis, sentences) = self.findings(listing, true)?;
        let analysis = self.with_growth(analysis)?;
        let Some(growth) = analysis.growth.filter(|_| !analysis.is_finite) else {
            return Ok((analysis, sentences));
        };
        let sentence = format!("\nThe growth of its counts by length is {growth}.\n");
        Ok((analysis, sentences.replacen('\n', &sentence, 1)))
    }

    fn with_growth(&self, analysis: Analysis) -> Result<Analysis, Error> {
        let budget = if analysis.states.is_some() { self.budget } else { self.side_budget() };
        let growth = match if analysis.is_finite { Ok(Growth::Finite) } else { self.growth_within(&budget) } {
            Err(over) if over.is_size_limit() => None,
            outcome => Some(outcome?),
        };
        Ok(Analysis { growth, ..analysis })
    }

    fn findings(&self, listing: &Listing, is_explained: bool) -> Result<(Analysis, String), Error> {
        let options = listing.options(self.budget)?;
        let mut notes = Vec::new();
        if listing.limit.is_some() {
            notes.push(Note::new(
                "the analysis is of all the words, whatever the limit",
                [Remedy::Drop(Setting::Limit)],
            ));
        }
        let dfa = match self.sets.listed.dfa(&self.budget) {
            Ok(dfa) => dfa,
            Err(over) if over.is_size_limit() => {
                let found = self.nfa_analysis(listing, &over)?;
                let sentences = without_dfa::explanation(&found, &over);
                return Ok((Analysis::of_nfa(found, notes), sentences));
            }
            Err(stopped) => return Err(stopped.into()),
        };
        let partition = Partition::new(&dfa, &self.budget)?;
        let mut found = enumerator::Analysis::new(&partition, &options)?;
        if let (true, Ok(bounds)) = (listing.substitutes(), &mut found.bounds) {
            bounds.distance = Substitutions::bound(&dfa, &options)?;
        }
        let (bounds, is_finite) = (found.bounds.clone().ok(), partition.class_count() == 0);

        let sentences = match is_explained {
            true => explanation(&partition, &found, listing.edits, &self.budget)?,
            false => String::new(),
        };
        let analysis = Analysis {
            states: Some(dfa.state_count()),
            is_finite,
            growth: None,
            is_slender: Some(found.stack_parts.is_ok()),
            is_orderable: found.is_orderable,
            parts: found.parts,
            stack_parts: found.stack_parts.ok(),
            width: bounds.map(|bounds| bounds.width),
            distance_bound: bounds.and_then(|bounds| bounds.distance),
            refusal: found.bounds.err().map(Error::from),
            notes,
        };
        Ok((analysis, sentences))
    }
}
