//! The tokens outside classes.

use super::anchors::{boundary, line_start};
use super::bracketed::bracketed;
use super::gaps::{Quoting, breaks, eat, next_if, number, skip_blanks};
use super::letters::{escaped_member, folding};
use crate::Meter;
use crate::pattern::settings::Syntax;
use crate::pattern::syntax::members::Member;
use crate::pattern::syntax::nesting::{self, Bracket, Lexer, Token};
use crate::pattern::syntax::reading::{Reading, Source};
use crate::pattern::syntax::scanner::{Scanned, Scanner, Target};
use crate::pattern::syntax::sequences::{grapheme, line_break};
use crate::pattern::tree::{Anchor, Engine, Look, Node, NodeId, Repeat, TreeBuilder};

pub(in crate::pattern::syntax) fn parse(source: Source<'_>, meter: &mut Meter) -> Scanned<Reading> {
    let flags = source.flags.with('u', source.flags.has('u') || source.flags.has('U'));
    nesting::parse(Java::default(), Source { flags, ..source }, TreeBuilder::new(Engine::Java, false, meter))
}

#[derive(Default)]
struct Java {
    quoting: Quoting,
    /// Whether the last token can be repeated. If not, a count such as `{2}` repeats the empty word.
    has_atom: bool,
}

impl Lexer for Java {
    const SYNTAX: Syntax = Syntax::Java;

    fn token(&mut self, scanner: &mut Scanner<'_>) -> Scanned<Option<Token>> {
        let needs_atom = self.quoting.sees("{", scanner) && !self.has_atom;
        scanner.start = scanner.at;
        let token = if needs_atom {
            Token::Atom(TreeBuilder::EMPTY)
        } else {
            let Some(first) = scanner.next() else { return Ok(None) };
            self.starting_with(first, scanner)?
        };
        self.has_atom = matches!(token, Token::Atom(_) | Token::Close);
        Ok(Some(token))
    }
}

impl Java {
    fn starting_with(&mut self, first: char, scanner: &mut Scanner<'_>) -> Scanned<Token> {
        let (flags, breaks) = (scanner.flags, breaks(scanner));
        Ok(Token::Atom(match first {
            _ if self.quoting.is_on => Member::Code(first.into()).node(folding(scanner), scanner)?,
            '*' => return Ok(self.repeat(Repeat::ANY, scanner)),
            '+' => return Ok(self.repeat(Repeat::SOME, scanner)),
            '?' => return Ok(self.repeat(Repeat::OPTIONAL, scanner)),
            '{' => return Ok(self.repeat(count(scanner)?, scanner)),
            '(' if scanner.is_at_definition() => return scanner.definition().map(Token::Atom),
            '(' => return group(scanner),
            ')' => return Ok(Token::Close),
            '|' => return Ok(Token::Or),
            '^' if flags.has('m') => line_start(scanner)?,
            '^' => Anchor::Start.build(&mut scanner.tree)?,
            '$' if flags.has('m') => Anchor::LineEnd(breaks).build(&mut scanner.tree)?,
            '$' => Anchor::EndOfLastLine(breaks).build(&mut scanner.tree)?,
            '.' if flags.has('s') => scanner.tree.any_letter()?,
            '.' => scanner.tree.class(&breaks.letters().complement())?,
            '[' => bracketed(scanner)?,
            '\\' => self.escape(scanner)?,
            letter => Member::Code(letter.into()).node(folding(scanner), scanner)?,
        }))
    }

    fn repeat(&mut self, repeat: Repeat, scanner: &mut Scanner<'_>) -> Token {
        if self.quoting.eat("+", scanner) {
            return Token::Possessive(repeat);
        }
        Token::Repeat(Repeat { is_greedy: !self.quoting.eat("?", scanner), ..repeat })
    }

    fn escape(&mut self, scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
        let (after_backslash, breaks) = (scanner.at, breaks(scanner));
        Ok(match scanner.escaped()? {
            'A' | 'G' => Anchor::Start.build(&mut scanner.tree)?,
            'Z' => Anchor::EndOfLastLine(breaks).build(&mut scanner.tree)?,
            'z' => Anchor::End.build(&mut scanner.tree)?,
            'b' if scanner.eat("{g}") => {
                return Err(scanner.error("a boundary of graphemes is not supported"));
            }
            sign @ ('b' | 'B') => boundary(sign == 'b', scanner)?,
            // Java does not go back into a repeated `\R`.
            'R' => line_break(self.quoting.sees("*+?{", scanner), &mut scanner.tree)?,
            'X' => grapheme(&mut scanner.tree)?,
            'k' if eat('<', scanner) => back_reference(Target::Name(name(scanner)?), scanner)?,
            first @ '1'..='9' => {
                // Further digits count as long as that many groups have been opened.
                let mut group = first as usize - '0' as usize;
                while let Some(longer) = scanner.attempt(|scanner| {
                    Some(10 * group + number(10, 1, 1, scanner)? as usize)
                        .filter(|&longer| longer <= scanner.last_group)
                }) {
                    group = longer;
                }
                back_reference(Target::Number(group), scanner)?
            }
            _ => {
                scanner.at = after_backslash;
                escaped_member(scanner)?.node(folding(scanner), scanner)?
            }
        })
    }
}

/// The bounds of a repeat, after its `{`.
fn count(scanner: &mut Scanner<'_>) -> Scanned<Repeat> {
    let bound = |scanner: &mut Scanner<'_>| number(10, 1, usize::MAX, scanner);
    let min = scanner.peek().filter(char::is_ascii_digit).and_then(|_| bound(scanner));
    let max = if eat(',', scanner) { bound(scanner) } else { min };
    match min.filter(|_| eat('}', scanner)) {
        Some(min) if max.is_none_or(|max| min <= max) => Ok(Repeat::greedy(min, max)),
        Some(_) => Err(scanner.error("the bounds of the repeat are out of order")),
        None => Err(scanner.error(r"in Java, a { must start a count; write the letter as \{")),
    }
}

fn back_reference<'a>(target: Target<'a>, scanner: &mut Scanner<'a>) -> Scanned<NodeId> {
    if matches!(target, Target::Name(name) if !scanner.names.contains_key(name)) {
        return Err(scanner.error("no such group comes before this back-reference"));
    }
    let node = Node::BackReference(scanner.refer(target)?, folding(scanner));
    Ok(scanner.tree.add(node)?)
}

/// A group's name, and the `>` after it.
fn name<'a>(scanner: &mut Scanner<'a>) -> Scanned<&'a str> {
    skip_blanks(scanner);
    let name = scanner.take_while(|letter| letter.is_ascii_alphanumeric());
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) && eat('>', scanner) {
        return Ok(name);
    }
    Err(scanner.error("in Java, a group's name is an ASCII letter with more letters and digits"))
}

fn group(scanner: &mut Scanner<'_>) -> Scanned<Token> {
    Ok(Token::Open(if !eat('?', scanner) {
        Bracket::Capture(scanner.open_group(None)?)
    } else if scanner.eat("<") {
        match next_if(|sign| sign == '=' || sign == '!', scanner) {
            Some(sign) => Bracket::Look(Look { is_negated: sign == '!', ..Look::BEHIND }),
            None => {
                let name = name(scanner)?;
                Bracket::Capture(scanner.open_group(Some(name))?)
            }
        }
    } else if let Some(look) = nesting::look(scanner) {
        Bracket::Look(look)
    } else if scanner.eat(">") {
        Bracket::Atomic
    } else {
        return flags(scanner);
    }))
}

fn flags(scanner: &mut Scanner<'_>) -> Scanned<Token> {
    for is_set in [true, false] {
        if is_set || eat('-', scanner) {
            // An `x` takes effect at once, on the blanks among the flags.
            while let Some(flag) = next_if(|flag| "idmsuxU".contains(flag), scanner) {
                scanner.flags = scanner.flags.with(flag, is_set).with(flag.to_ascii_lowercase(), is_set);
            }
        }
    }
    match next_if(|_| true, scanner) {
        Some(':') => Ok(Token::Open(Bracket::Plain)),
        Some(')') => Ok(Token::SETTING),
        Some('c') => Err(scanner.error("canonical equivalence is not supported")),
        _ => Err(scanner.error("Java has no such flag or kind of group")),
    }
}
