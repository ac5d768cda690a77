//! The dialects that `auto` passed over, in which a verdict may be another.

use automata::{LetterSet, Syntax};

use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

/// The dialects that people paste from.
pub(crate) const RIVALS: [Syntax; 3] = [Syntax::Pcre, Syntax::Python, Syntax::Js];

impl Language {
    /// The dialect of its first pattern, if that was guessed.
    pub(crate) fn guessed_syntax(&self) -> Option<Syntax> {
        let first = self.sets.definition.as_ref()?.patterns().next()?;
        first.is_guessed().then(|| first.syntax())
    }

    /// The same language with its guessed patterns read in `syntax`, unless that refuses one.
    pub(crate) fn in_syntax(&self, syntax: Syntax) -> Option<Self> {
        match &self.sets.definition {
            Some(definition)
                if definition
                    .patterns()
                    .any(|pattern| pattern.is_guessed() && pattern.syntax() != syntax) =>
            {
                Some(Self::defined(definition.in_syntax(syntax, self.budget)?, self.budget))
            }
            _ => Some(self.clone()),
        }
    }

    /// Whether some guessed pattern has flags, or more than plain letters, groups and repeats, which mean the same in all.
    pub(crate) fn may_hang_on_dialect(&self) -> bool {
        let mut patterns = self.sets.definition.iter().flat_map(|definition| definition.patterns());
        patterns.any(|pattern| {
            let text = pattern.text();
            let has_classes = text.contains(['\\', '.', '[', '^', '$']) || text.contains("(?");
            pattern.is_guessed() && (has_classes || !text.is_ascii() || !pattern.flags().is_empty())
        })
    }

    /// Whether `rival` is known to differ on printable ASCII. Then the text was hardly written for that dialect,
    /// or the language's own notes tell of both readings.
    pub(crate) fn is_misread_by(&self, rival: &Self) -> bool {
        let [own, other] =
            [self, rival].map(|side| side.meaning().restricted_to(&LetterSet::printable_ascii()));
        let has_word =
            |set: automata::Language| matches!(set.shortest_word(&self.side_budget()), Ok(Some(_)));
        has_word(own.difference(&other)) || has_word(other.difference(&own))
    }
}

/// The note that `rival` gives another verdict than the dialect that was `chosen`.
pub(crate) fn hanging_note(chosen: Syntax, rival: Syntax, verdict: &str) -> Note {
    let text = format!(
        "the answer hangs on the dialect: auto chose {}, but in {} {verdict}",
        chosen.name(),
        rival.name()
    );
    Note::new(text, [chosen, rival].map(|syntax| Remedy::Set(Setting::Syntax, syntax.name().into())))
        .aiming("to settle it")
}
