//! Where escapes, repeats and bracketed classes end, in the spelling that the dialects share.

use std::ops::Range;

use automata::Syntax;

/// A repeat such as `+` or `{2,4}?`.
#[derive(Clone, Debug)]
pub(super) struct Repeat {
    pub(super) span: Range<usize>,
    pub(super) min: u32,
    pub(super) max: Option<u32>,
    /// The `?` or `+` that makes it lazy or possessive, or nothing.
    pub(super) mode: &'static str,
}

/// A letter, a range or a named class between brackets.
#[derive(Clone, Debug)]
pub(super) struct Member {
    pub(super) span: Range<usize>,
    /// Its first and last letter, unless it is a named class.
    pub(super) ends: Option<(char, char)>,
}

/// A place in a pattern's text.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) syntax: Syntax,
}

impl<'a> Cursor<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|letter| self.at += letter.len_utf8())
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    /// Up to `most` ASCII characters that are wanted.
    pub(super) fn take(&mut self, most: usize, wanted: impl Fn(&u8) -> bool) -> &'a str {
        let (rest, count) = (self.rest(), self.rest().bytes().take(most).take_while(wanted).count());
        self.at += count;
        &rest[..count]
    }

    /// The text before `end`, which is skipped too, or else all the rest.
    pub(super) fn until(&mut self, end: &str) -> &'a str {
        let inside = self.rest().split_once(end).map_or(self.rest(), |(inside, _)| inside);
        self.at += inside.len();
        self.eat(end);
        inside
    }

    /// The name in `<…>`, `{…}` or `'…'`.
    pub(super) fn name(&mut self) -> Option<&'a str> {
        let (_, end) = [("<", ">"), ("{", "}"), ("'", "'")].into_iter().find(|(start, _)| self.eat(start))?;
        Some(self.until(end))
    }

    pub(super) fn repeat(&mut self) -> Option<Repeat> {
        let mut ahead = *self;
        let (min, max) = match ahead.next()? {
            '*' => (0, None),
            '+' => (1, None),
            '?' => (0, Some(1)),
            '{' => {
                let min = ahead.take(10, u8::is_ascii_digit).parse().ok();
                let max =
                    if ahead.eat(",") { ahead.take(10, u8::is_ascii_digit).parse().ok() } else { Some(min?) };
                let min = min.or((self.syntax == Syntax::Python).then_some(0))?;
                ahead.eat("}").then_some((min, max))?
            }
            _ => return None,
        };
        let mode = ["?", "+"].into_iter().find(|mode| ahead.eat(mode)).unwrap_or("");
        Some(Repeat { span: std::mem::replace(self, ahead).at..ahead.at, min, max, mode })
    }

    /// Skips what follows a backslash, and gives its letter if it stands for a known one.
    pub(super) fn escape(&mut self) -> Option<char> {
        let coded = |digits: &str, radix: u32| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
        match self.next()? {
            'x' | 'u' if self.eat("{") => coded(self.until("}"), 16),
            'x' => coded(self.take(2, u8::is_ascii_hexdigit), 16),
            'u' => coded(self.take(4, u8::is_ascii_hexdigit), 16),
            'U' => coded(self.take(8, u8::is_ascii_hexdigit), 16),
            first @ '0'..='7' => {
                coded(&format!("{first}{}", self.take(2, |digit| matches!(digit, b'0'..=b'7'))), 8)
            }
            'p' | 'P' | 'N' if self.eat("{") => {
                self.until("}");
                None
            }
            'c' if self.syntax == Syntax::Xsd => None,
            'p' | 'P' | 'c' => self.next().and(None),
            'Q' => self.until(r"\E").parse().ok(),
            't' => Some('\t'),
            'n' => Some('\n'),
            'r' => Some('\r'),
            'f' => Some('\x0C'),
            letter => Some(letter).filter(|letter| !letter.is_ascii_alphanumeric()),
        }
    }

    /// Skips what follows `[` or `[^`. `may_nest` tells whether a `[` there opens another class.
    pub(super) fn members(&mut self, may_nest: bool) -> Vec<Member> {
        let mut members = Vec::new();
        while !self.rest().is_empty()
            && !((self.syntax == Syntax::Js || !members.is_empty()) && self.eat("]"))
        {
            let (start, first) = (self.at, self.member(may_nest));
            let mut ahead = *self;
            let is_range = first.is_some() && ahead.eat("-") && !ahead.rest().starts_with(']');
            let last = is_range.then(|| ahead.member(may_nest)).flatten().inspect(|_| *self = ahead);
            members.push(Member { span: start..self.at, ends: first.zip(last.or(first)) });
        }
        members
    }

    fn member(&mut self, may_nest: bool) -> Option<char> {
        let mut ahead = *self;
        let is_named = ahead.eat("[:") && {
            ahead.take(16, |letter| letter.is_ascii_lowercase() || *letter == b'^');
            ahead.eat(":]")
        };
        if is_named && !matches!(self.syntax, Syntax::Js | Syntax::Python) {
            *self = ahead;
            return None;
        }
        match self.next()? {
            '\\' => self.escape(),
            '[' if may_nest => {
                let mut depth = 1_usize;
                while depth > 0 {
                    match self.next()? {
                        '\\' => drop(self.next()),
                        '[' => depth += 1,
                        ']' => depth -= 1,
                        _ => {}
                    }
                }
                None
            }
            letter => Some(letter),
        }
    }
}
