//! The matcher of the `automata` crate, for a DFA and behind a shared reference.
#![allow(deprecated, reason = "it defines the deprecated type")]

use std::sync::{Arc, Mutex};

use automata::{Budget, Dfa, Language, Lengths, OverBudget};

/// Tests many texts against one DFA.
///
/// ```
/// let matcher = cases::Matcher::new(&automata::Dfa::from_pattern("[0-9]+")?);
/// let mut numbers = Vec::new();
/// matcher.for_each_line("12\r\nx\n345", b'\n', true, |line| numbers.push(line));
/// assert_eq!(numbers, ["12", "345"]);
/// # Ok::<(), automata::CompileError>(())
/// ```
#[deprecated(note = "use `automata::Language::matcher`, which needs no DFA")]
#[derive(Clone, Debug)]
pub struct Matcher {
    language: Language,
    lengths: Lengths,
    /// Each call takes one of these for itself, so calls may overlap.
    idle: Arc<Mutex<Vec<automata::Matcher>>>,
}

impl Matcher {
    /// Prepares to test texts against `dfa`.
    pub fn new(dfa: &Dfa) -> Self {
        Self { language: dfa.clone().into(), lengths: Lengths::ALL, idle: Arc::default() }
    }

    /// Takes only texts of these lengths for words.
    #[must_use]
    pub fn lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: lengths.into(), idle: Arc::default(), ..self }
    }

    /// Whether `text` is a word.
    pub fn accepts(&self, text: &str) -> bool {
        self.with_matcher(|matcher| matcher.accepts(text))
    }

    /// As [`automata::Matcher::for_each_line`].
    ///
    /// # Panics
    /// If the terminator is neither `\n` nor 0.
    pub fn for_each_line<'t>(
        &self,
        text: &'t str,
        terminator: u8,
        are_words: bool,
        take: impl FnMut(&'t str),
    ) {
        self.with_matcher(|matcher| matcher.for_each_line(text, terminator, are_words, take));
    }

    fn with_matcher<T>(&self, work: impl FnOnce(&mut automata::Matcher) -> Result<T, OverBudget>) -> T {
        const FITS: &str = "a state of a DFA fits the default budget";
        let idle = || self.idle.lock().expect("no work is done under the lock");
        let taken = idle().pop();
        let mut matcher = taken.unwrap_or_else(|| {
            self.language.with_lengths(self.lengths).matcher(&Budget::default()).expect(FITS)
        });
        let outcome = work(&mut matcher).expect(FITS);
        idle().push(matcher);
        outcome
    }
}
