//! A language that has been read but not built, and the warning for one that turns out empty.

use automata::{Budget, Dfa, Language, Lengths, LetterSet, Note, OverBudget, Pattern, Remedy, ShortlexWords};

use crate::failure::note;

#[derive(Clone)]
pub(crate) struct Definition {
    language: Language,
    pattern: Option<Pattern>,
    is_filtered: bool,
    /// The letters that are listed.
    pub(crate) letters: LetterSet,
    budget: Budget,
}

impl Definition {
    pub(super) fn of_pattern(pattern: Pattern, budget: Budget) -> Self {
        let (language, letters) = (pattern.clone().into(), pattern.letters().clone());
        Self { language, pattern: Some(pattern), is_filtered: false, letters, budget }
    }

    pub(super) fn of_dfa(dfa: Dfa, letters: LetterSet, budget: Budget) -> Self {
        Self { language: dfa.into(), pattern: None, is_filtered: false, letters, budget }
    }

    pub(super) fn filtered(self, filter: Pattern, keeps: bool) -> Self {
        let language = if keeps { self.language.and(filter) } else { self.language.not(filter) };
        Self { language, is_filtered: true, ..self }
    }

    pub(super) fn in_full(&self) -> Self {
        Self { language: self.language.in_full(), ..self.clone() }
    }

    /// The minimal DFA or, if that does not fit, one that is right for these lengths.
    pub(crate) fn dfa_within(&self, lengths: Lengths) -> Result<Dfa, OverBudget> {
        match (self.language.to_dfa(&self.budget), lengths.max) {
            (Err(over), Some(max)) if over.is_size_limit() => self.language.to_dfa_up_to(max, &self.budget),
            (Ok(dfa), _) if dfa.is_empty() => {
                self.warn_of_emptiness();
                Ok(dfa)
            }
            (whole, _) => whole,
        }
    }

    pub(crate) fn shortlex_words(&self, lengths: Lengths) -> Result<ShortlexWords, OverBudget> {
        self.language.shortlex_words(lengths, &self.budget)
    }

    fn warn_of_emptiness(&self) {
        let cause = self.pattern.as_ref().and_then(Pattern::why_empty).map(|cause| explained(&cause));
        match cause.or_else(|| self.is_filtered.then(|| "no word passes the filters".to_owned())) {
            Some(cause) => note("warning", format!("the language is empty: {cause}")),
            None => note("warning", "the language is empty"),
        }
    }
}

/// A note with the option that answers it.
pub(super) fn explained(note: &Note) -> String {
    match note.remedy() {
        Some(Remedy::Syntax(syntax)) => format!("{note}; for that reading, give --syntax {}", syntax.name()),
        Some(Remedy::Flags(flags)) => format!("{note}; give --flags {flags}"),
        Some(Remedy::Unicode) => format!("{note}; give --unicode"),
        Some(Remedy::Search) => format!("{note}; give --search"),
        _ => note.to_string(),
    }
}
