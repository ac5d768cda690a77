//! Patterns to minimal DFAs.

mod anchors;
mod error;
mod formal;
mod named;
mod thompson;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, Hir, HirKind};

pub use self::error::{CompileError, PatternError, PatternErrorKind};
use crate::{Budget, Dfa, LetterSet};

/// The notation of a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate.
    #[default]
    Regex,
    /// The textbook's: `+` is union, `*` repetition, `ε` or `λ` the empty word and `∅` the empty language.
    /// Spaces are ignored, and a backslash makes the next character a plain letter.
    Formal,
}

/// Compiles patterns, which always match the whole word.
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
#[derive(Clone, Debug)]
pub struct Compiler {
    syntax: Syntax,
    universe: LetterSet,
    alphabet: LetterSet,
    /// The letters that the alphabet's class names.
    named: LetterSet,
    budget: Budget,
}

impl Default for Compiler {
    fn default() -> Self {
        Self {
            syntax: Syntax::default(),
            universe: LetterSet::printable_ascii(),
            alphabet: LetterSet::all(),
            named: LetterSet::default(),
            budget: Budget::default(),
        }
    }
}

impl Compiler {
    /// The longest pattern, in bytes.
    pub const MAX_PATTERN_BYTES: usize = 1 << 20;

    /// A compiler for [`Syntax::Regex`] over printable ASCII, with the default budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the notation.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// Sets the letters that open-ended classes range over, beside those that the pattern names.
    #[must_use]
    pub fn universe(self, universe: LetterSet) -> Self {
        Self { universe, ..self }
    }

    /// Keeps only the words over a class, written as the inside of a bracket: `ab`, `a-z0-9`.
    ///
    /// The letters that the class names join the universe.
    pub fn alphabet(self, class: &str) -> Result<Self, CompileError> {
        if class.is_empty() {
            return Err(PatternError::syntax(class, 0..0, "the class names no letter").into());
        }
        let pattern = format!("[{class}]");
        let ast = parse(&pattern).map_err(|error| error.inside(class, 1))?;
        let named = named::letters(&ast, &mut self.budget.meter("expanding the alphabet"))?;
        let hir = translate(&pattern, &ast).map_err(|error| error.inside(class, 1))?;
        let alphabet = match (&ast, hir.kind()) {
            (Ast::ClassBracketed(_), HirKind::Class(class)) => class_letters(class),
            (Ast::ClassBracketed(_), HirKind::Literal(letter)) => {
                String::from_utf8_lossy(&letter.0).chars().collect()
            }
            _ => {
                let place = class.rfind(']').unwrap_or(0);
                return Err(PatternError::syntax(
                    class,
                    place..place + 1,
                    r"a ] in a class must be written \]",
                )
                .into());
            }
        };
        Ok(Self { named: self.named.union(&named), alphabet, ..self })
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// The letters that words may have: all of Unicode, unless [`Self::alphabet`] narrowed them.
    pub fn allowed_letters(&self) -> &LetterSet {
        &self.alphabet
    }

    /// The letters that a wildcard ranges over where a pattern or a file names none of its own.
    pub fn open_letters(&self) -> LetterSet {
        self.universe.union(&self.named).intersection(&self.alphabet)
    }

    /// The minimal DFA of `pattern`.
    pub fn compile(&self, pattern: &str) -> Result<Dfa, CompileError> {
        if pattern.len() > Self::MAX_PATTERN_BYTES {
            return Err(PatternError::too_long(pattern).into());
        }
        let nfa = match self.syntax {
            Syntax::Formal => formal::parse(pattern, &self.alphabet)?,
            Syntax::Regex => {
                let mut meter = self.budget.meter("expanding the pattern");
                let ast = parse(pattern)?;
                let letters = self
                    .open_letters()
                    .union(&named::letters(&ast, &mut meter)?)
                    .intersection(&self.alphabet);
                let hir = translate(pattern, &ast)?;
                let (nfa, anchors) = thompson::expand(&hir, &letters, &mut meter)?;
                if anchors.is_empty() { nfa } else { anchors::resolve(&nfa, &anchors, &mut meter)? }
            }
        };
        Ok(nfa.to_dfa(&self.budget)?)
    }
}

impl Dfa {
    /// The minimal DFA of a pattern, from the default [`Compiler`].
    pub fn from_pattern(pattern: &str) -> Result<Self, CompileError> {
        Compiler::new().compile(pattern)
    }

    /// The minimal DFA of this language's words that match `pattern`, whatever their letters.
    pub fn matching(&self, pattern: &str, budget: &Budget) -> Result<Self, CompileError> {
        let filter = Compiler::new().budget(*budget).universe(self.alphabet()).compile(pattern)?;
        Ok(self.intersection(&filter, budget)?)
    }

    /// The minimal DFA of this language's words that do not match `pattern`, whatever their letters.
    pub fn not_matching(&self, pattern: &str, budget: &Budget) -> Result<Self, CompileError> {
        let filter = Compiler::new().budget(*budget).universe(self.alphabet()).compile(pattern)?;
        Ok(self.difference(&filter, budget)?)
    }
}

fn parse(pattern: &str) -> Result<Ast, PatternError> {
    ast::parse::Parser::new().parse(pattern).map_err(|error| PatternError::from_parser(&error))
}

fn translate(pattern: &str, ast: &Ast) -> Result<Hir, PatternError> {
    Translator::new().translate(pattern, ast).map_err(|error| PatternError::from_translator(&error))
}

fn class_letters(class: &Class) -> LetterSet {
    match class {
        Class::Unicode(class) => class.iter().map(|range| range.start()..=range.end()).collect(),
        // Byte classes are ASCII or empty, since the translator refuses invalid UTF-8.
        Class::Bytes(class) => {
            class.iter().map(|range| char::from(range.start())..=char::from(range.end())).collect()
        }
    }
}
