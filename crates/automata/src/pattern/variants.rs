//! What it takes to try a pattern against changed copies of itself. It serves the test tables of `wordwalk-cases`.

use std::ops::Range;

use itertools::Itertools;

use super::error::CompileError;
use super::machine::Machine;
use super::parsed::Pattern;
use super::settings::{Settings, Syntax};
use super::syntax::Literal;
use crate::construction::sorted_moves;
use crate::{Automaton, LetterRange, LetterSet, Meter, OverBudget, StateId};

#[doc(hidden)]
impl Pattern {
    /// The bytes of its text, without the delimiters and flags of a literal.
    pub fn body(&self) -> Range<usize> {
        self.literal().map_or(0..self.text().len(), |literal| literal.body)
    }

    fn literal(&self) -> Option<Literal<'_>> {
        let split = || Literal::split(self.text(), self.syntax()).expect("it was read as a literal");
        (self.parts.settings.delimited == Some(true)).then(split)
    }

    /// The flags with which it was read, those of a literal among them.
    pub fn flags(&self) -> String {
        let (given, own) = (&self.parts.settings.flags, self.literal().map_or("", |literal| literal.flags));
        let flags: String =
            given.chars().chain(own.chars().unique().filter(|&flag| !given.contains(flag))).collect();
        let is_unicode_js = self.syntax() == Syntax::Js && !self.parts.reading.tree.reads_utf16;
        // `Syntax::Auto` may have added this flag.
        if is_unicode_js && !flags.contains(['u', 'v']) { flags + "u" } else { flags }
    }

    /// Whether a match anywhere in the word will do.
    pub fn searches(&self) -> bool {
        self.parts.settings.searches
    }

    /// The sets of letters that it reads.
    pub fn classes(&self) -> &[LetterSet] {
        &self.parts.reading.tree.classes
    }

    /// Another body with other flags, read in the same syntax and with the same other settings.
    ///
    /// # Errors
    /// If the syntax refuses the text or the flags, or reading is over the budget.
    pub fn variant(&self, text: &str, flags: &str, meter: &Meter) -> Result<Self, CompileError> {
        let (syntax, flags, budget) = (self.syntax(), flags.to_owned(), *meter.budget());
        Self::new(
            text,
            Settings { syntax, flags, budget, delimited: Some(false), ..self.parts.settings.clone() },
        )
    }

    /// Its DFA over these letters, with no state built yet but the start.
    ///
    /// # Errors
    /// If its repeats expand past the budget.
    pub fn unbuilt_dfa(&self, letters: &LetterSet, meter: &mut Meter) -> Result<UnbuiltDfa, OverBudget> {
        Ok(UnbuiltDfa { machine: self.over(letters.clone()).machine(meter)?, moves: Vec::new() })
    }
}

/// A pattern's DFA, whose states are built when they are asked for.
#[doc(hidden)]
pub struct UnbuiltDfa {
    machine: Machine,
    moves: Vec<(LetterRange, StateId)>,
}

impl UnbuiltDfa {
    pub fn start(&self) -> StateId {
        self.machine.start()
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.machine.is_final(&state)
    }

    /// The state after one letter.
    ///
    /// # Errors
    /// As for [`Self::moves`].
    pub fn step(
        &mut self,
        state: StateId,
        letter: char,
        meter: &mut Meter,
    ) -> Result<Option<StateId>, OverBudget> {
        self.machine.step(state, letter, meter)
    }

    /// The moves that leave `state`, sorted by letter. They are worked out anew at each call.
    ///
    /// # Errors
    /// If that is over the budget. The DFA must then not be used again.
    pub fn moves(
        &mut self,
        state: StateId,
        meter: &mut Meter,
    ) -> Result<&[(LetterRange, StateId)], OverBudget> {
        sorted_moves(&self.machine, &state, &mut self.moves, meter)?;
        Ok(&self.moves)
    }
}
