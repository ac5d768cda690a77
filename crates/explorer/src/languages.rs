//! From what the page's fields hold to a DFA. The last few are kept, since each panel asks on its own.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard};

use automata::{Budget, Dfa, LetterSet, Note, Pattern, Syntax};

use crate::fault::Fault;
use crate::setup::Setup;

const KEPT: usize = 4;

#[derive(Clone, PartialEq, Eq, serde::Deserialize)]
pub(crate) struct Source {
    /// `None` for the automaton that the server was given.
    pattern: Option<String>,
    syntax: String,
}

/// What open classes such as `.` range over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Letters {
    /// The few that words are listed with.
    Listed,
    /// All that the pattern's engine would match.
    Full,
}

pub(crate) struct Language {
    pub(crate) dfa: Dfa,
    /// The letters that words are listed with.
    pub(crate) letters: LetterSet,
    /// How the pattern was read, and why it has no word.
    pub(crate) notes: Vec<Note>,
}

type Entry = (Source, Letters, Arc<Language>);

pub(crate) struct Languages {
    setup: Setup,
    /// The latest first.
    recent: Mutex<VecDeque<Entry>>,
}

impl Languages {
    pub(crate) fn new(setup: Setup) -> Self {
        Self { setup, recent: Mutex::default() }
    }

    pub(crate) fn setup(&self) -> &Setup {
        &self.setup
    }

    pub(crate) fn get(
        &self,
        source: &Source,
        letters: Letters,
        budget: &Budget,
    ) -> Result<Arc<Language>, Fault> {
        if let Some((.., known)) = self.recent().iter().find(|entry| (&entry.0, entry.1) == (source, letters))
        {
            return Ok(Arc::clone(known));
        }
        let language = Arc::new(match &source.pattern {
            Some(text) => self.filtered(&self.parse(text, source, budget)?, letters, budget)?,
            None => self.given(letters, budget)?,
        });
        let mut recent = self.recent();
        recent.truncate(KEPT - 1);
        recent.push_front((source.clone(), letters, Arc::clone(&language)));
        Ok(language)
    }

    /// The full meaning of a second pattern, in the dialect of `first`.
    pub(crate) fn unfiltered(
        &self,
        pattern: &str,
        first: &Source,
        budget: &Budget,
    ) -> Result<Language, Fault> {
        let pattern = self.parse(pattern, first, budget)?;
        Ok(Language {
            dfa: pattern.to_full_dfa()?,
            letters: pattern.letters().clone(),
            notes: pattern.notes().to_vec(),
        })
    }

    fn recent(&self) -> MutexGuard<'_, VecDeque<Entry>> {
        self.recent.lock().expect("nothing panics under this lock")
    }

    fn given(&self, letters: Letters, budget: &Budget) -> Result<Language, Fault> {
        let given = self.setup.automaton.as_ref().ok_or_else(|| Fault::new("there is no pattern"))?;
        let dfa = match letters {
            Letters::Listed => given.dfa.restricted_to(&given.letters, budget)?,
            Letters::Full => given.dfa.clone(),
        };
        Ok(Language { dfa, letters: given.letters.clone(), notes: Vec::new() })
    }

    fn parse(&self, text: &str, source: &Source, budget: &Budget) -> Result<Pattern, Fault> {
        let syntax =
            Syntax::from_name(&source.syntax).ok_or_else(|| Fault::new("there is no such dialect"))?;
        Ok(self.setup.compiler.clone().syntax(syntax).budget(*budget).parse(text)?)
    }

    fn filtered(&self, pattern: &Pattern, letters: Letters, budget: &Budget) -> Result<Language, Fault> {
        let language = automata::Language::from(pattern.clone());
        let language = self.setup.and.iter().cloned().fold(language, automata::Language::and);
        let language = self.setup.not.iter().cloned().fold(language, automata::Language::not);
        let dfa = if letters == Letters::Full { language.in_full() } else { language }.to_dfa(budget)?;
        let emptiness = (dfa.is_empty() && letters == Letters::Listed).then(|| pattern.why_empty()).flatten();
        let notes = pattern.notes().iter().cloned().chain(emptiness).collect();
        Ok(Language { dfa, letters: pattern.letters().clone(), notes })
    }
}
