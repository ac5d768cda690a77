//! What the page starts with, and the options that hold for every pattern typed into it.

use std::time::Duration;

use language::automata::{Compiler, Dfa, LetterSet, Pattern};
use language::{Budget, Builder, Language, Syntax};

/// The settings of the page.
///
/// ```
/// use explorer::Setup;
/// use explorer::language::Syntax;
///
/// let setup = Setup::new().pattern("get|put").syntax(Syntax::Python).flags("i");
/// ```
#[derive(Clone, Debug)]
pub struct Setup {
    pub(crate) pattern: Option<String>,
    /// With its name.
    pub(crate) language: Option<(String, Language)>,
    pub(crate) settings: Settings,
    pub(crate) builder: Builder,
    /// Each with whether a word must match it.
    pub(crate) filters: Vec<(Pattern, bool)>,
    pub(crate) remark: Option<String>,
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub(crate) budget: Budget,
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub(crate) patience: Duration,
}

/// What the page has controls for.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub(crate) struct Settings {
    pub(crate) syntax: String,
    pub(crate) flags: String,
    pub(crate) search: bool,
    pub(crate) delimited: bool,
    pub(crate) unicode: bool,
    pub(crate) alphabet: String,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            pattern: None,
            language: None,
            settings: Settings { syntax: Syntax::default().name().into(), ..Settings::default() },
            builder: Language::builder(),
            filters: Vec::new(),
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

    /// Starts with a language that has no pattern, such as a file's.
    #[must_use]
    pub fn language(self, name: impl Into<String>, language: Language) -> Self {
        Self { language: Some((name.into(), language)), ..self }
    }

    /// [`Self::language`] for a DFA. Its words over `letters` are shown, and all of it judges strings.
    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "only filters and settings can be refused")]
    pub fn automaton(self, name: impl Into<String>, dfa: Dfa, letters: LetterSet) -> Self {
        self.language(name, Language::builder().dfa(dfa).expect("there is no setting").listed_over(&letters))
    }

    /// Starts with this dialect chosen.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.settings.syntax = syntax.name().into();
        self
    }

    /// Starts with these [flags](Builder::flags).
    #[must_use]
    pub fn flags(mut self, letters: &str) -> Self {
        self.settings.flags = letters.into();
        self
    }

    /// Starts with [searching](Builder::search) on or off.
    #[must_use]
    pub fn search(mut self, searches: bool) -> Self {
        self.settings.search = searches;
        self
    }

    /// Starts with patterns read as [literals](Builder::delimited), or with that left open.
    #[must_use]
    pub fn delimited(mut self, is_delimited: bool) -> Self {
        self.settings.delimited = is_delimited;
        self
    }

    /// Starts with [all of Unicode](Builder::unicode) listed, or not.
    #[must_use]
    pub fn unicode(mut self, lists_all: bool) -> Self {
        self.settings.unicode = lists_all;
        self
    }

    /// Starts with this [alphabet](Builder::alphabet). The empty class stands for none.
    #[must_use]
    pub fn alphabet(mut self, class: &str) -> Self {
        self.settings.alphabet = class.into();
        self
    }

    /// Sets what reads the patterns and files of the page, which adds its own settings and the budget.
    #[must_use]
    pub fn builder(self, builder: Builder) -> Self {
        Self { builder, ..self }
    }

    /// [`Self::builder`] for a compiler's settings.
    #[must_use]
    pub fn compiler(self, compiler: Compiler) -> Self {
        self.builder(Language::builder().compiler(compiler))
    }

    /// Keeps, of every typed pattern, the words that match all of `and` and none of `not`.
    #[must_use]
    pub fn filters(self, and: Vec<Pattern>, not: Vec<Pattern>) -> Self {
        let filters =
            and.into_iter().map(|kept| (kept, true)).chain(not.into_iter().map(|dropped| (dropped, false)));
        Self { filters: filters.collect(), ..self }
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
