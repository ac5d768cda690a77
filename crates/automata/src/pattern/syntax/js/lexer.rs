//! The tokens outside classes.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::bracketed::bracketed;
use super::letters::{Letters, code_point, codes, folding, is_strict, word_letters};
use super::set_notation::set_notation;
use crate::Meter;
use crate::pattern::settings::Syntax;
use crate::pattern::syntax::members::Member;
use crate::pattern::syntax::nesting::{self, Bracket, Lexer, Token, anchor};
use crate::pattern::syntax::reading::{Reading, Source};
use crate::pattern::syntax::scanner::{Scanned, Scanner, Target};
use crate::pattern::tree::{Anchor, Breaks, Engine, Node, Repeat, TreeBuilder, WordLetters};

pub(in crate::pattern::syntax) fn parse(source: Source<'_>, meter: &mut Meter) -> Scanned<Reading> {
    let (group_count, has_names) = count_groups(source.text);
    let lexer =
        Js { letters: Letters { low_half: None, has_names }, group_count, spellings: FxHashMap::default() };
    nesting::parse(lexer, source, TreeBuilder::new(Engine::Js, !is_strict(source.flags), meter))
}

/// How many groups there are, and whether one has a name. The meaning of `\2` and `\k` depends on it.
fn count_groups(text: &str) -> (usize, bool) {
    let (mut count, mut has_names, mut is_in_class) = (0, false, false);
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '\\' => drop(letters.next()),
            '[' | ']' => is_in_class = letter == '[',
            '(' if !is_in_class => {
                let rest = letters.as_str();
                let is_named = rest.strip_prefix("?<").is_some_and(|name| !name.starts_with(['=', '!']));
                count += usize::from(is_named || !rest.starts_with('?'));
                has_names |= is_named;
            }
            _ => {}
        }
    }
    (count, has_names)
}

struct Js {
    letters: Letters,
    group_count: usize,
    /// Where each name of a group first stands. Escapes can spell one name in many ways.
    spellings: FxHashMap<String, Range<usize>>,
}

impl Lexer for Js {
    const SYNTAX: Syntax = Syntax::Js;

    fn token(&mut self, scanner: &mut Scanner<'_>) -> Scanned<Option<Token>> {
        if let Some(half) = self.letters.low_half.take() {
            return atom(Member::Code(half), scanner).map(Some);
        }
        scanner.start = scanner.at;
        let Some(first) = scanner.next() else { return Ok(None) };
        if let Some(repeat) = scanner.repeat(first, Syntax::Js)? {
            return Ok(Some(Token::Repeat(Repeat { is_greedy: !scanner.eat("?"), ..repeat })));
        }
        let flags = scanner.flags;
        Ok(Some(match first {
            '(' if scanner.is_at_definition() => Token::Atom(scanner.definition()?),
            '(' => Token::Open(group(self, scanner)?),
            ')' => Token::Close,
            '|' => Token::Or,
            '^' if flags.has('m') => anchor(Anchor::LineStart(Breaks::Js), scanner)?,
            '^' => anchor(Anchor::Start, scanner)?,
            '$' if flags.has('m') => anchor(Anchor::LineEnd(Breaks::Js), scanner)?,
            '$' => anchor(Anchor::End, scanner)?,
            '.' if flags.has('s') => Token::Atom(scanner.tree.any_letter()?),
            '.' => Token::Atom(scanner.tree.class(&Breaks::Js.letters().complement())?),
            '[' if flags.has('v') => Token::Atom(set_notation(&mut self.letters, scanner)?),
            '[' => Token::Atom(bracketed(&mut self.letters, scanner)?),
            '\\' => self.escape(scanner)?,
            '{' | '}' | ']' if is_strict(flags) => {
                return Err(scanner.error("with the flag u or v, a lone bracket must be escaped"));
            }
            letter => atom(self.letters.plain(letter, flags), scanner)?,
        }))
    }
}

impl Js {
    /// A group's name as it was first spelled, and the `>` after it.
    fn name<'a>(&mut self, scanner: &mut Scanner<'a>) -> Scanned<&'a str> {
        let (from, mut name) = (scanner.at, String::new());
        while name.is_empty() || !scanner.eat(">") {
            let letter = if scanner.eat(r"\u") {
                code_point(true, scanner).and_then(char::from_u32)
            } else {
                scanner.next()
            };
            let letter =
                letter.filter(|&letter| letter == '$' || WordLetters::Unicode.letters().contains(letter));
            let letter = letter.filter(|letter| !name.is_empty() || !letter.is_numeric());
            name.push(letter.ok_or_else(|| scanner.error("the group's name is no identifier"))?);
        }
        scanner.tree.meter.hold::<u8>(2 * (name.len() + size_of::<(String, Range<usize>)>()))?;
        Ok(&scanner.text[self.spellings.entry(name).or_insert(from..scanner.at - 1).clone()])
    }

    fn escape(&mut self, scanner: &mut Scanner<'_>) -> Scanned<Token> {
        let (word, is_strict) = (word_letters(scanner.flags), is_strict(scanner.flags));
        let group = scanner.attempt(|scanner| {
            scanner.peek().filter(|&first| first != '0')?;
            Some(scanner.decimal()? as usize).filter(|&group| is_strict || group <= self.group_count)
        });
        if let Some(group) = group {
            back_reference(Target::Number(group), scanner)
        } else if (is_strict || self.letters.has_names) && scanner.eat("k<") {
            back_reference(Target::Name(self.name(scanner)?), scanner)
        } else if scanner.eat("b") {
            anchor(Anchor::Boundary(word), scanner)
        } else if scanner.eat("B") {
            anchor(Anchor::NoBoundary(word), scanner)
        } else {
            atom(self.letters.escaped(false, scanner)?, scanner)
        }
    }
}

fn atom(member: Member, scanner: &mut Scanner<'_>) -> Scanned<Token> {
    Ok(Token::Atom(match member {
        Member::Code(code) => {
            scanner.tree.literal(&codes(code, code, scanner.flags), folding(scanner.flags))?
        }
        Member::Set(letters) => scanner.tree.class(&letters)?,
    }))
}

fn back_reference<'a>(target: Target<'a>, scanner: &mut Scanner<'a>) -> Scanned<Token> {
    // A group is never set while it is open, since each round of a repeat clears it.
    if scanner.is_inside(target) {
        return Ok(Token::Atom(TreeBuilder::EMPTY));
    }
    let node = Node::BackReference(scanner.refer(target)?, folding(scanner.flags));
    Ok(Token::Atom(scanner.tree.add(node)?))
}

fn group(lexer: &mut Js, scanner: &mut Scanner<'_>) -> Scanned<Bracket> {
    if !scanner.eat("?") {
        return Ok(Bracket::Capture(scanner.open_group(None)?));
    }
    if let Some(look) = nesting::look(scanner) {
        let may_repeat = !look.is_behind && !is_strict(scanner.flags);
        return Ok(if may_repeat { Bracket::Look(look) } else { Bracket::BareLook(look) });
    }
    if scanner.eat("<") {
        let name = lexer.name(scanner)?;
        return Ok(Bracket::Capture(scanner.open_group(Some(name))?));
    }
    for is_set in [true, false] {
        if is_set || scanner.eat("-") {
            let letters = scanner.take_while(|flag| "ims".contains(flag));
            scanner.flags = letters.chars().fold(scanner.flags, |flags, flag| flags.with(flag, is_set));
        }
    }
    match scanner.next() {
        Some(':') => Ok(Bracket::Plain),
        _ => Err(scanner.error("JavaScript has no such kind of group")),
    }
}
