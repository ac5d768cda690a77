//! Classes in square brackets. They nest, `&&` binds less than a row of members, and `^` negates the whole.

use itertools::Itertools;

use super::gaps::Quoting;
use super::letters::{escaped_member, folding};
use crate::LetterSet;
use crate::pattern::syntax::members::{Member, Members, negated_if, range_ends};
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::unicode::codes;
use crate::pattern::tree::{Folding, NodeId};

/// A bracket that is still open.
struct Level {
    opening: usize,
    is_negated: bool,
    /// The intersection of the rows before the last `&&`.
    common: Option<LetterSet>,
    /// The members since then, if there are any.
    row: Option<Members>,
}

impl Level {
    fn open(scanner: &mut Scanner<'_>) -> Self {
        Self { opening: scanner.at - 1, is_negated: scanner.eat("^"), common: None, row: None }
    }

    fn end_row(&mut self, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
        // Java's answer then depends on how it happens to store the members before.
        let row = self.row.take().ok_or_else(|| scanner.error("a class must follow &&"))?;
        let letters = row.letters(folding(scanner), scanner)?;
        let common = self.common.take().unwrap_or_else(LetterSet::all);
        scanner.tree.meter.spend(16 * common.ranges().len())?;
        Ok(common.intersection(&letters))
    }
}

/// Reads a class, after its `[`.
pub(super) fn bracketed(scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
    let (mut level, mut enclosing, mut quoting) =
        (Level::open(scanner), Vec::<Level>::new(), Quoting::default());
    loop {
        quoting.skip(scanner);
        scanner.start = scanner.at;
        let is_first = level.row.is_none() && level.common.is_none();
        if quoting.eat("[", scanner) {
            scanner.tree.meter.hold::<Level>(2)?;
            enclosing.push(std::mem::replace(&mut level, Level::open(scanner)));
        } else if !is_first && quoting.eat("]", scanner) {
            let letters = negated_if(level.is_negated, level.end_row(scanner)?);
            let Some(outer) = enclosing.pop() else { return Ok(scanner.tree.class(&letters)?) };
            level = outer;
            level.row.get_or_insert_default().add_set(&letters, scanner)?;
        } else if !quoting.is_on && eat_intersection(scanner) {
            level.common = Some(if is_first { LetterSet::all() } else { level.end_row(scanner)? });
            if quoting.sees("&", scanner) {
                return Err(scanner.error("a class must follow &&"));
            }
        } else {
            let first = member(level.opening, &mut quoting, scanner)?;
            let row = level.row.get_or_insert_default();
            let before_hyphen = (scanner.at, quoting.is_on);
            if matches!(first, Member::Code(_))
                && quoting.eat("-", scanner)
                && !scanner.rest().starts_with(['[', ']'])
            {
                let (first, last) =
                    range_ends(&first, &member(level.opening, &mut quoting, scanner)?, scanner)?;
                row.add_set(&range(first, last, scanner)?, scanner)?;
            } else {
                (scanner.at, quoting.is_on) = before_hyphen;
                row.add(first, scanner)?;
            }
        }
    }
}

fn eat_intersection(scanner: &mut Scanner<'_>) -> bool {
    scanner
        .attempt(|scanner| (scanner.eat("&") && Quoting::default().eat("&", scanner)).then_some(()))
        .is_some()
}

fn member(opening: usize, quoting: &mut Quoting, scanner: &mut Scanner<'_>) -> Scanned<Member> {
    quoting.skip(scanner);
    match scanner.next() {
        // At the start of a range, `\v` keeps its meaning of old.
        Some('\\') if !quoting.is_on && scanner.rest().starts_with("v-") && scanner.eat("v") => {
            Ok(Member::Code(0x0B))
        }
        Some('\\') if !quoting.is_on => escaped_member(scanner),
        Some(letter) => Ok(Member::Code(letter.into())),
        None => Err(scanner.error_at(opening, "unclosed character class")),
    }
}

/// When case is ignored, a range also takes the letters whose upper case it holds, or the lower case of that. So
/// `[a-z]` takes the Kelvin sign, and `[A-Z]` does not.
fn range(first: u32, last: u32, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    let (letters, folding) = (codes(first, last), folding(scanner));
    scanner.tree.name(&letters, folding)?;
    let folded = scanner.tree.fold(&letters, folding)?;
    if folding != Some(Folding::Java) {
        return Ok(folded);
    }
    let is_taken = |letter: &char| {
        let upper = letter.to_uppercase().exactly_one().unwrap_or(*letter);
        letters.contains(upper) || upper.to_lowercase().next().is_some_and(|lower| letters.contains(lower))
    };
    Ok(folded
        .intersection(&letters.complement())
        .letters()
        .filter(is_taken)
        .collect::<LetterSet>()
        .union(&letters))
}
