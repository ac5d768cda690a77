//! Classes in square brackets, without the `v` flag.

use super::letters::{Letters, codes, folding, is_strict};
use crate::pattern::syntax::members::{Member, Members, negated_if, range_ends};
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::NodeId;

/// Reads a class, after its `[`.
pub(super) fn bracketed(letters: &mut Letters, scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
    let (opening, flags, is_negated) = (scanner.start, scanner.flags, scanner.eat("^"));
    let member = |letters: &mut Letters, scanner: &mut Scanner<'_>| match letters.low_half.take() {
        Some(half) => Ok(Member::Code(half)),
        None => match scanner.next() {
            Some('\\') => letters.escaped(true, scanner),
            Some(letter) => Ok(letters.plain(letter, flags)),
            None => Err(scanner.error_at(opening, "unclosed character class")),
        },
    };
    let mut members = Members::default();
    while letters.low_half.is_some() || !scanner.eat("]") {
        scanner.start = scanner.at;
        let mut singles = vec![member(letters, scanner)?];
        if letters.low_half.is_none() && !scanner.rest().starts_with("-]") && scanner.eat("-") {
            singles.push(member(letters, scanner)?);
            if is_strict(flags) || matches!(singles[..], [Member::Code(_), Member::Code(_)]) {
                let (first, last) = range_ends(&singles[0], &singles[1], scanner)?;
                members.add_literals(&codes(first, last, flags));
                continue;
            }
            singles.push(Member::Code('-'.into()));
        }
        for single in singles {
            match single {
                Member::Code(code) => members.add_literals(&codes(code, code, flags)),
                Member::Set(set) => members.add_set(&set, scanner)?,
            }
        }
    }
    let set = members.letters(folding(flags), scanner)?;
    Ok(scanner.tree.class(&negated_if(is_negated, set))?)
}
