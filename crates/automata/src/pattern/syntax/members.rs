//! The members of a bracketed class, as they are collected.

use super::scanner::{Scanned, Scanner};
use crate::pattern::tree::unicode::codes;
use crate::pattern::tree::{Folding, NodeId};
use crate::{LetterRange, LetterSet};

/// What an escape or a member of a class stands for.
pub(super) enum Member {
    /// One code, which may start or end a range.
    Code(u32),
    /// A class such as `\d`.
    Set(LetterSet),
}

impl Member {
    /// The node of one such letter, outside a class.
    pub(super) fn node(self, folding: Option<Folding>, scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
        Ok(match self {
            Self::Code(code) => scanner.tree.literal(&codes(code, code), folding)?,
            Self::Set(letters) => scanner.tree.class(&letters)?,
        })
    }
}

#[derive(Default)]
pub(super) struct Members {
    literals: Vec<LetterRange>,
    sets: Vec<LetterRange>,
}

impl Members {
    /// Adds letters that the pattern spells out. Only these have their cases folded.
    pub(super) fn add_literals(&mut self, letters: &LetterSet) {
        self.literals.extend(letters.ranges());
    }

    pub(super) fn add(&mut self, member: Member, scanner: &mut Scanner<'_>) -> Scanned<()> {
        match member {
            Member::Code(code) => self.add_literals(&codes(code, code)),
            Member::Set(letters) => self.add_set(&letters, scanner)?,
        }
        Ok(())
    }

    pub(super) fn add_set(&mut self, letters: &LetterSet, scanner: &mut Scanner<'_>) -> Scanned<()> {
        scanner.tree.meter.spend(16 * letters.ranges().len())?;
        self.sets.extend(letters.ranges());
        Ok(scanner.tree.meter.check_room::<[LetterRange; 3]>(self.sets.len() + self.literals.len())?)
    }

    pub(super) fn letters(self, folding: Option<Folding>, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
        let literals = LetterSet::from_iter(self.literals);
        scanner.tree.name(&literals, folding)?;
        Ok(scanner.tree.fold(&literals, folding)?.union(&LetterSet::from_iter(self.sets)))
    }
}

pub(super) fn negated_if(is_negated: bool, letters: LetterSet) -> LetterSet {
    if is_negated { letters.complement() } else { letters }
}

/// The ends of a range, which must be single letters, in order.
pub(super) fn range_ends(first: &Member, last: &Member, scanner: &Scanner<'_>) -> Scanned<(u32, u32)> {
    match (first, last) {
        (&Member::Code(first), &Member::Code(last)) if first <= last => Ok((first, last)),
        (Member::Code(_), Member::Code(_)) => Err(scanner.error("the ends of the range are out of order")),
        _ => Err(scanner.error(r"a class cannot be the end of a range; write the hyphen as \-")),
    }
}

/// The code of `\f`, `\n`, `\r` or `\t`, which all dialects have.
pub(super) fn control_code(letter: char) -> Option<u32> {
    match letter {
        'f' => Some(0x0C),
        'n' => Some(0x0A),
        'r' => Some(0x0D),
        't' => Some(0x09),
        _ => None,
    }
}

/// The four digits after `\u`. With a second such escape, two surrogates make one letter.
pub(super) fn code_units(scanner: &mut Scanner<'_>) -> Option<u32> {
    let first = scanner.number(16, 4, 4)?;
    let pair = scanner.attempt(|scanner| {
        let second = scanner.eat(r"\u").then(|| scanner.number(16, 4, 4))??;
        char::decode_utf16([first as u16, second as u16]).next()?.ok().filter(|pair| pair.len_utf16() == 2)
    });
    Some(pair.map_or(first, u32::from))
}
