//! Tells where a pattern could have been read otherwise.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::error::{CompileError, PatternErrorKind};
use super::note::{Note, Remedy};
use super::parsed::Pattern;
use super::settings::Syntax;
use super::tree::{Node, Tree, unicode};
use crate::{LetterSet, OverBudget};

/// Two readings that differ mostly do so on short words.
const COMPARED_STATES: usize = 4000;

impl Pattern {
    /// Warnings about how the pattern was read. Most patterns have none.
    ///
    /// The first call may read the text once more, and where the two readings look different, compares them over a
    /// few thousand states. The answer is kept, for clones too.
    pub fn notes(&self) -> Vec<Note> {
        if let Some(notes) = self.notes.get() {
            return notes.clone();
        }
        // Found outside the lock, since a process may fork at any time.
        let notes = self.parts.literal_note.clone().into_iter().chain(self.dialect_note()).collect();
        self.notes.get_or_init(|| notes).clone()
    }

    fn dialect_note(&self) -> Option<Note> {
        let settings = &self.parts.settings;
        if self.syntax() != Syntax::Mask && settings.charsets.iter().any(Option::is_some) {
            return Some(Note::new("a charset counts only in a mask", Remedy::Syntax(Syntax::Mask)));
        }
        self.parts.reading.note.clone().or_else(|| match (settings.syntax, self.syntax()) {
            // These were tried before PCRE: the one on plain patterns, and the other on literals.
            (Syntax::Auto, Syntax::Regex | Syntax::Js) => self.read_otherwise_by_pcre(),
            (Syntax::Pcre, _) => {
                self.look_behind_note("PCRE2 10.42 refuses a look-behind of variable length")
            }
            (Syntax::Python, _) => self.look_behind_note("Python refuses a look-behind of variable length"),
            (Syntax::Java, _) => {
                self.look_behind_note("Java 17 refuses or misreads a look-behind of unbounded length")
            }
            _ => None,
        })
    }

    fn look_behind_note(&self, fault: &str) -> Option<Note> {
        let text = format!("{fault}; it is read as in JavaScript");
        self.parts.facts.has_variable_look_behind(&self.parts.reading.tree).then(|| Note::new(text, None))
    }

    fn read_otherwise_by_pcre(&self) -> Option<Note> {
        let how = match self.in_syntax(Syntax::Pcre) {
            Ok(pcre) => self.difference_from(&pcre)?,
            Err(CompileError::Pattern(error)) if error.kind() == PatternErrorKind::Recursion => {
                "PCRE reads (?R) as recursion".to_owned()
            }
            Err(_) => return None,
        };
        Some(Note::new(
            format!("read as {} does, but {how}", self.syntax().title()),
            Remedy::Syntax(Syntax::Pcre),
        ))
    }

    fn difference_from(&self, pcre: &Self) -> Option<String> {
        let (own, other) = (&self.parts.reading.tree, &pcre.parts.reading.tree);
        if self.syntax() == Syntax::Regex && other.nodes.iter().any(|node| matches!(node, Node::Atomic(_))) {
            return Some("for PCRE a + after a repeat makes it possessive".to_owned());
        }
        // Whether `\w` holds more than ASCII is a setting of PCRE, and not a way to read the pattern.
        let letters = self.letters().union(pcre.letters()).intersection(&unicode::ascii());
        let looks_alike = fingerprint(own, &letters) == fingerprint(other, &letters);
        if looks_alike && (own.edges.is_empty() || !letters.contains('\n')) {
            return None;
        }
        match self.over(letters.clone()).word_in_just_one(&pcre.over(letters)) {
            Ok(None) => None,
            Ok(Some((is_own, word))) => {
                let (start, cut) = crate::excerpt(&word);
                Some(format!(
                    "PCRE {} {start:?}{cut}",
                    if is_own { "does not match" } else { "also matches" }
                ))
            }
            Err(_) => (!looks_alike).then(|| "PCRE reads it otherwise".to_owned()),
        }
    }

    /// The first word that only one of the patterns has, after whether that is this one.
    fn word_in_just_one(&self, other: &Self) -> Result<Option<(bool, String)>, OverBudget> {
        let budget = self.budget().with_max_states(COMPARED_STATES);
        let (own, theirs) = (self.to_dfa_within(&budget)?, other.to_dfa_within(&budget)?);
        Ok(own.counterexample(&theirs, &budget)?.map(|word| (own.accepts(&word), word)))
    }
}

/// A hash of the tree's shape over these letters, in which groups do not count and anchors are all alike.
fn fingerprint(tree: &Tree, letters: &LetterSet) -> u64 {
    let mut prints: Vec<u64> = Vec::with_capacity(tree.nodes.len());
    let mut classes: Vec<Option<LetterSet>> = Vec::with_capacity(tree.nodes.len());
    for (id, node) in tree.nodes.iter().enumerate() {
        // Calls are the only nodes with later children, and only PCRE has them.
        let children = if let Node::Call(_) = node { &[] } else { tree.children(id) };
        // A choice of letters is one class, unless a group stood in the way when the tree was built.
        let class = match node {
            Node::Class(class) => Some(tree.classes[*class].intersection(letters)),
            Node::Capture(..) | Node::Choice(_) => {
                let each: Option<Vec<&LetterSet>> =
                    children.iter().map(|&child| classes[child].as_ref()).collect();
                each.map(|each| each.iter().flat_map(|class| class.ranges()).copied().collect())
            }
            _ => None,
        };
        let of_children: Vec<u64> = children.iter().map(|&child| prints[child]).collect();
        prints.push(match node {
            _ if class.is_some() => FxBuildHasher.hash_one(&class),
            _ if tree.edges.contains(&id) => 1,
            Node::Capture(..) => of_children[0],
            Node::Repeat(repeat, _) => FxBuildHasher.hash_one((repeat.min, repeat.max, of_children)),
            Node::Look(look, _) => FxBuildHasher.hash_one((look, of_children)),
            _ => FxBuildHasher.hash_one((std::mem::discriminant(node), of_children)),
        });
        classes.push(class);
    }
    prints[tree.root]
}
