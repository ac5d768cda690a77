//! The escapes that stand for a letter or a set of letters, in a class or outside.

use super::gaps::{eat, next_if, number};
use super::properties::{self, WORD, union};
use crate::LetterSet;
use crate::pattern::syntax::members::{Member, code_units, control_code, negated_if};
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::Folding;
use crate::pattern::tree::unicode::{horizontal_spaces, vertical_spaces};

pub(super) fn folding(scanner: &Scanner<'_>) -> Option<Folding> {
    scanner.flags.has('i').then_some(if scanner.flags.has('u') { Folding::Java } else { Folding::Ascii })
}

/// What follows a backslash.
pub(super) fn escaped_member(scanner: &mut Scanner<'_>) -> Scanned<Member> {
    let letter = scanner.escaped()?;
    let code = match letter {
        '0' => octal(scanner),
        'a' => Some(0x07),
        'e' => Some(0x1B),
        'c' => next_if(|_| true, scanner).map(|letter| u32::from(letter) ^ 0x40),
        'x' if eat('{', scanner) => {
            number(16, 1, usize::MAX, scanner).filter(|&code| code <= char::MAX.into() && eat('}', scanner))
        }
        'x' => number(16, 2, 2, scanner),
        'u' => code_units(scanner).or_else(|| number(16, 4, 4, scanner)),
        'N' => {
            return Err(scanner.error(r"a letter by its name is not supported; write it, or its \u escape"));
        }
        'p' | 'P' => return Ok(Member::Set(negated_if(letter == 'P', property(scanner)?))),
        _ if "dhsvw".contains(letter.to_ascii_lowercase()) => {
            return Ok(Member::Set(negated_if(letter.is_uppercase(), shorthand(letter, scanner)?)));
        }
        _ if letter.is_ascii_alphanumeric() => control_code(letter),
        _ => Some(letter.into()),
    };
    code.map(Member::Code).ok_or_else(|| scanner.error("Java has no such escape here"))
}

/// What follows `\0`. A third digit counts only up to `\0377`.
fn octal(scanner: &mut Scanner<'_>) -> Option<u32> {
    let three = scanner.attempt(|scanner| number(8, 3, 3, scanner).filter(|&code| code <= 0o377));
    three.or_else(|| number(8, 1, 2, scanner))
}

fn shorthand(letter: char, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    if letter == 'v' {
        // None of these is printable, so `\v` would otherwise match nothing.
        scanner.tree.name(&vertical_spaces(), None)?;
    }
    let row = match (letter.to_ascii_lowercase(), scanner.flags.has('U')) {
        ('h', _) => return Ok(horizontal_spaces()),
        ('v', _) => return Ok(vertical_spaces()),
        ('d', true) => "Nd",
        ('d', false) => "[0-9]",
        ('s', true) => "White_Space",
        ('s', false) => "[[:space:]]",
        (_, true) => WORD,
        (_, false) => "[[:word:]]",
    };
    union(row, scanner)
}

fn property(scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    let name = match eat('{', scanner) {
        true => scanner.take_until('}')?.to_owned(),
        false => next_if(|_| true, scanner).into_iter().collect(),
    };
    let letters =
        properties::property(&name, scanner)?.ok_or_else(|| scanner.error("Java has no such property"))?;
    scanner.tree.name(&letters, None)?;
    Ok(letters)
}
