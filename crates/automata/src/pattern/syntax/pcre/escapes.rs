//! What follows a backslash outside a class.

use super::letters::{escaped_member, folding, word_letters};
use super::references::{back_reference, call, delimiter, name, number, target};
use crate::pattern::settings::Syntax;
use crate::pattern::syntax::members::Member;
use crate::pattern::syntax::nesting::{Token, anchor};
use crate::pattern::syntax::scanner::{Scanned, Scanner, Target};
use crate::pattern::syntax::sequences::{grapheme, line_break};
use crate::pattern::tree::{Anchor, Breaks, TreeBuilder};

pub(super) fn atom(member: Member, scanner: &mut Scanner<'_>) -> Scanned<Token> {
    member.node(folding(scanner), scanner).map(Token::Atom)
}

pub(super) fn escape(scanner: &mut Scanner<'_>) -> Scanned<Token> {
    // A number of two digits is octal, unless it cannot be or that many groups have been opened.
    let group = scanner.attempt(|scanner| {
        let first = scanner.peek().filter(|&first| first != '0')?;
        let group = scanner.decimal()? as usize;
        (group < 10 || first >= '8' || group <= scanner.last_group).then_some(group)
    });
    if let Some(group) = group {
        return back_reference(Target::Number(group), scanner);
    }
    let (word, after_backslash) = (word_letters(scanner), scanner.at);
    match scanner.escaped()? {
        'A' | 'G' => anchor(Anchor::Start, scanner),
        'Z' => anchor(Anchor::EndOfLastLine(Breaks::LineFeed), scanner),
        'z' => anchor(Anchor::End, scanner),
        'b' => anchor(Anchor::Boundary(word), scanner),
        'B' => anchor(Anchor::NoBoundary(word), scanner),
        // It moves the start of the reported match, and changes no verdict.
        'K' => Ok(Token::Assertion(TreeBuilder::EMPTY)),
        'R' => Ok(Token::Atom(line_break(true, &mut scanner.tree)?)),
        'X' => Ok(Token::Atom(grapheme(&mut scanner.tree)?)),
        'C' => {
            Err(scanner.error(r"\C is not supported, since it matches a byte and words are made of letters"))
        }
        'N' if !scanner.rest().starts_with("{U+") => {
            let end = scanner.at;
            if scanner.eat("{") && scanner.repeat('{', Syntax::Pcre)?.is_none() {
                return Err(scanner.error("PCRE has no letters by name"));
            }
            scanner.at = end;
            atom(Member::Set(Breaks::LineFeed.letters().complement()), scanner)
        }
        'g' => match delimiter("{<'", scanner) {
            Some("}") => back_reference(target("}", scanner)?, scanner),
            Some(end) => call(target(end, scanner)?, scanner),
            None => {
                let group = number(scanner)?.ok_or_else(|| scanner.error(r"a group must follow \g"))?;
                back_reference(group, scanner)
            }
        },
        'k' => {
            let end = delimiter("{<'", scanner).ok_or_else(|| scanner.error(r"a <name> must follow \k"))?;
            back_reference(Target::Name(name(end, scanner)?), scanner)
        }
        _ => {
            scanner.at = after_backslash;
            atom(escaped_member(scanner)?, scanner)
        }
    }
}
