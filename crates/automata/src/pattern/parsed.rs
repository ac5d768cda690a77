//! A pattern that has been read, but not yet turned into an automaton.

use std::sync::{Arc, OnceLock};

use super::error::CompileError;
use super::machine::{Machine, Program, lay_out};
use super::note::Note;
use super::settings::{Settings, Syntax};
use super::syntax::{self, Reading};
use super::tree::{Facts, Node};
use crate::construction::minimal_dfa_of_numbered;
use crate::{Budget, Dfa, LetterSet, Meter, OverBudget};

/// A pattern that [`Compiler::parse`](crate::Compiler::parse) has accepted. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(super) parts: Arc<Parts>,
    letters: LetterSet,
    /// Once they are known. They depend on the letters.
    pub(super) notes: Arc<OnceLock<Vec<Note>>>,
}

#[derive(Clone, Debug)]
pub(super) struct Parts {
    pub(super) text: String,
    pub(super) settings: Settings,
    pub(super) reading: Reading,
    pub(super) facts: Facts,
    /// Tells how a text that may be a literal was taken.
    pub(super) literal_note: Option<Note>,
}

impl Pattern {
    pub(super) fn new(text: &str, settings: Settings) -> Result<Self, CompileError> {
        let meter = &mut settings.budget.meter("reading the pattern");
        let reading = syntax::read(text, &settings, meter)?;
        let facts = Facts::new(&reading.tree, text, meter)?;
        let letters = settings.letters_with(&reading.tree.named);
        let parts = Arc::new(Parts { text: text.to_owned(), settings, reading, facts, literal_note: None });
        Ok(Self { parts, letters, notes: Arc::default() })
    }

    /// The text, as it was given.
    pub fn text(&self) -> &str {
        &self.parts.text
    }

    /// Whether [`Syntax::Auto`] chose its syntax.
    pub fn is_guessed(&self) -> bool {
        self.parts.settings.syntax == Syntax::Auto
    }

    /// The same text with the same settings, read in another syntax. A pattern [in full](Self::in_full) stays so.
    ///
    /// # Errors
    /// If that syntax refuses the text or the flags, or reading is over the budget.
    pub fn in_syntax(&self, syntax: Syntax) -> Result<Self, CompileError> {
        let pattern = Self::new(self.text(), Settings { syntax, ..self.parts.settings.clone() })?;
        let is_full = self.letters == self.parts.settings.alphabet;
        Ok(if is_full { pattern.in_full() } else { pattern })
    }

    /// The same pattern, whose later work has another budget than its compiler's.
    #[must_use]
    #[doc(hidden)]
    pub fn with_budget(&self, budget: Budget) -> Self {
        let mut pattern = self.clone();
        if *self.budget() != budget {
            Arc::make_mut(&mut pattern.parts).settings.budget = budget;
        }
        pattern
    }

    /// The syntax in which it was read, which is never [`Syntax::Auto`].
    pub fn syntax(&self) -> Syntax {
        self.parts.reading.syntax
    }

    /// The letters that its words are made of: the universe and those that it names, within the alphabet.
    pub fn letters(&self) -> &LetterSet {
        &self.letters
    }

    /// The same pattern with open-ended classes over all of Unicode, as its engine reads it.
    #[must_use]
    pub fn in_full(&self) -> Self {
        self.over(self.parts.settings.alphabet.clone())
    }

    /// The minimal DFA of its words over [`Self::letters`], which can take exponential time and memory.
    ///
    /// # Errors
    /// If it is over the budget.
    pub fn to_dfa(&self) -> Result<Dfa, OverBudget> {
        self.to_dfa_within(self.budget())
    }

    /// The minimal DFA of [`Self::in_full`].
    ///
    /// # Errors
    /// If it is over the budget.
    pub fn to_full_dfa(&self) -> Result<Dfa, OverBudget> {
        self.in_full().to_dfa()
    }

    /// The letters that its words can have, which may be far fewer than [`Self::letters`].
    pub(crate) fn used_letters(&self) -> LetterSet {
        let tree = &self.parts.reading.tree;
        let (mut is_met, mut unvisited, mut ranges) =
            (vec![false; tree.nodes.len()], vec![tree.root], Vec::new());
        while let Some(node) = unvisited.pop() {
            match tree.nodes[node] {
                _ if std::mem::replace(&mut is_met[node], true) => {}
                // A back-reference may read what a look-around took, or its other case.
                Node::BackReference(..) => return self.letters().clone(),
                Node::Graph(_) => return self.letters().clone(),
                Node::Class(_) if tree.reads_utf16 => return self.letters().clone(),
                Node::Class(class) => ranges.extend(tree.classes[class].ranges()),
                Node::Look(..) => {}
                _ => unvisited.extend(tree.children(node)),
            }
        }
        ranges.into_iter().copied().collect::<LetterSet>().intersection(self.letters())
    }

    pub(crate) fn budget(&self) -> &Budget {
        &self.parts.settings.budget
    }

    pub(crate) fn over(&self, letters: LetterSet) -> Self {
        Self { parts: self.parts.clone(), letters, notes: Arc::default() }
    }

    pub(crate) fn to_dfa_within(&self, budget: &Budget) -> Result<Dfa, OverBudget> {
        let meter = &mut budget.meter("expanding the pattern");
        let machine = self.machine(meter)?;
        meter.rename("building the DFA");
        minimal_dfa_of_numbered(machine, meter)
    }

    pub(crate) fn program(&self, meter: &mut Meter) -> Result<Arc<Program>, OverBudget> {
        lay_out(&self.parts.reading.tree, &self.parts.facts, &self.letters, meter).map(Arc::new)
    }

    pub(crate) fn machine(&self, meter: &mut Meter) -> Result<Machine, OverBudget> {
        Machine::new(self.program(meter)?, meter)
    }
}
