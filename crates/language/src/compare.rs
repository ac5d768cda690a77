//! How two languages lie to each other. It goes by their meanings.

use std::hash::{DefaultHasher, Hash, Hasher};

use automata::{Budget, Lengths, LetterSet, OverBudget, Relation, Syntax};
use itertools::Itertools;

use crate::error::Error;
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};
use crate::rivals::{RIVALS, hanging_note};

/// The answer of [`Language::compare`].
///
/// Each witness is the first in shortlex order over the letters that either side lists, or over all letters if
/// there is none over those.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// How the left language lies to the right one.
    pub relation: Relation,
    /// A string that only the left language has.
    pub only_left: Option<String>,
    /// A string that only the right language has.
    pub only_right: Option<String>,
    /// A string that both have.
    pub both: Option<String>,
    /// The notes of both languages as they were read for this comparison, and then its own.
    pub notes: Vec<Note>,
}

impl Language {
    /// Compares the strings of this language, on the left, with those of `right`, over a range of lengths.
    /// Patterns whose dialect was guessed are read in one dialect. Each search stops at its witness.
    ///
    /// ```
    /// use language::{Language, Relation};
    ///
    /// let comparison = Language::new(r"\s+")?.compare(&Language::new("[^ ]+")?, ..)?;
    /// assert_eq!((comparison.relation, comparison.both.as_deref()), (Relation::Overlapping, Some("\t")));
    /// # Ok::<(), language::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a search does not fit this language's budget.
    pub fn compare(&self, right: &Self, lengths: impl Into<Lengths>) -> Result<Comparison, Error> {
        let (lengths, (left, right, remark)) = (lengths.into(), in_one_dialect(self, right));
        let mut comparison = witnesses(&left, &right, lengths, &self.budget)?;
        comparison.notes = notes_of_both(&left, &right);
        comparison.notes.extend(remark.into_iter().chain(rival_verdict(
            &left,
            &right,
            lengths,
            comparison.relation,
        )));
        Ok(comparison)
    }

    /// The strings that only this language has, and those that only `right` has, with both read as for
    /// [`Self::compare`].
    pub fn differences(&self, right: &Self) -> [Self; 2] {
        let (left, right, _) = in_one_dialect(self, right);
        [left.difference(&right), right.difference(&left)]
    }

    /// Whether `other` has every string of this language.
    ///
    /// # Errors
    /// If the search for one that it lacks does not fit the budget.
    pub fn is_subset(&self, other: &Self) -> Result<bool, Error> {
        self.differences(other)[0].is_empty()
    }

    /// A number that languages with the same strings share, however they are written, for use as a hash. It comes
    /// from the first string and a few like it, so it needs no DFA. It may change in any release.
    ///
    /// # Errors
    /// If the search for the first string does not fit the budget.
    pub fn fingerprint(&self) -> Result<u64, Error> {
        // Over all of Unicode, a back-reference has a state for each letter.
        let first =
            match self.meaning().restricted_to(&LetterSet::printable_ascii()).shortest_word(&self.budget)? {
                None => self.meaning().shortest_word(&self.budget)?,
                found => found,
            };
        let mut hasher = DefaultHasher::new();
        first.hash(&mut hasher);
        let first = first.unwrap_or_default();
        let stem = first.strip_suffix(|_| true).unwrap_or_default();
        for (start, letter) in [&*first, stem].into_iter().cartesian_product(" -.19AZabz".chars()) {
            self.contains(&format!("{start}{letter}"))?.hash(&mut hasher);
        }
        Ok(hasher.finish())
    }

    /// Whether no string is in both languages.
    ///
    /// # Errors
    /// If the search for one does not fit the budget.
    pub fn is_disjoint(&self, other: &Self) -> Result<bool, Error> {
        let (left, right, _) = in_one_dialect(self, other);
        left.intersection(&right).is_empty()
    }
}

fn witnesses(
    left: &Language,
    right: &Language,
    lengths: Lengths,
    budget: &Budget,
) -> Result<Comparison, OverBudget> {
    let letters = left.letters().union(right.letters());
    let [left, right] =
        [left, right].map(|side| match side.sets.lists_its_letters && *side.letters() == letters {
            true => side.clone(),
            false => side.listed_over(&letters),
        });
    let first = |set: Language| set.first_string(lengths, budget);
    let (only_left, only_right) = (first(left.difference(&right))?, first(right.difference(&left))?);
    let both = first(left.intersection(&right))?;
    let relation = Relation::shown_by([&only_left, &only_right, &both]);
    Ok(Comparison { relation, only_left, only_right, both, notes: Vec::new() })
}

/// Where `auto` read the sides in two dialects, reads them in the later one, or else in any that takes both.
fn in_one_dialect(left: &Language, right: &Language) -> (Language, Language, Option<Note>) {
    const GUESSES: [Syntax; 3] = [Syntax::Regex, Syntax::Pcre, Syntax::Js];
    let Some((one, other)) =
        left.guessed_syntax().zip(right.guessed_syntax()).filter(|(one, other)| one != other)
    else {
        return (left.clone(), right.clone(), None);
    };
    let chosen = GUESSES.into_iter().rev().filter(|&syntax| syntax == one || syntax == other);
    let common = chosen
        .chain(GUESSES)
        .find_map(|syntax| Some((syntax, left.in_syntax(syntax)?, right.in_syntax(syntax)?)));
    let (alone, remedy) = (format!("{} and {}", one.name(), other.name()), [Remedy::Give(Setting::Syntax)]);
    match common {
        Some((syntax, left, right)) => {
            let text =
                format!("both sides are read as {}, though alone they would be {alone}", syntax.name());
            (left, right, Some(Note::new(text, remedy)))
        }
        None => {
            let text = format!("no dialect takes both sides, so they are read as {alone}");
            (left.clone(), right.clone(), Some(Note::new(text, remedy)))
        }
    }
}

fn notes_of_both(left: &Language, right: &Language) -> Vec<Note> {
    let mut notes = Vec::new();
    for (side, other, is_right) in [(left, right, false), (right, left, true)] {
        // A dialect or a definition that one side has no use for still serves the other's pattern.
        let is_used = |note: &&Note| match note.place.setting {
            Some(Setting::Syntax) => other.source().is_some(),
            Some(Setting::Define) => !other.notes().contains(note),
            _ => false,
        };
        for mut note in
            side.notes().iter().filter(|note| !is_used(note)).cloned().chain(side.in_full().why_empty())
        {
            note.place.is_right = is_right;
            notes.push(note);
        }
    }
    notes
}

/// The note that the relation is another in a dialect that `auto` passed over, as far as a short search shows.
fn rival_verdict(left: &Language, right: &Language, lengths: Lengths, relation: Relation) -> Option<Note> {
    let chosen = left.guessed_syntax().or(right.guessed_syntax())?;
    let is_worth_asking = left.may_hang_on_dialect() || right.may_hang_on_dialect();
    RIVALS.into_iter().filter(|&syntax| is_worth_asking && syntax != chosen).find_map(|syntax| {
        let (rival_left, rival_right) = (left.in_syntax(syntax)?, right.in_syntax(syntax)?);
        let other = witnesses(&rival_left, &rival_right, lengths, &left.side_budget()).ok()?.relation;
        let hangs =
            other != relation && !left.is_misread_by(&rival_left) && !right.is_misread_by(&rival_right);
        hangs.then(|| hanging_note(chosen, syntax, &format!("it is \"{other}\"")))
    })
}
