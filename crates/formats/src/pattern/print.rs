//! From a term to its text.

use itertools::Itertools;

use super::term::{Counts, Shape, Term, Terms};

impl Terms {
    /// The recursion goes as deep as the term, whose depth has a limit.
    pub(super) fn text(&self, term: Term) -> String {
        let is_formal = self.notation.is_formal();
        match self.shape(term) {
            Shape::Letters(letters) if is_formal && letters.count() == 0 => "∅".to_owned(),
            Shape::Letters(letters) => self.notation.class(letters),
            Shape::Sequence(items) if items.is_empty() => if is_formal { "ε" } else { "()" }.to_owned(),
            Shape::Sequence(items) => {
                items.iter().map(|&item| self.grouped(item, self.is_choice(item))).join("")
            }
            Shape::Choice(options) => options
                .iter()
                .map(|&option| self.text(option))
                .sorted()
                .join(if is_formal { "+" } else { "|" }),
            &Shape::Repeat(body, counts) => {
                let atom = self.grouped(body, !self.is_atom(body));
                if !is_formal && !self.is_spelled_out(body, counts) {
                    return atom + &counts.suffix();
                }
                let bare = if self.is_atom(body) { &atom } else { &atom[1..atom.len() - 1] };
                let needed = if self.is_choice(body) { &atom } else { bare }.repeat(counts.min as usize);
                needed
                    + &match counts.spare {
                        Counts::ENDLESS => format!("{atom}*"),
                        spare if is_formal => format!("({bare}+ε)").repeat(spare as usize),
                        spare => format!("{atom}?").repeat(spare as usize),
                    }
            }
        }
    }

    fn grouped(&self, term: Term, needs_brackets: bool) -> String {
        if needs_brackets { format!("({})", self.text(term)) } else { self.text(term) }
    }
}
