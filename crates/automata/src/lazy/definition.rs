//! A pattern or a DFA, with filters.

use std::borrow::Cow;
use std::sync::Arc;

use super::joined::{Plan, Shortened};
use super::operand::Origin;
use super::words::ShortlexWords;
use crate::construction::minimal_dfa;
use crate::{Budget, Dfa, Lengths, LetterSet, OverBudget, Pattern};

/// The words of a pattern or a DFA that pass some filters. Nothing is built until it is asked for, so it also
/// serves where the whole DFA does not fit.
///
/// ```
/// use automata::{Budget, Compiler, Language};
///
/// let compiler = Compiler::new();
/// let huge = Language::from(compiler.parse("[ab]*a[ab]{40}")?).not(compiler.parse(".*aaa.*")?);
/// let mut words = huge.shortlex_words(.., &Budget::default())?;
/// assert_eq!(words.next_word()?, Some(&"aab".repeat(14)[..41]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Language {
    source: Source,
    /// Each with whether a word must match it.
    filters: Vec<(Pattern, bool)>,
}

#[derive(Clone, Debug)]
enum Source {
    Pattern(Pattern),
    Dfa(Arc<Dfa>),
}

impl From<Pattern> for Language {
    fn from(pattern: Pattern) -> Self {
        Self { source: Source::Pattern(pattern), filters: Vec::new() }
    }
}

impl From<Dfa> for Language {
    fn from(dfa: Dfa) -> Self {
        Self { source: Source::Dfa(dfa.into()), filters: Vec::new() }
    }
}

impl Language {
    /// Keeps only the words that match `filter`. It sees all their letters, whatever its own universe.
    #[must_use]
    pub fn and(mut self, filter: Pattern) -> Self {
        self.filters.push((filter, true));
        self
    }

    /// Drops the words that match `filter`. It sees all their letters, whatever its own universe.
    #[must_use]
    pub fn not(mut self, filter: Pattern) -> Self {
        self.filters.push((filter, false));
        self
    }

    /// The same language with its pattern [in full](Pattern::in_full).
    #[must_use]
    pub fn in_full(&self) -> Self {
        match &self.source {
            Source::Pattern(pattern) => Self { source: Source::Pattern(pattern.in_full()), ..self.clone() },
            Source::Dfa(_) => self.clone(),
        }
    }

    /// The letters that its words may have.
    pub fn letters(&self) -> LetterSet {
        match &self.source {
            Source::Pattern(pattern) => pattern.letters().clone(),
            Source::Dfa(dfa) => dfa.alphabet(),
        }
    }

    /// The minimal DFA, or without filters the DFA that was given.
    pub fn to_dfa(&self, budget: &Budget) -> Result<Dfa, OverBudget> {
        let source = match &self.source {
            Source::Dfa(dfa) => Cow::Borrowed(&**dfa),
            Source::Pattern(pattern) => match pattern.to_dfa_within(budget) {
                // Filters may leave so little of it that all run side by side.
                Err(over) if over.is_size_limit() && !self.filters.is_empty() => {
                    return self.to_dfa_up_to(usize::MAX, budget);
                }
                dfa => Cow::Owned(dfa?),
            },
        };
        // One at a time, since minimizing in between keeps many filters from multiplying.
        let filter = |dfa: Cow<'_, Dfa>, (filter, keeps): &(Pattern, bool)| {
            dfa.filtered(filter, *keeps, budget).map(Cow::Owned)
        };
        self.filters.iter().try_fold(source, filter).map(Cow::into_owned)
    }

    /// A DFA with all the words up to `max_length`, and of the longer ones only those that cost no more states.
    /// It often fits where [`Self::to_dfa`] does not.
    pub fn to_dfa_up_to(&self, max_length: usize, budget: &Budget) -> Result<Dfa, OverBudget> {
        let budget = match &self.source {
            Source::Dfa(dfa) => budget.for_input(dfa.state_count()),
            Source::Pattern(_) => *budget,
        };
        let meter = &mut budget.meter("building the DFA");
        minimal_dfa(Shortened::new(self.plan(&budget)?, max_length, meter)?, meter)
    }

    /// The words in shortlex order, without the DFA. States are built on demand, in a cache of bounded size.
    pub fn shortlex_words(
        &self,
        lengths: impl Into<Lengths>,
        budget: &Budget,
    ) -> Result<ShortlexWords, OverBudget> {
        ShortlexWords::new(self.plan(budget)?, lengths.into(), budget)
    }

    fn plan(&self, budget: &Budget) -> Result<Plan, OverBudget> {
        let (meter, letters) = (&mut budget.meter("expanding the pattern"), self.letters());
        let mut origins = vec![match &self.source {
            Source::Pattern(pattern) => (Origin::Program(pattern.program(meter)?), true),
            Source::Dfa(dfa) => (Origin::Table(dfa.clone()), true),
        }];
        for (filter, keeps) in &self.filters {
            origins.push((Origin::Program(filter.over(letters.clone()).program(meter)?), *keeps));
        }
        Plan::new(origins, meter)
    }
}
