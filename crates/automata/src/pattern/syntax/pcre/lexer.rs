//! What lies between the tokens, and those of one character.

use super::bracketed::bracketed;
use super::escapes::{atom, escape};
use super::groups::group;
use super::letters::word_letters;
use crate::Meter;
use crate::pattern::settings::Syntax;
use crate::pattern::syntax::members::Member;
use crate::pattern::syntax::nesting::{self, Lexer, Token, anchor};
use crate::pattern::syntax::reading::{Reading, Source};
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::{Anchor, Breaks, Engine, Look, Repeat, TreeBuilder};

const MAX_COUNT: u32 = 65535;

pub(in crate::pattern::syntax) fn parse(source: Source<'_>, meter: &mut Meter) -> Scanned<Reading> {
    nesting::parse(Pcre::default(), source, TreeBuilder::new(Engine::Pcre, false, meter))
}

#[derive(Default)]
struct Pcre {
    /// Inside `\Q…\E`.
    is_quoting: bool,
    /// The second token of a spelling that stands for two.
    pending: Option<Token>,
}

impl Pcre {
    /// Skips comments, quoting marks and, under `x`, blanks.
    fn skip(&mut self, scanner: &mut Scanner<'_>) -> Scanned<()> {
        let is_blank = |letter| {
            matches!(letter, ' ' | '\t'..='\r' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}')
        };
        loop {
            let place = scanner.at;
            if scanner.eat(r"\E") {
                self.is_quoting = false;
            } else if self.is_quoting {
                return Ok(());
            } else if scanner.eat(r"\Q") {
                self.is_quoting = true;
            } else if scanner.eat("(?#") {
                scanner.take_until(')').map_err(|_| scanner.error_at(place, "unclosed comment"))?;
            } else if scanner.flags.has('x') && scanner.eat("#") {
                scanner.take_while(|letter| letter != '\n');
            } else if !scanner.flags.has('x') || scanner.next_if(is_blank).is_none() {
                return Ok(());
            }
        }
    }

    /// `[[:<:]]` stands for `\b(?=\w)`, so a repeat after it takes only the look.
    fn word_edge(&mut self, look: Look, scanner: &mut Scanner<'_>) -> Scanned<Token> {
        let word = word_letters(scanner);
        self.pending = Some(Token::Atom(scanner.tree.beside(look, word.letters())?));
        anchor(Anchor::Boundary(word), scanner)
    }

    fn repeat(&mut self, repeat: Repeat, scanner: &mut Scanner<'_>) -> Scanned<Token> {
        if repeat.max.unwrap_or(repeat.min) > MAX_COUNT {
            return Err(scanner.error(format!("PCRE counts a repeat up to {MAX_COUNT}")));
        }
        self.skip(scanner)?;
        Ok(match scanner.next_if(|mode| !self.is_quoting && (mode == '?' || mode == '+')) {
            Some('+') => Token::Possessive(repeat),
            mode => Token::Repeat(Repeat { is_greedy: mode.is_some() == scanner.flags.has('U'), ..repeat }),
        })
    }
}

impl Lexer for Pcre {
    const SYNTAX: Syntax = Syntax::Pcre;

    fn token(&mut self, scanner: &mut Scanner<'_>) -> Scanned<Option<Token>> {
        if let Some(token) = self.pending.take() {
            return Ok(Some(token));
        }
        self.skip(scanner)?;
        scanner.start = scanner.at;
        let Some(first) = scanner.next() else { return Ok(None) };
        if self.is_quoting {
            return atom(Member::Code(first.into()), scanner).map(Some);
        }
        if let Some(repeat) = scanner.repeat(first, Syntax::Pcre)? {
            return self.repeat(repeat, scanner).map(Some);
        }
        let flags = scanner.flags;
        Ok(Some(match first {
            '(' if scanner.is_at_definition() => Token::Atom(scanner.definition()?),
            '(' => group(scanner)?,
            ')' => Token::Close,
            '|' => Token::Or,
            '^' if flags.has('m') => anchor(Anchor::InnerLineStart, scanner)?,
            '^' => anchor(Anchor::Start, scanner)?,
            '$' if flags.has('m') => anchor(Anchor::LineEnd(Breaks::LineFeed), scanner)?,
            '$' if flags.has('D') => anchor(Anchor::End, scanner)?,
            '$' => anchor(Anchor::EndOfLastLine(Breaks::LineFeed), scanner)?,
            '.' if flags.has('s') => Token::Atom(scanner.tree.any_letter()?),
            '.' => Token::Atom(scanner.tree.class(&Breaks::LineFeed.letters().complement())?),
            '[' if scanner.eat("[:<:]]") => self.word_edge(Look::AHEAD, scanner)?,
            '[' if scanner.eat("[:>:]]") => self.word_edge(Look::BEHIND, scanner)?,
            '[' => Token::Atom(bracketed(scanner)?),
            '\\' => escape(scanner)?,
            letter => atom(Member::Code(letter.into()), scanner)?,
        }))
    }
}
