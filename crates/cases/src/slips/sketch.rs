//! The groups, alternatives and pieces of a pattern's text.

use std::ops::Range;

use automata::{Meter, OverBudget, Pattern, Syntax};

use super::tokens::{Cursor, Member, Repeat};

/// The pattern's parts, each list in the order of the text. Group 0 is the whole pattern.
pub(super) struct Sketch<'a> {
    pub(super) text: &'a str,
    pub(super) groups: Vec<Group<'a>>,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) pieces: Vec<Piece<'a>>,
    /// Whether some piece refers to a group.
    pub(super) refers: bool,
}

pub(super) struct Group<'a> {
    pub(super) bracket: Bracket<'a>,
    /// What lies between its brackets, after any `?:` and the like.
    pub(super) body: Range<usize>,
    /// The piece that it is, unless it is the whole pattern.
    piece: Option<usize>,
    /// Whether flags are set in the middle of it, from where they reach its later alternatives.
    sets_flags: bool,
    is_verbose: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bracket<'a> {
    Plain,
    /// With its name, if it has one.
    Capture(Option<&'a str>),
    Look,
    Atomic,
    /// A conditional, or a group whose alternatives share their numbers.
    Other,
}

pub(super) struct Alternative {
    pub(super) span: Range<usize>,
    pub(super) group: usize,
    /// Where its last piece ends, before any comment.
    pub(super) end: usize,
    /// See [`Sketch::focused`].
    pub(super) focus: Option<usize>,
}

/// An atom with its repeat.
pub(super) struct Piece<'a> {
    pub(super) atom: Atom<'a>,
    /// Without the repeat.
    pub(super) span: Range<usize>,
    pub(super) repeat: Option<Repeat>,
    pub(super) alternative: usize,
}

pub(super) enum Atom<'a> {
    Letter(char),
    /// The dot, `\d`, `\p{L}` and their kin.
    NamedClass,
    Class {
        is_negated: bool,
        members: Vec<Member>,
    },
    Anchor,
    Group(usize),
    /// With the number or name of its group.
    Reference(&'a str),
    /// `(?i)`, or a verb such as `(*UCP)`.
    Setting,
}

impl<'a> Sketch<'a> {
    pub(super) fn new(pattern: &'a Pattern, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (text, syntax, flags) = (&pattern.text()[pattern.body()], pattern.syntax(), pattern.flags());
        meter.hold::<(Piece<'_>, Alternative)>(text.len())?;
        let mut sketch =
            Self { text, groups: Vec::new(), alternatives: Vec::new(), pieces: Vec::new(), refers: false };
        let mut cursor = Cursor { text, at: 0, syntax };
        let may_nest = !matches!(syntax, Syntax::Pcre | Syntax::Js | Syntax::Python) || flags.contains('v');
        let mut current = sketch.open(Bracket::Plain, 0, None, flags.contains('x'));
        // The piece that a repeat would belong to.
        let mut last: Option<usize> = None;
        loop {
            let group = sketch.alternatives[current].group;
            skip_comments(&mut cursor, sketch.groups[group].is_verbose);
            let start = cursor.at;
            if let Some(piece) = last.take()
                && let Some(repeat) = cursor.repeat()
            {
                sketch.pieces[piece].repeat = Some(repeat);
                sketch.alternatives[current].end = cursor.at;
                continue;
            }
            let Some(first) = cursor.next() else { break };
            let atom = match (first, sketch.groups[group].piece) {
                ('|', _) => {
                    sketch.alternatives[current].span.end = start;
                    current = sketch.add_alternative(group, cursor.at);
                    continue;
                }
                (')', Some(piece)) => {
                    (sketch.alternatives[current].span.end, sketch.groups[group].body.end) = (start, start);
                    (current, last) = (sketch.pieces[piece].alternative, Some(piece));
                    (sketch.pieces[piece].span.end, sketch.alternatives[current].end) =
                        (cursor.at, cursor.at);
                    continue;
                }
                ('(', _) => opening(&mut cursor).map_or_else(
                    |atom| atom,
                    |bracket| {
                        let is_verbose =
                            is_verbose_after(&text[start..cursor.at], sketch.groups[group].is_verbose);
                        sketch.open(bracket, cursor.at, Some(sketch.pieces.len()), is_verbose);
                        Atom::Group(sketch.groups.len() - 1)
                    },
                ),
                ('[', _) => Atom::Class { is_negated: cursor.eat("^"), members: cursor.members(may_nest) },
                ('\\', _) => escaped(&mut cursor),
                ('.', _) => Atom::NamedClass,
                ('^' | '$', _) if syntax != Syntax::Xsd => Atom::Anchor,
                (letter, _) => Atom::Letter(letter),
            };
            let alternative = current;
            sketch.alternatives[current].end = cursor.at;
            match atom {
                Atom::Group(_) => current = sketch.alternatives.len() - 1,
                Atom::Setting => sketch.note_setting(current, start..cursor.at),
                _ => last = Some(sketch.pieces.len()),
            }
            sketch.pieces.push(Piece { atom, span: start..cursor.at, repeat: None, alternative });
        }
        sketch.refers = sketch.pieces.iter().any(|piece| matches!(piece.atom, Atom::Reference(_)));
        sketch.find_focuses();
        Ok(sketch)
    }

    /// Adds a group, and gives its first alternative. Both reach to the end of the text until they are closed.
    fn open(&mut self, bracket: Bracket<'a>, start: usize, piece: Option<usize>, is_verbose: bool) -> usize {
        self.groups.push(Group {
            bracket,
            body: start..self.text.len(),
            piece,
            sets_flags: false,
            is_verbose,
        });
        self.add_alternative(self.groups.len() - 1, start)
    }

    fn add_alternative(&mut self, group: usize, start: usize) -> usize {
        self.alternatives.push(Alternative { span: start..self.text.len(), group, end: start, focus: None });
        self.alternatives.len() - 1
    }

    fn note_setting(&mut self, alternative: usize, span: Range<usize>) {
        let group = &mut self.groups[self.alternatives[alternative].group];
        group.is_verbose = is_verbose_after(&self.text[span.clone()], group.is_verbose);
        if alternative == 0 && span.start == group.body.start {
            // Flags at the very start must stay there, so they belong to no alternative.
            (group.body.start, self.alternatives[0].span.start) = (span.end, span.end);
        } else {
            group.sets_flags = true;
        }
    }

    /// Gives each alternative its focus: the innermost alternative around it, itself included, that a match takes
    /// at most once and without regard to the others of its group.
    fn find_focuses(&mut self) {
        if self.refers || self.groups.iter().any(|group| group.bracket == Bracket::Other) {
            return;
        }
        let mut is_free: Vec<bool> = Vec::new();
        for index in 0..self.alternatives.len() {
            let group = &self.groups[self.alternatives[index].group];
            let piece = group.piece.map(|piece| &self.pieces[piece]);
            let repeat = piece.and_then(|piece| piece.repeat.as_ref());
            is_free.push(
                matches!(group.bracket, Bracket::Plain | Bracket::Capture(_))
                    && !group.sets_flags
                    && repeat.is_none_or(|repeat| repeat.max == Some(1) && repeat.mode != "+")
                    && piece.is_none_or(|piece| is_free[piece.alternative]),
            );
            let outer = piece.and_then(|piece| self.alternatives[piece.alternative].focus);
            let is_focus = is_free[index] && self.alternatives[index].span != group.body;
            self.alternatives[index].focus = if is_focus { Some(index) } else { outer };
        }
    }

    /// The text with `span` replaced, and without the alternatives that a match through `focus` does not take.
    ///
    /// The whole pattern matches what this one does, and what the dropped alternatives do. So a change inside
    /// `focus` can be studied on this shorter text.
    pub(super) fn focused(&self, focus: Option<usize>, span: Range<usize>, replacement: &str) -> String {
        let around = std::iter::successors(focus, |&inner| {
            Some(self.pieces[self.groups[self.alternatives[inner].group].piece?].alternative)
        });
        let mut edits = vec![(span, replacement)];
        for Alternative { span, group, .. } in around.map(|index| &self.alternatives[index]) {
            let body = &self.groups[*group].body;
            edits.extend([(body.start..span.start, ""), (span.end..body.end, "")]);
        }
        edits.sort_by_key(|(span, _)| (span.start, span.end));
        let (mut text, mut copied) = (String::new(), 0);
        for (span, replacement) in edits {
            text.extend([&self.text[copied..span.start], replacement]);
            copied = span.end;
        }
        text + &self.text[copied..]
    }

    /// The group that a reference means.
    pub(super) fn group_called(&self, name: &str) -> Option<&Group<'a>> {
        let mut captures = self.groups.iter().filter(|group| matches!(group.bracket, Bracket::Capture(_)));
        match name.parse::<usize>() {
            Ok(number) => captures.nth(number.checked_sub(1)?),
            Err(_) => captures.find(|group| group.bracket == Bracket::Capture(Some(name))),
        }
    }
}

fn skip_comments(cursor: &mut Cursor<'_>, is_verbose: bool) {
    loop {
        if cursor.eat("(?#") {
            cursor.until(")");
        } else if is_verbose && cursor.eat("#") {
            cursor.until("\n");
        } else if !is_verbose || cursor.take(usize::MAX, u8::is_ascii_whitespace).is_empty() {
            return;
        }
    }
}

/// The flags that `(?i-s)` or `(?i-s:` sets and clears, with the hyphen. Any other bracket has none.
pub(super) fn flags_in(opening: &str) -> &str {
    let flags = opening.strip_prefix("(?").and_then(|rest| rest.strip_suffix([')', ':']));
    flags.filter(|flags| flags.bytes().all(|flag| flag.is_ascii_alphabetic() || flag == b'-')).unwrap_or("")
}

fn is_verbose_after(opening: &str, was_verbose: bool) -> bool {
    let flags = flags_in(opening);
    flags.find('x').map_or(was_verbose, |at| !flags[..at].contains('-'))
}

/// After a `(`: the kind of group that it opens, or else the atom that it is a part of.
fn opening<'a>(cursor: &mut Cursor<'a>) -> Result<Bracket<'a>, Atom<'a>> {
    if cursor.eat("*") {
        let word = cursor.take(usize::MAX, |letter| letter.is_ascii_lowercase() || *letter == b'_');
        if !word.is_empty() && cursor.eat(":") {
            return Ok(Bracket::Other);
        }
        cursor.until(")");
        return Err(Atom::Setting);
    }
    if !cursor.eat("?") {
        return Ok(Bracket::Capture(None));
    }
    if ["=", "!", "<=", "<!", "*", "<*"].iter().any(|sign| cursor.eat(sign)) {
        return Ok(Bracket::Look);
    }
    if cursor.eat(">") {
        return Ok(Bracket::Atomic);
    }
    if cursor.eat("|") || cursor.rest().starts_with("(?") {
        return Ok(Bracket::Other);
    }
    if cursor.eat("(") {
        cursor.until(")");
        return Ok(Bracket::Other);
    }
    let is_number =
        cursor.rest().trim_start_matches(['+', '-']).starts_with(|first: char| first.is_ascii_digit());
    if is_number || ["P=", "P>", "&"].iter().any(|sign| cursor.eat(sign)) {
        return Err(Atom::Reference(cursor.until(")")));
    }
    cursor.eat("P");
    if let Some(name) = cursor.name() {
        return Ok(Bracket::Capture(Some(name)));
    }
    cursor.take(usize::MAX, |flag| flag.is_ascii_alphabetic() || b"^-".contains(flag));
    if cursor.eat(":") {
        return Ok(Bracket::Plain);
    }
    cursor.until(")");
    Err(Atom::Setting)
}

/// After a backslash.
fn escaped<'a>(cursor: &mut Cursor<'a>) -> Atom<'a> {
    let is_regex = cursor.syntax == Syntax::Regex;
    if cursor.rest().starts_with(|first| matches!(first, '1'..='9')) {
        Atom::Reference(cursor.take(2, u8::is_ascii_digit))
    } else if cursor.eat("k") || cursor.eat("g") {
        Atom::Reference(cursor.name().unwrap_or_else(|| cursor.take(2, u8::is_ascii_digit)))
    } else if is_regex && cursor.eat("b{") {
        cursor.until("}");
        Atom::Anchor
    } else if !cursor.take(1, |sign| b"AbBGzZ".contains(sign) || is_regex && b"<>".contains(sign)).is_empty()
    {
        Atom::Anchor
    } else {
        cursor.escape().map_or(Atom::NamedClass, Atom::Letter)
    }
}
