//! The front door for patterns.

use super::error::{CompileError, PatternError, PatternErrorKind};
use super::parsed::Pattern;
use super::settings::{Settings, Syntax};
use super::syntax;
use crate::{Budget, Dfa, LetterSet, Nfa, OverBudget, TrimNfa};

/// Compiles patterns, which match the whole word unless [`Self::search`] is set.
///
/// `.`, `\d`, `\w`, `\s` and negated classes range over the *universe*, which is printable ASCII unless it
/// is set, and over the letters that the pattern itself names.
///
/// ```
/// use automata::{Compiler, LetterSet};
///
/// assert!(!Compiler::new().compile(r"\w")?.accepts("é"));
/// assert!(Compiler::new().compile(r"é\w")?.accepts("éé"));
/// assert!(Compiler::new().universe(LetterSet::all()).compile(r"\w")?.accepts("é"));
/// # Ok::<(), automata::CompileError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Compiler {
    settings: Settings,
}

impl Compiler {
    /// The longest pattern, in bytes.
    pub const MAX_PATTERN_BYTES: usize = 1 << 20;

    /// A compiler for [`Syntax::Auto`] over printable ASCII, with the default budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the notation.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { settings: Settings { syntax, ..self.settings } }
    }

    /// Sets the flags that would stand after the pattern, such as `i` or `ms`. They are checked against the syntax
    /// when a pattern is read.
    #[must_use]
    pub fn flags(self, letters: &str) -> Self {
        Self { settings: Settings { flags: letters.to_owned(), ..self.settings } }
    }

    /// Takes the words that contain a match, as grep and JSON Schema do.
    #[must_use]
    pub fn search(self, searches: bool) -> Self {
        Self { settings: Settings { searches, ..self.settings } }
    }

    /// Says whether patterns are literals: `/…/flags`, or with another of PHP's delimiters, such as `#…#`.
    /// [`Syntax::Auto`] reads a literal as JavaScript, and failing that as PCRE.
    ///
    /// With `None`, the default, a text is taken for a literal only if it is one and has no word as plain letters.
    /// [`Pattern::notes`] then says so.
    ///
    /// ```
    /// let compiler = automata::Compiler::new();
    /// assert!(compiler.compile("/^ab$/i")?.accepts("AB"));
    /// assert!(compiler.compile("/ab/i")?.accepts("/ab/i"));
    /// assert!(compiler.delimited(true).compile("/ab/i")?.accepts("AB"));
    /// # Ok::<(), automata::CompileError>(())
    /// ```
    #[must_use]
    pub fn delimited(self, is_delimited: impl Into<Option<bool>>) -> Self {
        Self { settings: Settings { delimited: is_delimited.into(), ..self.settings } }
    }

    /// Sets the letters that open-ended classes range over, beside those that the pattern names.
    #[must_use]
    pub fn universe(self, universe: LetterSet) -> Self {
        Self { settings: Settings { universe, ..self.settings } }
    }

    /// Keeps only the words over a class, written as the inside of a bracket: `ab`, `a-z0-9`.
    ///
    /// The letters that the class names join the universe.
    ///
    /// # Errors
    /// If the class is empty or malformed, or over the budget.
    pub fn alphabet(self, class: &str) -> Result<Self, CompileError> {
        let (alphabet, named) =
            syntax::alphabet(class, &mut self.settings.budget.meter("expanding the alphabet"))?;
        Ok(Self {
            settings: Settings { named: self.settings.named.union(&named), alphabet, ..self.settings },
        })
    }

    /// Defines `?1`, `?2`, `?3` or `?4` for [`Syntax::Mask`]. `set` is a row of letters, and may hold `?d` and
    /// its kin, and the charsets with lower numbers. It is checked when a mask is read.
    ///
    /// ```
    /// use automata::{Compiler, Syntax};
    ///
    /// let masks = Compiler::new().syntax(Syntax::Mask).charset(1, "?d!")?;
    /// assert!(masks.compile("?uummer?1")?.accepts("Summer!"));
    /// # Ok::<(), automata::CompileError>(())
    /// ```
    ///
    /// # Errors
    /// If `number` is not from 1 to 4.
    pub fn charset(mut self, number: usize, set: &str) -> Result<Self, CompileError> {
        let Some(charset) = self.settings.charsets.get_mut(number.wrapping_sub(1)) else {
            let number = number.to_string();
            return Err(
                PatternError::syntax(&number, 0..number.len(), "charsets are numbered from 1 to 4").into()
            );
        };
        *charset = Some(set.to_owned());
        Ok(self)
    }

    /// Makes `(?&name)` stand for the words of `nfa`, and name the `letters`. Flags do not change those words.
    /// [`Syntax::Regex`], [`Syntax::Formal`] and [`Syntax::Mask`] have no such spelling.
    ///
    /// # Errors
    /// If the NFA does not fit the budget without its empty moves.
    pub fn define(mut self, name: &str, nfa: &Nfa, letters: &LetterSet) -> Result<Self, OverBudget> {
        let nfa = TrimNfa::new(nfa, &mut self.settings.budget.meter("reading the definition"))?;
        self.settings.definitions.insert(name.to_owned(), (nfa, letters.clone()).into());
        Ok(self)
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { settings: Settings { budget, ..self.settings } }
    }

    /// The letters that words may have: all of Unicode, unless [`Self::alphabet`] narrowed them.
    pub fn allowed_letters(&self) -> &LetterSet {
        &self.settings.alphabet
    }

    /// The letters that a wildcard ranges over where a pattern or a file names none of its own.
    pub fn open_letters(&self) -> LetterSet {
        self.settings.letters_with(&LetterSet::default())
    }

    /// Whether this letter is among the [flags](Self::flags).
    pub fn has_flag(&self, flag: char) -> bool {
        self.settings.flags.contains(flag)
    }

    /// The letters at each position of a [mask](Syntax::Mask), in linear time. Of the settings, only the
    /// charsets and the budget count.
    ///
    /// # Errors
    /// If the mask or a charset is malformed, or over the budget.
    pub fn mask_letters(&self, mask: &str) -> Result<Vec<LetterSet>, CompileError> {
        syntax::mask_letters(
            mask,
            &self.settings.charsets,
            &mut self.settings.budget.meter("reading the mask"),
        )
    }

    /// Reads `pattern` and builds nothing yet.
    ///
    /// ```
    /// let pattern = automata::Compiler::new().parse(r"\<b\>")?;
    /// assert_eq!(pattern.notes()[0].to_string(), r#"read as the regex crate does, but PCRE does not match "b""#);
    /// # Ok::<(), automata::CompileError>(())
    /// ```
    ///
    /// # Errors
    /// If the pattern or the flags are malformed, or the pattern is not regular, too long or over the budget.
    pub fn parse(&self, pattern: &str) -> Result<Pattern, CompileError> {
        if pattern.len() > Self::MAX_PATTERN_BYTES {
            let (span, cause) = (
                Self::MAX_PATTERN_BYTES..Self::MAX_PATTERN_BYTES + 1,
                "the pattern goes past the limit of 1 MiB",
            );
            return Err(PatternError::new(PatternErrorKind::TooLarge, pattern, span, cause).into());
        }
        Pattern::read(pattern, self.settings.clone())
    }

    /// The minimal DFA of `pattern`, which can take exponential time and memory.
    ///
    /// # Errors
    /// As for [`Self::parse`], and if the DFA is over the budget.
    pub fn compile(&self, pattern: &str) -> Result<Dfa, CompileError> {
        Ok(self.parse(pattern)?.to_dfa()?)
    }
}

impl Dfa {
    /// The minimal DFA of a pattern, from the default [`Compiler`].
    ///
    /// # Errors
    /// As for [`Compiler::compile`].
    pub fn from_pattern(pattern: &str) -> Result<Self, CompileError> {
        Compiler::new().compile(pattern)
    }
}
