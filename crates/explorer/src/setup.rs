//! What the page starts with, and the options that hold for every pattern typed into it.

use std::time::Duration;

use automata::{Budget, Compiler, Dfa, LetterSet, Pattern, Syntax};

/// The settings of a [`Server`](crate::Server).
#[derive(Clone, Debug)]
pub struct Setup {
    pub(crate) pattern: Option<String>,
    pub(crate) automaton: Option<Automaton>,
    pub(crate) syntax: Syntax,
    pub(crate) compiler: Compiler,
    pub(crate) and: Vec<Pattern>,
    pub(crate) not: Vec<Pattern>,
    pub(crate) remark: Option<String>,
    pub(crate) budget: Budget,
    pub(crate) patience: Duration,
}

#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub(crate) name: String,
    pub(crate) dfa: Dfa,
    pub(crate) letters: LetterSet,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            pattern: None,
            automaton: None,
            syntax: Syntax::default(),
            compiler: Compiler::new(),
            and: Vec::new(),
            not: Vec::new(),
            remark: None,
            budget: Budget::default(),
            patience: Duration::from_secs(5),
        }
    }
}

impl Setup {
    /// A page that starts with an example, under the default budget and a deadline of 5 seconds.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts with this pattern.
    #[must_use]
    pub fn pattern(self, pattern: impl Into<String>) -> Self {
        Self { pattern: Some(pattern.into()), ..self }
    }

    /// Starts with a language that has no pattern, such as a file's. Its words over `letters` are shown, and all of
    /// it judges strings.
    #[must_use]
    pub fn automaton(self, name: impl Into<String>, dfa: Dfa, letters: LetterSet) -> Self {
        Self { automaton: Some(Automaton { name: name.into(), dfa, letters }), ..self }
    }

    /// Starts with this dialect chosen.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// Sets the compiler of patterns. The page's dialect and the server's budget replace its own.
    #[must_use]
    pub fn compiler(self, compiler: Compiler) -> Self {
        Self { compiler, ..self }
    }

    /// Keeps, of every typed pattern, the words that match all of `and` and none of `not`.
    #[must_use]
    pub fn filters(self, and: Vec<Pattern>, not: Vec<Pattern>) -> Self {
        Self { and, not, ..self }
    }

    /// Shows a line under the pattern, to remind the reader of the options in force.
    #[must_use]
    pub fn remark(self, remark: impl Into<String>) -> Self {
        Self { remark: Some(remark.into()), ..self }
    }

    /// Sets the budget, whose memory all requests share.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Sets how long a request may take.
    #[must_use]
    pub fn patience(self, patience: Duration) -> Self {
        Self { patience, ..self }
    }
}
