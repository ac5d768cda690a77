//! The tokens of Python's `re`.

use std::sync::LazyLock;

use super::members::{Member, Members, control_code, negated_if, range_ends};
use super::nesting::{self, Bracket, Lexer, Token, anchor};
use super::reading::{Reading, Source};
use super::scanner::{Scanned, Scanner, Target};
use crate::pattern::settings::Syntax;
use crate::pattern::tree::unicode::{class, codes};
use crate::pattern::tree::{
    Anchor, Breaks, Engine, Folding, Look, Node, NodeId, Repeat, TreeBuilder, Version, WordLetters,
};
use crate::{LetterSet, Meter};

pub(super) fn parse(source: Source<'_>, meter: &mut Meter) -> Scanned<Reading> {
    nesting::parse(Python { has_begun: false }, source, TreeBuilder::new(Engine::Python, false, meter))
}

struct Python {
    /// Flags for the whole pattern must come before all else.
    has_begun: bool,
}

impl Lexer for Python {
    const SYNTAX: Syntax = Syntax::Python;

    fn token(&mut self, scanner: &mut Scanner<'_>) -> Scanned<Option<Token>> {
        loop {
            scanner.start = scanner.at;
            let Some(first) = scanner.next() else { return Ok(None) };
            match first {
                ' ' | '\t'..='\r' if scanner.flags.has('x') => {}
                '#' if scanner.flags.has('x') => drop(skip_past('\n', scanner)),
                '(' if scanner.eat("?#") => {
                    if !skip_past(')', scanner) {
                        return Err(scanner.error_at(scanner.start, "unclosed comment"));
                    }
                }
                _ => {
                    let token = token(first, scanner)?;
                    if token.is_none() && self.has_begun {
                        return Err(scanner.error("flags must stand at the start"));
                    }
                    self.has_begun = token.is_some();
                    return Ok(Some(token.unwrap_or(Token::SETTING)));
                }
            }
        }
    }
}

/// Skips a comment, in which a backslash hides the next character. Tells whether `end` came.
fn skip_past(end: char, scanner: &mut Scanner<'_>) -> bool {
    while let Some(letter) = scanner.next() {
        if letter == end {
            return true;
        }
        scanner.next_if(|_| letter == '\\');
    }
    false
}

/// `None` for flags that hold for the whole pattern.
fn token(first: char, scanner: &mut Scanner<'_>) -> Scanned<Option<Token>> {
    if let Some(repeat) = scanner.repeat(first, Syntax::Python)? {
        return Ok(Some(match scanner.next_if(|mode| mode == '?' || mode == '+') {
            Some('+') => Token::Possessive(repeat),
            mode => Token::Repeat(Repeat { is_greedy: mode.is_none(), ..repeat }),
        }));
    }
    let flags = scanner.flags;
    Ok(Some(match first {
        '(' if scanner.is_at_definition() => Token::Atom(scanner.definition()?),
        '(' => return group(scanner),
        ')' => Token::Close,
        '|' => Token::Or,
        '^' if flags.has('m') => anchor(Anchor::LineStart(Breaks::LineFeed), scanner)?,
        '^' => anchor(Anchor::Start, scanner)?,
        '$' if flags.has('m') => anchor(Anchor::LineEnd(Breaks::LineFeed), scanner)?,
        '$' => anchor(Anchor::EndOfLastLine(Breaks::LineFeed), scanner)?,
        '.' if flags.has('s') => Token::Atom(scanner.tree.any_letter()?),
        '.' => Token::Atom(scanner.tree.class(&Breaks::LineFeed.letters().complement())?),
        '[' => Token::Atom(bracketed(scanner)?),
        '\\' => escape(scanner)?,
        letter => atom(Member::Code(letter.into()), scanner)?,
    }))
}

fn atom(member: Member, scanner: &mut Scanner<'_>) -> Scanned<Token> {
    member.node(folding(scanner, Folding::Python), scanner).map(Token::Atom)
}

fn folding(scanner: &Scanner<'_>, unicode: Folding) -> Option<Folding> {
    scanner.flags.has('i').then_some(if scanner.flags.has('a') { Folding::Ascii } else { unicode })
}

fn word_letters(scanner: &Scanner<'_>) -> WordLetters {
    if scanner.flags.has('a') { WordLetters::Ascii } else { WordLetters::Alphanumeric }
}

fn group(scanner: &mut Scanner<'_>) -> Scanned<Option<Token>> {
    let bracket = if !scanner.eat("?") {
        Bracket::Capture(scanner.open_group(None)?)
    } else if let Some(look) = nesting::look(scanner) {
        Bracket::Look(look)
    } else if scanner.eat(">") {
        Bracket::Atomic
    } else if scanner.eat("P<") {
        let name = name('>', scanner)?;
        Bracket::Capture(scanner.open_group(Some(name))?)
    } else if scanner.eat("P=") {
        let name = name(')', scanner)?;
        return back_reference(Target::Name(name), scanner).map(Some);
    } else if scanner.eat("(") {
        let target = match scanner.decimal() {
            Some(group) => scanner.expect(")").map(|()| Target::Number(group as usize))?,
            None => Target::Name(name(')', scanner)?),
        };
        Bracket::IfSet(scanner.refer(target)?)
    } else if scanner.eat("<") {
        return Err(scanner.error("Python writes a named group as (?P<name>…)"));
    } else {
        return flags(scanner);
    };
    Ok(Some(Token::Open(bracket)))
}

fn flags(scanner: &mut Scanner<'_>) -> Scanned<Option<Token>> {
    let set = scanner.take_while(|flag| "aimsux".contains(flag));
    let cleared =
        if scanner.eat("-") { Some(scanner.take_while(|flag| "imsx".contains(flag))) } else { None };
    if set.contains('a') && set.contains('u') {
        return Err(scanner.error("the flags u and a exclude each other"));
    }
    let flags = set.chars().fold(scanner.flags, |flags, flag| flags.with(flag, true));
    let flags = cleared.unwrap_or("").chars().fold(flags, |flags, flag| flags.with(flag, false));
    scanner.flags = if set.contains('u') { flags.with('a', false) } else { flags };
    match scanner.next() {
        Some(':') if cleared != Some("") => Ok(Some(Token::Open(Bracket::Plain))),
        Some(')') if cleared.is_none() && !set.is_empty() => Ok(None),
        _ => Err(scanner.error("Python has no such flag or kind of group")),
    }
}

fn name<'a>(end: char, scanner: &mut Scanner<'a>) -> Scanned<&'a str> {
    let name = scanner.take_until(end)?;
    let is_name = name.chars().all(|letter| WordLetters::Unicode.letters().contains(letter));
    if is_name && name.starts_with(|first: char| !first.is_numeric()) {
        return Ok(name);
    }
    Err(scanner.error("the group's name is no identifier"))
}

fn back_reference<'a>(target: Target<'a>, scanner: &mut Scanner<'a>) -> Scanned<Token> {
    let is_known = match target {
        Target::Number(group) => group <= scanner.last_group,
        Target::Name(name) => scanner.names.contains_key(name),
    };
    if !is_known || scanner.is_inside(target) {
        return Err(scanner.error("no such group has ended before this back-reference"));
    }
    let node = Node::BackReference(scanner.refer(target)?, folding(scanner, Folding::Lowercase));
    Ok(Token::Atom(scanner.tree.add(node)?))
}

fn escape(scanner: &mut Scanner<'_>) -> Scanned<Token> {
    let word = word_letters(scanner);
    let starts_octal =
        scanner.rest().bytes().take(3).filter(|digit| (b'0'..=b'7').contains(digit)).count() == 3;
    if !starts_octal
        && scanner.peek() != Some('0')
        && let Some(group) = scanner.number(10, 1, 2)
    {
        return back_reference(Target::Number(group as usize), scanner);
    }
    match scanner.next_if(|letter| "AZbB".contains(letter)) {
        Some('A') => anchor(Anchor::Start, scanner),
        Some('Z') => anchor(Anchor::End, scanner),
        Some('b') => anchor(Anchor::Boundary(word), scanner),
        Some(_) => {
            // Python finds no `\B` in the empty word.
            let tree = &mut scanner.tree;
            let letter = tree.any_letter()?;
            let sides =
                [tree.add(Node::Look(Look::BEHIND, letter))?, tree.add(Node::Look(Look::AHEAD, letter))?];
            let pieces = [Anchor::NoBoundary(word).build(tree)?, tree.choice(&sides)?];
            Ok(Token::Assertion(tree.concat(pieces)?))
        }
        None => atom(escaped_member(scanner)?, scanner),
    }
}

fn escaped_member(scanner: &mut Scanner<'_>) -> Scanned<Member> {
    if let Some(code) = scanner.number(8, 1, 3) {
        return if code > 0o377 {
            Err(scanner.error(r"an octal escape ends at \377"))
        } else {
            Ok(Member::Code(code))
        };
    }
    let letter = scanner.escaped()?;
    let mut hexadecimal = |digits: usize| {
        let code = scanner.number(16, digits, digits).filter(|&code| code <= char::MAX.into());
        code.ok_or_else(|| {
            scanner.error(format!("the escape needs {digits} hexadecimal digits of a code point"))
        })
    };
    Ok(Member::Code(match letter {
        'a' => 0x07,
        'b' => 0x08,
        'v' => 0x0B,
        'x' => hexadecimal(2)?,
        'u' => hexadecimal(4)?,
        'U' => hexadecimal(8)?,
        'N' => {
            return Err(scanner.error(r"a letter by its name is not supported; write it, or its \u escape"));
        }
        'd' | 'D' | 's' | 'S' | 'w' | 'W' => {
            return Ok(Member::Set(negated_if(letter.is_uppercase(), shorthand(letter, scanner))));
        }
        _ => match control_code(letter) {
            Some(code) => code,
            None if letter.is_ascii_alphanumeric() => return Err(scanner.error("Python has no such escape")),
            None => letter.into(),
        },
    }))
}

fn shorthand(letter: char, scanner: &Scanner<'_>) -> LetterSet {
    static DIGITS: LazyLock<LetterSet> = LazyLock::new(|| Version::V14.cut(&class(r"\d")));
    static SPACES: LazyLock<LetterSet> = LazyLock::new(|| class(r"[\s\x1C-\x1F]"));
    match (letter.to_ascii_lowercase(), scanner.flags.has('a')) {
        ('d', true) => LetterSet::from_iter(['0'..='9']),
        ('d', false) => DIGITS.clone(),
        ('s', true) => LetterSet::from_iter(['\t'..='\r', ' '..=' ']),
        ('s', false) => SPACES.clone(),
        _ => word_letters(scanner).letters().clone(),
    }
}

fn bracketed(scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
    let (opening, is_negated) = (scanner.start, scanner.eat("^"));
    let member = |scanner: &mut Scanner<'_>| match scanner.next() {
        Some('\\') => escaped_member(scanner),
        Some(letter) => Ok(Member::Code(letter.into())),
        None => Err(scanner.error_at(opening, "unclosed character class")),
    };
    let mut members = Members::default();
    loop {
        scanner.start = scanner.at;
        match member(scanner)? {
            first if !scanner.rest().starts_with("-]") && scanner.eat("-") => {
                let (first, last) = range_ends(&first, &member(scanner)?, scanner)?;
                members.add_literals(&codes(first, last));
            }
            single => members.add(single, scanner)?,
        }
        if scanner.eat("]") {
            let letters = members.letters(folding(scanner, Folding::Python), scanner)?;
            return Ok(scanner.tree.class(&negated_if(is_negated, letters))?);
        }
    }
}
