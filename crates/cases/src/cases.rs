//! The front door for the cases of a DFA.

use std::convert::Infallible;

use automata::{Budget, Dfa, Lengths, LetterSet, OverBudget};

use crate::cover;
use crate::misses::{self, Miss};
use crate::paths::Routes;
use crate::table::{self, Table};

/// Unless a limit is set, the misses fill up the cover to this many cases…
const ALL_CASES: usize = 250;
/// …and have room for at least this many.
const FEWEST_MISSES: usize = 100;

/// Works out test cases for a language. A minimal DFA gives the fewest, and the same DFA and settings always give
/// the same cases.
///
/// ```
/// let dfa = cases::automata::Dfa::from_pattern("x(ab)*y")?;
/// let cases = cases::Cases::new(&dfa);
/// assert_eq!(cases.cover()?, ["xy", "xaby", "xababy"]);
/// assert!(cases.misses()?.iter().any(|miss| miss.word == "xay"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Cases<'a> {
    dfa: &'a Dfa,
    judge: &'a Dfa,
    letters: Option<&'a LetterSet>,
    lengths: Lengths,
    most_misses: Option<usize>,
    budget: Budget,
}

impl<'a> Cases<'a> {
    /// The cases of `dfa`, of any length.
    pub fn new(dfa: &'a Dfa) -> Self {
        Self {
            dfa,
            judge: dfa,
            letters: None,
            lengths: Lengths::ALL,
            most_misses: None,
            budget: Budget::default(),
        }
    }

    /// Gives only misses that `full` rejects too.
    ///
    /// A pattern's `.` is listed over a few letters, and an engine lets it match nearly all. Pass the DFA of
    /// the pattern over all of Unicode, and that engine will reject every miss.
    #[must_use]
    pub fn judged_by(self, full: &'a Dfa) -> Self {
        Self { judge: full, ..self }
    }

    /// Gives only misses over these letters. Where an alphabet has narrowed the DFA, another letter is no fault.
    #[must_use]
    pub fn over(self, letters: &'a LetterSet) -> Self {
        Self { letters: Some(letters), ..self }
    }

    /// Gives only cases of these lengths, and covers what they can reach. A wrong length makes no miss.
    #[must_use]
    pub fn lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: lengths.into(), ..self }
    }

    /// Gives at most this many misses, the most telling ones.
    ///
    /// By default they are at most as many as make 250 cases with the cover, or 100 if that is more.
    #[must_use]
    pub fn most_misses(self, count: usize) -> Self {
        Self { most_misses: Some(count), ..self }
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// A set of words, in shortlex order. Together they take both ends of every transition's range, end in every
    /// final state, and take each loop zero, one and two times. Where the set stays small, they also take those
    /// ends before and after each transition that can stand there.
    ///
    /// It has up to a few words for each range of the DFA. The time is about linear in their letters, plus a
    /// search from both ends for each loop. A least length multiplies time and memory.
    ///
    /// # Errors
    ///
    /// If the words or the search for them outgrow the budget.
    pub fn cover(&self) -> Result<Vec<String>, OverBudget> {
        let mut meter = self.budget.meter("covering the language");
        let routes = Routes::new(self.dfa, self.lengths, &mut meter)?;
        cover::cover(&routes, &mut meter)
    }

    /// A small set of texts that are not words, each one slip away from a word.
    ///
    /// No slip puts in a line break or a zero byte, unless there is no miss without. The time is linear in the
    /// DFA, of which a few hundred transitions are tried.
    ///
    /// # Errors
    ///
    /// If the search outgrows the budget.
    pub fn misses(&self) -> Result<Vec<Miss>, OverBudget> {
        self.misses_judged(|_| Ok(false))
    }

    /// The [misses](Self::misses) that `accepts` rejects too. It does the job of [`Self::judged_by`] where the
    /// full DFA is too large to build.
    ///
    /// # Errors
    ///
    /// If the search outgrows the budget, or `accepts` fails.
    pub fn misses_judged(
        &self,
        mut accepts: impl FnMut(&str) -> Result<bool, OverBudget>,
    ) -> Result<Vec<Miss>, OverBudget> {
        let mut meter = self.budget.meter("finding the misses");
        let routes = Routes::new(self.dfa, self.lengths, &mut meter)?;
        let limit = match self.most_misses {
            Some(limit) => limit,
            None => {
                let covering = cover::count_up_to(&routes, ALL_CASES, &mut meter.clone())?;
                ALL_CASES.saturating_sub(covering).max(FEWEST_MISSES)
            }
        };
        misses::misses(&routes, &mut |text| Ok(self.rejects(text) && !accepts(text)?), limit, &mut meter)
    }

    /// One miss that is a slip away from `word`, picked by `choice`, for tests that draw their own words.
    ///
    /// `None` if `word` is not in the language, or if the slips near the chosen place all give words. The time
    /// is linear in the word.
    pub fn miss_near(&self, word: &str, choice: usize) -> Option<Miss> {
        let Ok(miss) = self.miss_near_judged(word, choice, |_| Ok::<_, Infallible>(false));
        miss
    }

    /// A [miss near `word`](Self::miss_near) that `accepts` rejects too.
    ///
    /// # Errors
    ///
    /// If `accepts` fails.
    pub fn miss_near_judged<E>(
        &self,
        word: &str,
        choice: usize,
        mut accepts: impl FnMut(&str) -> Result<bool, E>,
    ) -> Result<Option<Miss>, E> {
        for miss in misses::slips_in(self.dfa, word, choice) {
            if self.rejects(&miss.word) && !accepts(&miss.word)? {
                return Ok(Some(miss));
            }
        }
        Ok(None)
    }

    /// At most `limit` rows: the [misses](Self::misses_judged) that `accepts` rejects too, and the cover or an even
    /// share of it. Where there is a pattern, [`TableBuilder`](crate::TableBuilder) catches more with fewer rows.
    ///
    /// # Errors
    ///
    /// If the cover or the misses outgrow the budget, or `accepts` fails.
    pub fn table(
        &self,
        limit: usize,
        accepts: impl FnMut(&str) -> Result<bool, OverBudget>,
    ) -> Result<Table, OverBudget> {
        table::best_rows(self.cover()?, |most| self.most_misses(most).misses_judged(accepts), limit)
    }

    fn rejects(&self, text: &str) -> bool {
        self.letters.is_none_or(|letters| text.chars().all(|letter| letters.contains(letter)))
            && self.lengths.contains(text.chars().count())
            && !self.judge.accepts(text)
            && !self.dfa.accepts(text)
    }
}
