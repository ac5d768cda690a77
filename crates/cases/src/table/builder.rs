//! The front door for the table of a pattern.

use automata::{Budget, Lengths, OverBudget, Pattern};
use itertools::Itertools;

use super::choice::choose;
use super::hunt::{Candidate, Condition, Hunt};
use super::letters::Letters;
use super::rows::{Row, Table};
use crate::slips::Slips;

/// Makes the test table of a pattern: few texts, such that each slip in the pattern gets one of them wrong.
///
/// ```
/// use cases::TableBuilder;
/// use cases::automata::Compiler;
///
/// let mac = Compiler::new().parse(r"[0-9a-f]{2}([:-])[0-9a-f]{2}\1[0-9a-f]{2}")?;
/// let table = TableBuilder::new(&mac).build()?.expect("it is written in the usual notation");
/// let mixed = table.rows.iter().find(|row| row.why.contains("the very text")).unwrap();
/// assert_eq!((&mixed.word[..], mixed.matches), ("aa-aa:aa", false));
/// assert!(table.score.is_some_and(|score| score.caught == score.changing));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TableBuilder<'a> {
    /// The source and then the filters, each with the verdict that a word needs of it.
    patterns: Vec<(&'a Pattern, bool)>,
    lengths: Lengths,
    limit: usize,
    budget: Budget,
}

impl<'a> TableBuilder<'a> {
    /// The most rows, unless [`Self::limit`] is set.
    pub const DEFAULT_LIMIT: usize = 400;

    /// For the pattern's full meaning: the texts that its engine matches.
    pub fn new(pattern: &'a Pattern) -> Self {
        let (lengths, limit, budget) = (Lengths::ALL, Self::DEFAULT_LIMIT, Budget::default());
        Self { patterns: vec![(pattern, true)], lengths, limit, budget }
    }

    /// A text matches only if `filter` gives it this verdict. The table catches the filter's slips too.
    #[must_use]
    pub fn filter(mut self, filter: &'a Pattern, verdict: bool) -> Self {
        self.patterns.push((filter, verdict));
        self
    }

    /// Gives only rows of these lengths.
    #[must_use]
    pub fn lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: lengths.into(), ..self }
    }

    /// Gives at most this many rows, those that catch the most.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// The table, or `None` for a formal expression or a mask. Those have few slips of this kind, so
    /// [`Cases::table`](crate::Cases::table) serves them.
    ///
    /// No whole DFA is built. The work is about quadratic in the pattern's length, and stops after a fixed number
    /// of steps, which take a few seconds. The [score](Table::score) tells what was left undecided.
    ///
    /// # Errors
    ///
    /// If a pattern alone outgrows the budget, or the work is cancelled or past its deadline.
    pub fn build(&self) -> Result<Option<Table>, OverBudget> {
        let patterns = self.patterns.iter().map(|&(pattern, _)| pattern).collect_vec();
        if !patterns.iter().all(|pattern| Slips::are_known_for(pattern)) {
            return Ok(None);
        }
        let meter = &mut self.budget.meter("finding the pattern's slips");
        let condition = |&(pattern, verdict)| Ok(Condition { slips: Slips::of(pattern, meter)?, verdict });
        let conditions = self.patterns.iter().map(condition).collect::<Result<Vec<_>, OverBudget>>()?;
        let letters = Letters::of(&patterns);
        let hunt = Hunt::run(&conditions, &letters, self.lengths, self.limit, self.budget)?;
        let (chosen, score) = choose(&hunt, self.limit);
        let row = |(candidate, quarry): (usize, usize)| {
            let (Candidate { text, matches, .. }, quarry) =
                (&hunt.candidates[candidate], &hunt.quarries[quarry]);
            let why = conditions[quarry.condition].slips.why(quarry.slip);
            let why =
                if quarry.condition == 0 { why } else { format!("in filter {}, {why}", quarry.condition) };
            Row { word: text.iter().map(|&letter| letters.char(letter)).collect(), matches: *matches, why }
        };
        let rows = chosen
            .into_iter()
            .sorted_by_key(|&(candidate, quarry)| (!hunt.candidates[candidate].matches, quarry));
        let rows = rows.map(row).collect();
        Ok(Some(Table { rows, score: Some(score) }))
    }
}
