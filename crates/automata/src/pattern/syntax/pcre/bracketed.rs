//! Classes in square brackets.

use super::letters::{escaped_member, folding, posix};
use crate::pattern::syntax::flags::Flags;
use crate::pattern::syntax::members::{Member, Members, negated_if, range_ends};
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::NodeId;
use crate::pattern::tree::unicode::codes;

/// Reads a class, after its `[`.
pub(super) fn bracketed(scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
    if posix_name(scanner)?.is_some() {
        return Err(scanner.error("a POSIX class must stand inside a class, as in [[:alpha:]]"));
    }
    let mut class = Class { opening: scanner.start, is_quoting: false };
    let is_negated = class.eat("^", scanner);
    let mut members = Members::default();
    loop {
        scanner.start = scanner.at;
        let first = class.member(scanner)?;
        let touches_hyphen = scanner.rest().starts_with('-');
        // After a class such as `\d`, a hyphen that does not touch it is a plain letter.
        let has_hyphen = (touches_hyphen || matches!(first, Member::Code(_))) && class.eat("-", scanner);
        let mut is_over = class.eat("]", scanner);
        match first {
            first if has_hyphen && !is_over => {
                let (first, last) = range_ends(&first, &class.member(scanner)?, scanner)?;
                members.add_literals(&codes(first, last));
                is_over = class.eat("]", scanner);
            }
            first => {
                members.add(first, scanner)?;
                members.add_literals(&has_hyphen.then_some('-').into_iter().collect());
            }
        }
        if is_over {
            let letters = members.letters(folding(scanner), scanner)?;
            return Ok(scanner.tree.class(&negated_if(is_negated, letters))?);
        }
    }
}

struct Class {
    opening: usize,
    /// Inside `\Q…\E`.
    is_quoting: bool,
}

impl Class {
    fn skip(&mut self, scanner: &mut Scanner<'_>) {
        loop {
            if scanner.eat(r"\E") {
                self.is_quoting = false;
            } else if self.is_quoting {
                return;
            } else if scanner.eat(r"\Q") {
                self.is_quoting = true;
            } else if !(scanner.flags.has(Flags::DOUBLE_X) && (scanner.eat(" ") || scanner.eat("\t"))) {
                return;
            }
        }
    }

    /// Takes a sign, if it comes next and is not quoted.
    fn eat(&mut self, sign: &str, scanner: &mut Scanner<'_>) -> bool {
        self.skip(scanner);
        !self.is_quoting && scanner.eat(sign)
    }

    fn member(&mut self, scanner: &mut Scanner<'_>) -> Scanned<Member> {
        self.skip(scanner);
        let letter =
            scanner.next().ok_or_else(|| scanner.error_at(self.opening, "unclosed character class"))?;
        match letter {
            '\\' if !self.is_quoting && scanner.eat("g") => Ok(Member::Code('g'.into())),
            '\\' if !self.is_quoting => escaped_member(scanner),
            '[' if !self.is_quoting
                && let Some(name) = posix_name(scanner)? =>
            {
                let letters = posix(name.strip_prefix('^').unwrap_or(name), scanner)?;
                Ok(Member::Set(negated_if(name.starts_with('^'), letters)))
            }
            _ => Ok(Member::Code(letter.into())),
        }
    }
}

/// The name in `[:name:]`, after its `[`, if that is what comes.
fn posix_name<'a>(scanner: &mut Scanner<'a>) -> Scanned<Option<&'a str>> {
    let rest = scanner.rest();
    let Some(&mark @ (b':' | b'.' | b'=')) = rest.as_bytes().first() else { return Ok(None) };
    let mut place = 1;
    while let Some(&[one, next]) = rest.as_bytes().get(place..place + 2) {
        scanner.tree.meter.spend(1)?;
        match (one, next) {
            (b'\\', b']' | b'\\') => place += 2,
            _ if one == b']' || (one, next) == (b'[', mark) => break,
            _ if (one, next) != (mark, b']') => place += 1,
            _ => {
                scanner.at += place + 2;
                return match mark {
                    b':' => Ok(Some(&rest[1..place])),
                    _ => Err(scanner.error("PCRE has no collating elements")),
                };
            }
        }
    }
    Ok(None)
}
