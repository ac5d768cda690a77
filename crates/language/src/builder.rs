//! From settings and a source to a language.

use automata::{Automaton, Budget, Compiler, Dfa, LetterSet, Nfa, Pattern, Syntax};
use formats::{Parsed, ReadError};

use crate::definition::{Definition, Source, filter_setting};
use crate::error::Error;
use crate::file::File;
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

/// The settings with which a [`Language`] is read. One builder can read any number of sources.
///
/// ```
/// use language::{Language, Syntax};
///
/// let python = Language::builder().syntax(Syntax::Python).flags("i").not("g.*");
/// assert_eq!(python.pattern("get|put")?.count(..)?.to_string(), "8");
/// assert_eq!(python.words(["Go", "Stop"])?.count(..)?.to_string(), "1");
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    compiler: Compiler,
    alphabet: Option<String>,
    charsets: Vec<(usize, String)>,
    definitions: Vec<(String, Language)>,
    /// Each with whether a word must match it.
    filters: Vec<(Filter, bool)>,
    budget: Budget,
    /// The settings that are on, of those that some sources have no use for.
    given: Vec<Setting>,
}

#[derive(Clone, Debug)]
enum Filter {
    Text(String),
    Parsed(Pattern),
}

impl Language {
    /// The language of a pattern, which must match the whole word. Its dialect is [guessed](Syntax::Auto).
    ///
    /// # Errors
    /// If the pattern is malformed or not regular.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::builder().pattern(pattern)
    }

    /// The language of exactly these words, which may come in any order and repeat.
    ///
    /// # Errors
    /// If they do not fit the default budget.
    pub fn from_words(words: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        Self::builder().words(words)
    }

    /// The default settings, to change before a source is read.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

impl Builder {
    /// Sets the dialect of the pattern and of the filters.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        self.compiling(Setting::Syntax, syntax != Syntax::Auto, |compiler| compiler.syntax(syntax))
    }

    /// Sets the flags that would stand after each pattern, such as `i` or `ms`.
    #[must_use]
    pub fn flags(self, letters: &str) -> Self {
        self.compiling(Setting::Flags, !letters.is_empty(), |compiler| compiler.flags(letters))
    }

    /// With `true`, each pattern takes the words that contain a match, as grep and JSON Schema do.
    #[must_use]
    pub fn search(self, searches: bool) -> Self {
        self.compiling(Setting::Search, searches, |compiler| compiler.search(searches))
    }

    /// Says whether the pattern and the filters are literals, such as `/…/i`. With `None`, the default, a text is
    /// taken for one only if it has no word as plain letters, and a note says so.
    #[must_use]
    pub fn delimited(self, is_delimited: impl Into<Option<bool>>) -> Self {
        let is_delimited = is_delimited.into();
        self.compiling(Setting::Delimited, is_delimited == Some(true), |compiler| {
            compiler.delimited(is_delimited)
        })
    }

    /// Defines `?1`, `?2`, `?3` or `?4` for [masks](Syntax::Mask), as in `charset(1, "?l?d_")`.
    #[must_use]
    pub fn charset(mut self, number: usize, set: &str) -> Self {
        self.charsets.push((number, set.to_owned()));
        self.compiling(Setting::Charset, true, |compiler| compiler)
    }

    /// Makes `(?&name)` in the pattern and the filters stand for `language`. Flags do not change its strings.
    ///
    /// ```
    /// use language::Language;
    ///
    /// let pets = Language::builder().define("pet", &Language::from_words(["cat", "dog", "émeu"])?);
    /// assert_eq!(pets.pattern(r"(?&pet)\d{2}(?&pet)")?.count(..)?.to_string(), "900");
    /// # Ok::<(), language::Error>(())
    /// ```
    #[must_use]
    pub fn define(mut self, name: &str, language: &Language) -> Self {
        self.definitions.push((name.to_owned(), language.clone()));
        self
    }

    /// With `true`, lists `.`, `\w` and the like over all of Unicode, and not just printable ASCII.
    #[must_use]
    pub fn unicode(self, lists_all: bool) -> Self {
        let universe = if lists_all { LetterSet::all() } else { LetterSet::printable_ascii() };
        self.compiling(Setting::Unicode, lists_all, |compiler| compiler.universe(universe))
    }

    /// Keeps only the strings over a class, written as the inside of a bracket: `ab`, `a-z0-9`.
    #[must_use]
    pub fn alphabet<'a>(self, class: impl Into<Option<&'a str>>) -> Self {
        Self { alphabet: class.into().map(str::to_owned), ..self }
    }

    /// Keeps only the strings that also match `pattern`.
    #[must_use]
    pub fn and(self, pattern: impl Into<String>) -> Self {
        self.filtered(Filter::Text(pattern.into()), true)
    }

    /// Drops the strings that match `pattern`.
    #[must_use]
    pub fn not(self, pattern: impl Into<String>) -> Self {
        self.filtered(Filter::Text(pattern.into()), false)
    }

    /// Sets the limits on reading the source, and on each question after that.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Starts from a compiler's settings. They are a front's own defaults, so none draws a note if it does nothing.
    #[must_use]
    #[doc(hidden)]
    pub fn compiler(self, compiler: Compiler) -> Self {
        Self { compiler, ..self }
    }

    /// [`Self::and`] or [`Self::not`], for a pattern that has been read with settings of its own.
    #[must_use]
    #[doc(hidden)]
    pub fn parsed_filter(self, pattern: Pattern, keeps: bool) -> Self {
        self.filtered(Filter::Parsed(pattern), keeps)
    }

    /// The same settings without the filters, as for the right side of a comparison.
    #[must_use]
    pub fn unfiltered(&self) -> Self {
        Self { filters: Vec::new(), ..self.clone() }
    }

    /// The language of a pattern, which must match the whole word unless [`Self::search`] is set.
    ///
    /// # Errors
    /// If the pattern, a filter, the flags or the alphabet are refused. [`Error::place`] tells which.
    pub fn pattern(&self, text: &str) -> Result<Language, Error> {
        let compiler = self.ready_compiler()?;
        self.finish(&compiler, Source::Pattern(compiler.parse(text)?), Vec::new())
    }

    /// The language of an automaton, a word list or a pattern in a file.
    ///
    /// # Errors
    /// If the file is refused or does not fit the budget, and as for [`Self::pattern`].
    pub fn file(&self, file: &File<'_>) -> Result<Language, Error> {
        let compiler = self.ready_compiler()?;
        // A file's wildcards mean any letter, as a pattern's do.
        let reader = file.reader()?.compiler(compiler.clone().universe(LetterSet::all())).budget(self.budget);
        let (parsed, warnings) = reader.parse(file.bytes)?;
        let notes = warnings.into_iter().map(Note::from).collect();
        let source = match parsed {
            Parsed::Pattern { text, line } => {
                Source::Pattern(compiler.parse(&text).map_err(|error| ReadError::of_pattern(error, line))?)
            }
            Parsed::Words(dfa) => whole(dfa.into(), &compiler),
            Parsed::Automaton { nfa, named } => Source::Automaton(nfa.into(), listed_with(&named, &compiler)),
            _ => unreachable!("the reader of this release gives nothing else"),
        };
        self.finish(&compiler, source, notes)
    }

    /// The language of exactly these words, which may come in any order and repeat.
    ///
    /// # Errors
    /// If they do not fit the budget, and as for [`Self::pattern`].
    pub fn words(&self, words: impl IntoIterator<Item: AsRef<str>>) -> Result<Language, Error> {
        let words: Vec<_> = words.into_iter().collect();
        self.whole(Dfa::from_words(words.iter().map(AsRef::as_ref), &self.budget)?.into())
    }

    /// The language of an automaton that is given by its rules. All that it reaches is explored at once.
    ///
    /// # Errors
    /// If that does not fit the budget, and as for [`Self::pattern`].
    pub fn automaton(&self, automaton: &impl Automaton) -> Result<Language, Error> {
        self.whole(Dfa::explore(automaton, &self.budget)?.into())
    }

    /// The language of a DFA.
    ///
    /// # Errors
    /// If a filter, the flags or the alphabet are refused.
    pub fn dfa(&self, dfa: Dfa) -> Result<Language, Error> {
        self.whole(dfa.into())
    }

    /// The language of an NFA, which is determinized only as far as a question needs.
    ///
    /// # Errors
    /// If a filter, the flags or the alphabet are refused.
    pub fn nfa(&self, nfa: Nfa) -> Result<Language, Error> {
        self.whole(nfa.into())
    }

    fn compiling(mut self, setting: Setting, is_on: bool, set: impl FnOnce(Compiler) -> Compiler) -> Self {
        self.given.retain(|&other| other != setting);
        self.given.extend(is_on.then_some(setting));
        Self { compiler: set(self.compiler), ..self }
    }

    fn filtered(mut self, filter: Filter, keeps: bool) -> Self {
        self.filters.push((filter, keeps));
        self
    }

    fn ready_compiler(&self) -> Result<Compiler, Error> {
        let compiler = self.compiler.clone().budget(self.budget);
        let compiler = (self
            .charsets
            .iter()
            .try_fold(compiler, |compiler, (number, set)| compiler.charset(*number, set)))
        .map_err(|error| Error::from(error).within(Setting::Charset))?;
        let define = |compiler: Compiler, (name, language): &(String, Language)| {
            compiler.define(name, &language.meaning().to_nfa(&self.budget)?, language.letters())
        };
        let compiler = (self.definitions.iter().try_fold(compiler, define))
            .map_err(|over| Error::from(over).within(Setting::Define))?;
        let narrowed = self.alphabet.iter().try_fold(compiler, |compiler, class| compiler.alphabet(class));
        narrowed.map_err(|error| Error::from(error).within(Setting::Alphabet))
    }

    fn whole(&self, automaton: automata::Language) -> Result<Language, Error> {
        let compiler = self.ready_compiler()?;
        self.finish(&compiler, whole(automaton, &compiler), Vec::new())
    }

    fn finish(&self, compiler: &Compiler, source: Source, remarks: Vec<Note>) -> Result<Language, Error> {
        let parse = |(filter, keeps): &(Filter, bool)| match filter {
            Filter::Parsed(pattern) => Ok((pattern.clone(), *keeps)),
            Filter::Text(text) => match compiler.parse(text) {
                Ok(pattern) => Ok((pattern, *keeps)),
                Err(error) => Err(Error::from(error).within(filter_setting(*keeps))),
            },
        };
        let filters = self.filters.iter().map(parse).collect::<Result<_, _>>()?;
        let mut definition =
            Definition { source, filters, alphabet: compiler.allowed_letters().clone(), remarks };
        if definition.patterns().next().is_none() {
            let idle = self.given.iter().filter(|&&setting| setting != Setting::Unicode);
            definition.remarks.extend(idle.map(|&setting| idle_note(setting)));
        }
        for (index, (name, _)) in self.definitions.iter().enumerate() {
            let spelling = format!("(?&{name})");
            let cause = if self.definitions[index + 1..].iter().any(|(later, _)| later == name) {
                format!("{name} is defined again, and only the last one counts")
            } else if definition.patterns().any(|pattern| pattern.text().contains(&spelling)) {
                continue;
            } else {
                format!("no pattern has {spelling}")
            };
            let mut note = Note::new(cause, [Remedy::Drop(Setting::Define)]);
            note.place.setting = Some(Setting::Define);
            definition.remarks.push(note);
        }
        Ok(Language::defined(definition, self.budget))
    }
}

/// A source that spells out all its letters.
fn whole(automaton: automata::Language, compiler: &Compiler) -> Source {
    let letters = listed_with(&automaton.letters(), compiler);
    Source::Automaton(automaton, letters)
}

fn listed_with(named: &LetterSet, compiler: &Compiler) -> LetterSet {
    named.union(&compiler.open_letters()).intersection(compiler.allowed_letters())
}

fn idle_note(setting: Setting) -> Note {
    let mut note = Note::new(
        "this is for patterns, and does nothing to a list or an automaton",
        [Remedy::Drop(setting)],
    );
    note.place.setting = Some(setting);
    note
}
