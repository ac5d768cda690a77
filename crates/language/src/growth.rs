//! How many words each length has, and how that grows.

use automata::{Budget, CountsByLength, Growth, Lengths, OverBudget};

use crate::error::Error;
use crate::language::Language;
use crate::remedy::{Remedy, Setting};

impl Language {
    /// Each length of a range, with its number of listed words. A range with no end stops at the longest word.
    ///
    /// ```
    /// let mut counts = language::Language::new("[ab]{1,3}")?.count_by_length(2..)?;
    /// assert_eq!(counts.next().transpose()?, Some((2, 4_u32.into())));
    /// assert_eq!(counts.count(), 1);
    /// # Ok::<(), language::Error>(())
    /// ```
    ///
    /// # Errors
    /// If neither the range nor the language has an end, or if the counts do not fit the budget.
    #[expect(clippy::missing_panics_doc, reason = "only if an invariant breaks")]
    pub fn count_by_length(&self, lengths: impl Into<Lengths>) -> Result<CountsByLength, Error> {
        let lengths = lengths.into();
        if lengths.max.is_none() && !self.is_finite()? {
            return Err(Error::options(
                "the language has words of ever greater lengths",
                [Remedy::Give(Setting::MaxLength)],
            ));
        }
        let (dfa, _) = self.sets.listed.either_dfa(lengths, &self.budget)?;
        let max = lengths.max.or_else(|| dfa.longest_length()).expect("the language is finite");
        Ok(CountsByLength::new(dfa, lengths.min..=max, &self.budget)?)
    }

    /// How the number of listed words grows with their length.
    ///
    /// ```
    /// let growth = language::Language::new("a*b*c*")?.growth()?;
    /// assert_eq!(growth, language::Growth::Polynomial { degree: 2 });
    /// # Ok::<(), language::Error>(())
    /// ```
    ///
    /// # Errors
    /// If neither its DFA nor its reversal's fits the budget.
    pub fn growth(&self) -> Result<Growth, Error> {
        Ok(self.growth_within(&self.budget)?)
    }

    pub(crate) fn growth_within(&self, budget: &Budget) -> Result<Growth, OverBudget> {
        self.sets.listed.either_dfa(Lengths::ALL, budget)?.0.growth(budget)
    }
}
