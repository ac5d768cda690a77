//! What a language was made from: a source and its filters.

use automata::{Budget, LetterSet, Pattern, Syntax};

use crate::note::Note;
use crate::remedy::Setting;

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) source: Source,
    /// Each with whether a word must match it.
    pub(crate) filters: Vec<(Pattern, bool)>,
    /// The letters that its strings may have.
    pub(crate) alphabet: LetterSet,
    /// The warnings that do not come from a pattern.
    pub(crate) remarks: Vec<Note>,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Pattern(Pattern),
    /// An automaton or a list, with the letters that it is listed over.
    Automaton(automata::Language, LetterSet),
}

impl Definition {
    pub(crate) fn pattern(&self) -> Option<&Pattern> {
        match &self.source {
            Source::Pattern(pattern) => Some(pattern),
            Source::Automaton(..) => None,
        }
    }

    /// The source if it is a pattern, and then the filters.
    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.pattern().into_iter().chain(self.filters.iter().map(|(filter, _)| filter))
    }

    /// The letters that are listed.
    pub(crate) fn letters(&self) -> &LetterSet {
        match &self.source {
            Source::Pattern(pattern) => pattern.letters(),
            Source::Automaton(_, letters) => letters,
        }
    }

    /// The words that are listed, and the whole meaning unless that is known to be the same.
    pub(crate) fn sets(&self) -> (automata::Language, Option<automata::Language>) {
        let (listed, meaning) = match &self.source {
            Source::Pattern(pattern) => {
                let is_in_full = *pattern.letters() == self.alphabet;
                (pattern.clone().into(), (!is_in_full).then(|| pattern.in_full().into()))
            }
            Source::Automaton(automaton, letters) => {
                let meaning = narrowed(automaton, &self.alphabet).unwrap_or_else(|| automaton.clone());
                match narrowed(&meaning, letters) {
                    Some(listed) => (listed, Some(meaning)),
                    None => (meaning, None),
                }
            }
        };
        (self.filtered(listed), meaning.map(|meaning| self.filtered(meaning)))
    }

    fn filtered(&self, source: automata::Language) -> automata::Language {
        self.filters.iter().cloned().fold(source, |language, (filter, keeps)| match keeps {
            true => language.and(filter),
            false => language.not(filter),
        })
    }

    pub(crate) fn notes(&self) -> Vec<Note> {
        let filters = self.filters.iter().map(|(filter, keeps)| (filter, Some(filter_setting(*keeps))));
        let mut notes = self.remarks.clone();
        for (pattern, setting) in self.pattern().map(|pattern| (pattern, None)).into_iter().chain(filters) {
            for mut note in pattern.notes().into_iter().map(Note::from) {
                note.place.setting = setting;
                notes.push(note);
            }
        }
        notes
    }

    /// The same, with every pattern whose dialect was guessed read in `syntax`. `None` if that refuses one.
    pub(crate) fn in_syntax(&self, syntax: Syntax, budget: Budget) -> Option<Self> {
        let read = |pattern: &Pattern| match pattern.is_guessed() && pattern.syntax() != syntax {
            true => pattern.with_budget(budget).in_syntax(syntax).ok(),
            false => Some(pattern.clone()),
        };
        let source = match &self.source {
            Source::Pattern(pattern) => Source::Pattern(read(pattern)?),
            automaton => automaton.clone(),
        };
        let filters = self.filters.iter().map(|(filter, keeps)| Some((read(filter)?, *keeps)));
        Some(Self { source, filters: filters.collect::<Option<_>>()?, ..self.clone() })
    }
}

pub(crate) fn filter_setting(keeps: bool) -> Setting {
    if keeps { Setting::And } else { Setting::Not }
}

/// The words over `letters`, unless the language has no others.
pub(crate) fn narrowed(language: &automata::Language, letters: &LetterSet) -> Option<automata::Language> {
    let used = language.letters();
    (used.intersection(letters) != used).then(|| language.restricted_to(letters))
}
