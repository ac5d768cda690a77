//! Why a pattern has no words. Each likely cause is tried by taking it away.

use std::sync::Arc;

use super::note::{Note, Remedy};
use super::parsed::Pattern;
use super::settings::Settings;
use super::tree::Node;
use crate::LetterSet;

/// A guess is not worth a long search.
const TRIED_STATES: usize = 20_000;

impl Pattern {
    /// The likely reason why it has no words, if it has none and a reason shows.
    pub fn why_empty(&self) -> Option<Note> {
        if self.has_words() != Some(false) {
            return None;
        }
        let has_words = |pattern: &Self| pattern.has_words() == Some(true);
        let settings = &self.parts.settings;
        let has_words_with = |settings| Self::new(self.text(), settings).is_ok_and(|other| has_words(&other));
        if let Some((mark, flags)) = delimiters(self.text()).filter(|_| settings.delimited != Some(true)) {
            let remedy = (!flags.is_empty()).then(|| Remedy::Flags(flags.to_owned()));
            return Some(Note::new(format!("{mark}…{mark}{flags} is read as letters, so drop it"), remedy));
        }
        if has_words(&self.in_full()) {
            return Some(Note::new("its words need letters outside printable ASCII", Remedy::Unicode));
        }
        if has_words(&self.over(LetterSet::all())) {
            return Some(Note::new("its words need letters outside the alphabet", None));
        }
        if self.parts.reading.tree.reads_utf16
            && has_words_with(Settings { flags: format!("{}u", settings.flags), ..settings.clone() })
        {
            let text = "without the flag u, JavaScript reads a letter past U+FFFF as two";
            return Some(Note::new(text, Remedy::Flags(format!("{}u", settings.flags))));
        }
        if has_words_with(Settings { searches: true, ..settings.clone() }) {
            return Some(Note::new(
                "the pattern looks past its match, which must be the whole word",
                Remedy::Search,
            ));
        }
        has_words(&self.without_edges())
            .then(|| Note::new("the pattern has text before a ^ or after a $", None))
    }

    /// `None` if that is too costly to tell.
    pub(super) fn has_words(&self) -> Option<bool> {
        self.to_dfa_within(&self.budget().with_max_states(TRIED_STATES)).ok().map(|dfa| !dfa.is_empty())
    }

    fn without_edges(&self) -> Self {
        let mut pattern = self.clone();
        let tree = &mut Arc::make_mut(&mut pattern.parts).reading.tree;
        tree.edges.iter().for_each(|&edge| tree.nodes[edge] = Node::Empty);
        pattern
    }
}

/// The mark and the flags of a pattern that was pasted as `/…/i`.
fn delimiters(text: &str) -> Option<(char, &str)> {
    let text = text.trim();
    let mark = text.chars().next().filter(|&mark| "/#~%@!`\"'".contains(mark))?;
    let (_, flags) = text[1..].rsplit_once(mark)?;
    flags.chars().all(|flag| flag.is_ascii_alphabetic()).then_some((mark, flags))
}
