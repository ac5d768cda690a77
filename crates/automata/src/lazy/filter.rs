//! A DFA's words that match a pattern, or those that do not.

use crate::{Budget, CompileError, Compiler, Dfa, Language};

impl Dfa {
    /// The minimal DFA of this language's words that match `pattern`, whatever their letters.
    ///
    /// # Errors
    /// If the pattern is refused, or the result does not fit the budget.
    #[deprecated(note = "use `Language::from(dfa).and(pattern)`, which takes any dialect")]
    pub fn matching(&self, pattern: &str, budget: &Budget) -> Result<Self, CompileError> {
        Ok(Language::from(self.clone())
            .and(Compiler::new().budget(*budget).parse(pattern)?)
            .to_dfa(budget)?)
    }

    /// The minimal DFA of this language's words that do not match `pattern`, whatever their letters.
    ///
    /// # Errors
    /// If the pattern is refused, or the result does not fit the budget.
    #[deprecated(note = "use `Language::from(dfa).not(pattern)`, which takes any dialect")]
    pub fn not_matching(&self, pattern: &str, budget: &Budget) -> Result<Self, CompileError> {
        Ok(Language::from(self.clone())
            .not(Compiler::new().budget(*budget).parse(pattern)?)
            .to_dfa(budget)?)
    }
}
