//! Whether texts are in a language. It goes by the meaning, and never needs the whole DFA.

use std::fmt;

use automata::{Lengths, Mismatch, OverBudget, Syntax, quoted};

use crate::error::Error;
use crate::language::Language;
use crate::note::Note;
use crate::rivals::{RIVALS, hanging_note};

/// A few milliseconds, for a DFA that may show a dialect to be no rival.
const STEPS_FOR_RIVALS: usize = 1 << 20;

impl Language {
    /// Whether `text` is in the language, whatever its letters. States are built as it meets them, in a bounded
    /// cache that is kept for later calls.
    ///
    /// # Errors
    /// If even those do not fit the budget.
    pub fn contains(&self, text: &str) -> Result<bool, Error> {
        Ok(self.with_matcher(|matcher| matcher.accepts(text))?)
    }

    /// Where `text` leaves the language and what was expected there, or `None` if it is in it.
    ///
    /// # Errors
    /// As for [`Self::contains`].
    pub fn mismatch(&self, text: &str) -> Result<Option<Mismatch>, Error> {
        Ok(self.with_matcher(|matcher| matcher.mismatch(text))?)
    }

    /// Prepares to test many texts. Only those whose length is in the range count as words.
    ///
    /// # Errors
    /// As for [`Self::contains`].
    pub fn matcher(&self, lengths: impl Into<Lengths>) -> Result<Matcher, Error> {
        let rivals = if self.may_hang_on_dialect() { None } else { Some(Vec::new()) };
        let own = self.meaning().matcher(&self.budget)?;
        Ok(Matcher { language: self.clone(), own, lengths: lengths.into(), rivals, note: None })
    }

    pub(crate) fn with_matcher<T>(
        &self,
        work: impl FnOnce(&mut automata::Matcher) -> Result<T, OverBudget>,
    ) -> Result<T, OverBudget> {
        self.spares.matcher.with(|| self.meaning().matcher(&self.budget), work)
    }
}

/// Tests many texts against one language, and notices when a verdict hangs on the dialect that was guessed.
///
/// ```
/// let mut matcher = language::Language::new(r"\w+")?.matcher(..)?;
/// assert!(matcher.accepts("cafe")? && matcher.take_note().is_none());
/// assert!(matcher.accepts("café")? && matcher.take_note().is_some());
/// # Ok::<(), language::Error>(())
/// ```
pub struct Matcher {
    language: Language,
    own: automata::Matcher,
    lengths: Lengths,
    /// The other dialects that are still asked. `None` until a text needs them.
    rivals: Option<Vec<Rival>>,
    note: Option<Note>,
}

struct Rival {
    syntax: Syntax,
    language: Language,
    matcher: automata::Matcher,
}

impl Matcher {
    /// Whether `text` is a word.
    ///
    /// # Errors
    /// If the states that it meets do not fit the budget.
    pub fn accepts(&mut self, text: &str) -> Result<bool, Error> {
        if self.lengths != Lengths::ALL && !self.lengths.contains(text.chars().count()) {
            return Ok(false);
        }
        let is_word = self.own.accepts(text)?;
        if self.has_rivals() && has_unusual_letter(text, b' ') {
            self.ask_rivals(text, is_word);
        }
        Ok(is_word)
    }

    /// Calls `take` with each line of `text` that is a word, or with each other line if `are_words` is false.
    /// Lines end with `terminator`, but the last one need not. A `\r` before a `\n` is no part of its line.
    ///
    /// # Errors
    /// As for [`Self::accepts`].
    ///
    /// # Panics
    /// If the terminator is neither `\n` nor 0.
    pub fn for_each_line(
        &mut self,
        text: &str,
        terminator: u8,
        are_words: bool,
        mut take: impl FnMut(&str),
    ) -> Result<(), Error> {
        assert!(matches!(terminator, b'\n' | 0), "lines end with a line break or a zero byte");
        let lines: &mut dyn Iterator<Item = &str> = match terminator {
            0 => &mut text.split_terminator('\0'),
            _ => &mut text.lines(),
        };
        if self.lengths != Lengths::ALL {
            for line in lines {
                if self.accepts(line)? == are_words {
                    take(line);
                }
            }
            return Ok(());
        }
        if self.has_rivals() && has_unusual_letter(text, terminator) {
            lines
                .filter(|line| has_unusual_letter(line, b' '))
                .try_for_each(|line| self.accepts(line).map(drop))?;
        }
        Ok(self.own.for_each_line(text, terminator, are_words, take)?)
    }

    /// The warning that a verdict so far would be another in a dialect that was passed over. It comes once.
    pub fn take_note(&mut self) -> Option<Note> {
        self.note.take()
    }

    fn has_rivals(&self) -> bool {
        self.rivals.as_ref().is_none_or(|rivals| !rivals.is_empty())
    }

    fn ask_rivals(&mut self, text: &str, is_word: bool) {
        let language = &self.language;
        let Some(chosen) = language.guessed_syntax() else { return };
        let small_dfa = |language: &Language| {
            language.meaning().dfa(&language.side_budget().with_max_steps(STEPS_FOR_RIVALS)).ok()
        };
        let rival = |syntax: Syntax| {
            // A dialect with the same DFA would only slow down every line.
            let own = small_dfa(language);
            let language =
                language.in_syntax(syntax).filter(|rival| own.is_none() || small_dfa(rival) != own)?;
            Some(Rival { syntax, matcher: language.meaning().matcher(&language.budget).ok()?, language })
        };
        let others = RIVALS.into_iter().filter(|&syntax| syntax != chosen);
        let rivals = self.rivals.get_or_insert_with(|| others.filter_map(rival).collect());
        // A rival that fails or misreads the pattern has no say.
        rivals.retain_mut(|rival| match rival.matcher.accepts(text) {
            Ok(verdict) if verdict == is_word => true,
            Ok(_) if self.note.is_none() && !language.is_misread_by(&rival.language) => {
                let verdict =
                    format!("{} {}", quoted(text), if is_word { "does not match" } else { "matches" });
                self.note = Some(hanging_note(chosen, rival.syntax, &verdict));
                false
            }
            _ => false,
        });
        if self.note.is_some() {
            rivals.clear();
        }
    }
}

/// Whether `text` has a letter outside printable ASCII, other than a tab or `allowed`. Only there do dialects that
/// read a pattern alike still differ.
fn has_unusual_letter(text: &str, allowed: u8) -> bool {
    let is_unusual = |byte: u8| !matches!(byte, b' '..=b'~') & (byte != b'\t') & (byte != allowed);
    // A block has no early exit, so that it is scanned with vector instructions.
    text.as_bytes().chunks(512).any(|block| block.iter().fold(false, |any, &byte| any | is_unusual(byte)))
}

impl fmt::Debug for Matcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").field("language", &self.language).finish_non_exhaustive()
    }
}
