//! The tokens of XML Schema's patterns.

use std::sync::LazyLock;

use super::members::{Member, Members, negated_if, range_ends};
use super::nesting::{self, Bracket, Lexer, Token};
use super::reading::{Reading, Source};
use super::scanner::{Scanned, Scanner};
use crate::pattern::settings::Syntax;
use crate::pattern::tree::unicode::{self, class, codes, listed};
use crate::pattern::tree::xml_names::{INITIALS, OTHERS};
use crate::pattern::tree::{Breaks, Engine, NodeId, TreeBuilder, Version};
use crate::{LetterRange, LetterSet, Meter};

pub(super) fn parse(source: Source<'_>, meter: &mut Meter) -> Scanned<Reading> {
    nesting::parse(Xsd, source, TreeBuilder::new(Engine::Pcre, false, meter))
}

struct Xsd;

impl Lexer for Xsd {
    const SYNTAX: Syntax = Syntax::Xsd;

    fn token(&mut self, scanner: &mut Scanner<'_>) -> Scanned<Option<Token>> {
        scanner.start = scanner.at;
        let Some(first) = scanner.next() else { return Ok(None) };
        if let Some(repeat) = scanner.repeat(first, Syntax::Xsd)? {
            if scanner.eat("?") || scanner.eat("+") {
                return Err(scanner.error("XML Schema has no lazy or possessive repeat"));
            }
            return Ok(Some(Token::Repeat(repeat)));
        }
        if first == '^' && scanner.start == 0 || first == '$' && scanner.peek().is_none() {
            scanner.remark("is a plain letter in XML Schema, whose patterns need no anchors", None);
        }
        Ok(Some(match first {
            '(' if scanner.is_at_definition() => Token::Atom(scanner.definition()?),
            '(' if scanner.eat("?") => return Err(scanner.error("XML Schema has only plain groups")),
            '(' => Token::Open(Bracket::Plain),
            ')' => Token::Close,
            '|' => Token::Or,
            '.' => Token::Atom(scanner.tree.class(&Breaks::Crlf.letters().complement())?),
            '[' => Token::Atom(bracketed(scanner)?),
            '{' | '}' | ']' => return Err(scanner.error("in XML Schema, a lone bracket must be escaped")),
            '\\' => Token::Atom(escaped_member(scanner)?.node(None, scanner)?),
            letter => Token::Atom(Member::Code(letter.into()).node(None, scanner)?),
        }))
    }
}

/// Reads a class, after its `[`. It may end by subtracting another, which may do the same.
fn bracketed(scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
    let (opening, mut sets) = (scanner.start, Vec::new());
    while sets.is_empty() || scanner.eat("-[") {
        let letters = positive_part(opening, scanner)?;
        scanner.tree.meter.hold::<[LetterRange; 2]>(letters.ranges().len() + 4)?;
        sets.push(letters);
    }
    let mut letters = LetterSet::default();
    for set in sets.iter().rev() {
        scanner.start = scanner.at;
        scanner.expect("]")?;
        scanner.tree.meter.spend(16 * (set.ranges().len() + letters.ranges().len()))?;
        letters = set.intersection(&letters.complement());
    }
    Ok(scanner.tree.class(&letters)?)
}

/// The members of a class, up to its end or a subtraction.
fn positive_part(opening: usize, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    let member = |scanner: &mut Scanner<'_>| match scanner.next() {
        Some('\\') => escaped_member(scanner),
        Some('[' | ']') => Err(scanner.error("in XML Schema, a bracket in a class must be escaped")),
        Some(letter) => Ok(Member::Code(letter.into())),
        None => Err(scanner.error_at(opening, "unclosed character class")),
    };
    let comes =
        |signs: &[&str], scanner: &Scanner<'_>| signs.iter().any(|sign| scanner.rest().starts_with(sign));
    let (is_negated, mut members) = (scanner.eat("^"), Members::default());
    loop {
        scanner.start = scanner.at;
        match member(scanner)? {
            first @ Member::Code(_) if !comes(&["-]", "-[", "--["], scanner) && scanner.eat("-") => {
                let (first, last) = range_ends(&first, &member(scanner)?, scanner)?;
                members.add_literals(&codes(first, last));
            }
            single => members.add(single, scanner)?,
        }
        if comes(&["]", "-["], scanner) {
            return Ok(negated_if(is_negated, members.letters(None, scanner)?));
        }
    }
}

/// What follows a backslash.
fn escaped_member(scanner: &mut Scanner<'_>) -> Scanned<Member> {
    let letter = scanner.escaped()?;
    let letters = match letter {
        'n' => return Ok(Member::Code(0x0A)),
        'r' => return Ok(Member::Code(0x0D)),
        't' => return Ok(Member::Code(0x09)),
        'p' | 'P' => property(scanner)?,
        _ if let Some(letters) = shorthand(letter.to_ascii_lowercase()) => letters.clone(),
        _ if letter.is_ascii_punctuation() => {
            if !r"\|.?*+(){}-[]^".contains(letter) {
                scanner.remark("is no escape in XML Schema, and is read as a plain letter", None);
            }
            return Ok(Member::Code(letter.into()));
        }
        _ => return Err(scanner.error("XML Schema has no such escape")),
    };
    Ok(Member::Set(negated_if(letter.is_uppercase(), letters)))
}

fn shorthand(letter: char) -> Option<&'static LetterSet> {
    static SETS: [LazyLock<LetterSet>; 5] = [
        LazyLock::new(|| class(r"[ \t\n\r]")),
        LazyLock::new(|| class(r"\d")),
        LazyLock::new(|| class(r"[\pL\pM\pN\pS]")),
        LazyLock::new(|| listed(INITIALS)),
        LazyLock::new(|| listed(INITIALS).union(&listed(OTHERS))),
    ];
    "sdwic".find(letter).map(|index| &*SETS[index])
}

/// A category such as `{Lu}`, or a block such as `{IsGreek}`.
fn property(scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    scanner.expect("{")?;
    let name = scanner.take_until('}')?;
    let letters = match name.strip_prefix("Is") {
        Some(block) => unicode::block(block),
        None if name.len() <= 2 => scanner.tree.property(&format!("gc={name}"), Version::V16)?,
        None => None,
    };
    let letters = letters.ok_or_else(|| scanner.error("XML Schema has no such category or block"))?;
    scanner.tree.name(&letters, None)?;
    Ok(letters)
}
