//! From a DFA back to a pattern.
//!
//! [`graph`] eliminates the states one by one. The terms on its edges simplify themselves as they are joined
//! ([`term`], [`union`]), and their length in the chosen [`notation`] decides between any two ways to write them.
//! The order of elimination matters most, and no rule finds the best, so [`search`] tries several, on the DFA,
//! on its reversal, on its [`stretches`] and on an NFA with wider [`loops`].

mod fold;
mod graph;
mod loops;
mod notation;
mod print;
mod search;
mod stretches;
mod term;
mod union;

use automata::{Budget, CompileError, Compiler, Dfa, LetterSet, OverBudget, Syntax};

use self::notation::Notation;
use self::search::{Search, Side};
use self::term::Terms;

/// Writes a pattern that matches, as a whole, exactly the words of a DFA.
///
/// ```
/// use formats::PatternWriter;
/// use formats::automata::{Budget, Dfa, Syntax};
///
/// let (all, zero) = (Dfa::from_pattern("[0-9]{3}")?, Dfa::from_pattern("0.*")?);
/// let dfa = all.difference(&zero, &Budget::default())?;
/// assert_eq!(PatternWriter::new().write(&dfa)?.text, "[1-9][0-9]{2}");
/// assert_eq!(PatternWriter::new().syntax(Syntax::Pcre).write(&dfa)?.text, r"[1-9]\d{2}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PatternWriter {
    syntax: Syntax,
    max_length: usize,
    budget: Budget,
}

/// A pattern from a [`PatternWriter`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WrittenPattern {
    /// The pattern, without anchors. Its brackets only group, though engines also capture them.
    pub text: String,
    /// Whether JavaScript needs its flag `u` to read it rightly, for the sake of letters past U+FFFF. It is false
    /// if the pattern is for another dialect.
    pub needs_unicode_flag: bool,
}

/// Why no pattern was written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// Every pattern that was found has more characters than this, or nests more deeply than engines allow.
    #[error("no pattern was found within {0} characters and the depth of brackets that engines allow")]
    TooLong(usize),
    /// The syntax has no choices and repeats, so it cannot say every language.
    #[error("the {} syntax cannot say every language, so no pattern is written in it", .0.name())]
    Syntax(Syntax),
    /// The work was stopped.
    #[error(transparent)]
    Budget(#[from] OverBudget),
}

impl Default for PatternWriter {
    fn default() -> Self {
        Self { syntax: Syntax::Auto, max_length: 100_000, budget: Budget::default() }
    }
}

impl PatternWriter {
    /// A writer of portable patterns of up to 100,000 characters, with the default budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes for one dialect, with its own `.`, `\d`, `\w`, `\s` and escapes.
    ///
    /// With [`Syntax::Auto`], the default, the pattern means the same to PCRE, JavaScript, Python, Java and the
    /// `regex` crate. They disagree on those four classes, so it spells them out.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// Sets the most characters of a pattern.
    #[must_use]
    pub fn max_length(self, characters: usize) -> Self {
        Self { max_length: characters, ..self }
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// A short pattern for the words of `dfa`, though not always the shortest. The same DFA gives the same pattern.
    ///
    /// The search takes about a second at most for a DFA of a hundred states. The pattern can be exponentially longer
    /// than the DFA is large. It is chosen for its length, and not for its speed in an engine that backtracks.
    ///
    /// # Errors
    /// [`WriteError::TooLong`] past the limit on the length, [`WriteError::Syntax`] for masks, and
    /// [`WriteError::Budget`].
    pub fn write(&self, dfa: &Dfa) -> Result<WrittenPattern, WriteError> {
        self.write_side(&Side { dfa: dfa.clone(), is_reversed: false })
    }

    /// A pattern for the words of `reversed` read backwards, for a language whose own DFA is too large.
    ///
    /// # Errors
    /// As for [`Self::write`].
    pub fn write_backwards(&self, reversed: &Dfa) -> Result<WrittenPattern, WriteError> {
        self.write_side(&Side { dfa: reversed.clone(), is_reversed: true })
    }

    fn write_side(&self, side: &Side) -> Result<WrittenPattern, WriteError> {
        if self.syntax == Syntax::Mask {
            return Err(WriteError::Syntax(self.syntax));
        }
        let mut terms = Terms::new(Notation::new(self.syntax, &side.dfa.alphabet(), &self.budget)?);
        let term = if side.dfa.is_empty() {
            Some(terms.letters(LetterSet::default()))
        } else {
            Search::run(side, self.max_length, &mut terms, &self.budget)?
        };
        let text = term.map(|term| terms.text(term)).filter(|text| text.chars().count() <= self.max_length);
        let text = text.ok_or(WriteError::TooLong(self.max_length))?;
        let is_for_js = matches!(self.syntax, Syntax::Auto | Syntax::Js);
        Ok(WrittenPattern { needs_unicode_flag: is_for_js && self.needs_unicode_flag(&text, side)?, text })
    }

    /// Without the flag, JavaScript takes a letter past U+FFFF for two. `[^/]+` does not mind, and `[^/]{3}` does.
    fn needs_unicode_flag(&self, text: &str, side: &Side) -> Result<bool, OverBudget> {
        if side.dfa.alphabet().ranges().last().is_none_or(|range| range.last() <= '\u{FFFF}') {
            return Ok(false);
        }
        let budget = self.budget.with_max_states(20 * side.dfa.state_count() + 1000).with_max_steps(1 << 26);
        let compiler = Compiler::new().syntax(Syntax::Js).universe(LetterSet::all()).budget(budget);
        match compiler.compile(text) {
            Ok(dfa) => Ok(side.is_reversed || dfa != side.dfa),
            Err(CompileError::Budget(over)) if !over.is_size_limit() => Err(over),
            // The flag is never wrong.
            Err(_) => Ok(true),
        }
    }
}
