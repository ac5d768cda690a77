//! Shortlex order by a search for each word, where the DFA does not fit or is slow to build.

use automata::raw::if_it_fits;
use automata::{Budget, Lengths, OverBudget, ShortlexWords};
use enumerator::Script;

/// A search that the DFA may yet replace gets this many steps, which take about a second, and some for each word.
const FREE_STEPS: usize = 1 << 28;
const STEPS_PER_WORD: u64 = 64;

/// The words to search for.
#[derive(Debug)]
pub(super) struct Stretch {
    pub(super) language: automata::Language,
    pub(super) budget: Budget,
    pub(super) lengths: Lengths,
    pub(super) after: Option<String>,
    /// These are searched for and dropped.
    pub(super) skip: u64,
    pub(super) limit: Option<u64>,
}

impl Stretch {
    fn words(&self, budget: &Budget) -> Result<ShortlexWords, OverBudget> {
        let words = self.language.shortlex_words(self.lengths, budget)?;
        self.after.iter().try_fold(words, |words, word| words.after(word))
    }
}

#[derive(Debug)]
pub(super) struct Search {
    stretch: Stretch,
    words: ShortlexWords,
    /// Whether the DFA has yet to be tried with the whole budget. It is, if the search turns out slow.
    may_build: bool,
    /// The words that have yet to be dropped.
    skip: u64,
    pub(super) given: u64,
    /// Room for a word, and for the letters that a script pushes.
    line: Vec<u8>,
    pushed: Vec<char>,
}

impl Search {
    pub(super) fn new(stretch: Stretch, may_build: bool) -> Result<Self, OverBudget> {
        let words =
            stretch.words(&stretch.budget.at_most(if may_build { FREE_STEPS } else { usize::MAX }))?;
        Ok(Self {
            skip: stretch.skip,
            stretch,
            words,
            may_build,
            given: 0,
            line: Vec::new(),
            pushed: Vec::new(),
        })
    }

    /// Appends up to `most` words, and gives their number, which is 0 only after the last.
    pub(super) fn append_lines(
        &mut self,
        lines: &mut Vec<u8>,
        terminator: u8,
        most: u64,
    ) -> Result<u64, OverBudget> {
        let patience = self.given.saturating_mul(STEPS_PER_WORD).saturating_add(FREE_STEPS as u64);
        if self.may_build && self.words.steps() > patience {
            self.build()?;
        }
        let most = most.min(self.prepare()?);
        let count = match self.words.append_lines(lines, terminator, most) {
            Err(over) if self.may_build && over.is_size_limit() => {
                self.build()?;
                return self.append_lines(lines, terminator, most);
            }
            count => count?,
        };
        self.given += count;
        Ok(count)
    }

    pub(super) fn next_word(&mut self) -> Result<Option<&str>, OverBudget> {
        let mut line = std::mem::take(&mut self.line);
        line.clear();
        self.append_lines(&mut line, 0, 1)?;
        self.line = line;
        Ok(self.line.split_last().map(|(_, word)| str::from_utf8(word).expect("it is made of whole letters")))
    }

    pub(super) fn next_script(&mut self) -> Result<Option<Script<'_>>, OverBudget> {
        let edit = if self.prepare()? > 0 { self.words.next_edit()? } else { None };
        let Some((pop_right, pushed)) = edit else { return Ok(None) };
        self.given += 1;
        self.pushed.clear();
        self.pushed.extend(pushed.chars());
        Ok(Some(Script { pop_right, push_right: &self.pushed, ..Script::default() }))
    }

    /// Drops the skipped words, and tells for how many more the limit leaves room.
    fn prepare(&mut self) -> Result<u64, OverBudget> {
        let (room, mut dropped) = (self.stretch.limit.unwrap_or(u64::MAX) - self.given, Vec::new());
        while self.skip > 0 && room > 0 {
            dropped.clear();
            let count = self.words.append_lines(&mut dropped, 0, self.skip)?;
            self.skip = if count > 0 { self.skip - count } else { 0 };
        }
        Ok(room)
    }

    /// Starts again where it stands, on the DFA if that fits: there the search meets no dead end.
    fn build(&mut self) -> Result<(), OverBudget> {
        let Stretch { language, budget, lengths, .. } = &mut self.stretch;
        if let Some(dfa) = if_it_fits(language.dfa_for(*lengths, budget))? {
            *language = dfa.into();
        }
        self.words = self.stretch.words(&self.stretch.budget)?;
        (self.may_build, self.skip) = (false, self.stretch.skip + self.given);
        Ok(())
    }
}
