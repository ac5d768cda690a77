//! A place in a pattern's text, with what has been learned up to there.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::flags::Flags;
use super::reading::Source;
use crate::pattern::error::{CompileError, PatternError, Refusal};
use crate::pattern::note::{Note, Remedy};
use crate::pattern::settings::{Definitions, Syntax};
use crate::pattern::tree::{NodeId, Reference, Repeat, TreeBuilder, utf16};

pub(super) type Scanned<T> = Result<T, CompileError>;

/// How a pattern mentions a group.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Number(usize),
    Name(&'a str),
}

pub(super) struct Scanner<'a> {
    pub(super) text: &'a str,
    /// The next byte.
    pub(super) at: usize,
    /// Where the current token or class member starts, which is where errors point.
    pub(super) start: usize,
    pub(super) flags: Flags,
    pub(super) tree: TreeBuilder<'a>,
    /// The number of the last group that was opened.
    pub(super) last_group: usize,
    pub(super) names: FxHashMap<&'a str, SmallVec<[usize; 1]>>,
    pub(super) note: Option<Note>,
    /// What each of the tree's references mentions.
    targets: Vec<Target<'a>>,
    definitions: &'a Definitions,
    /// The node of each definition that has been used, and where that first was.
    defined: BTreeMap<&'a str, (NodeId, usize)>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: Source<'a>, tree: TreeBuilder<'a>) -> Self {
        let (Source { text, flags, definitions, .. }, (names, note, targets, defined)) =
            (source, Default::default());
        Self { text, at: 0, start: 0, flags, tree, last_group: 0, names, note, targets, definitions, defined }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn next(&mut self) -> Option<char> {
        self.next_if(|_| true)
    }

    pub(super) fn next_if(&mut self, wanted: impl FnOnce(char) -> bool) -> Option<char> {
        self.peek().filter(|&letter| wanted(letter)).inspect(|letter| self.at += letter.len_utf8())
    }

    /// The character after a backslash.
    pub(super) fn escaped(&mut self) -> Scanned<char> {
        self.next().ok_or_else(|| self.error("the pattern ends with a backslash"))
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    pub(super) fn expect(&mut self, prefix: &str) -> Scanned<()> {
        if self.eat(prefix) { Ok(()) } else { Err(self.error(format!("a {prefix} is missing"))) }
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let from = self.at;
        while self.next_if(&wanted).is_some() {}
        &self.text[from..self.at]
    }

    /// The text up to `end`, which is consumed too.
    pub(super) fn take_until(&mut self, end: char) -> Scanned<&'a str> {
        let inside = self.take_while(|letter| letter != end);
        self.expect(end.encode_utf8(&mut [0; 4]))?;
        Ok(inside)
    }

    /// A number of `fewest` to `most` digits, which saturates. With too few, nothing is consumed.
    pub(super) fn number(&mut self, radix: u32, fewest: usize, most: usize) -> Option<u32> {
        let digits = self.rest().chars().take(most).map_while(|letter| letter.to_digit(radix));
        let (count, value) = digits.fold((0, 0_u32), |(count, value), digit| {
            (count + 1, value.saturating_mul(radix).saturating_add(digit))
        });
        (count >= fewest).then(|| {
            self.at += count;
            value
        })
    }

    pub(super) fn decimal(&mut self) -> Option<u32> {
        self.number(10, 1, usize::MAX)
    }

    /// Runs `read`, and goes back if it finds nothing.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let from = self.at;
        let found = read(self);
        self.at = if found.is_some() { self.at } else { from };
        found
    }

    /// The repeat that starts with `first`, if it is one. Only Python may leave out the lower bound.
    pub(super) fn repeat(&mut self, first: char, syntax: Syntax) -> Scanned<Option<Repeat>> {
        let bounds = |scanner: &mut Self| {
            let min = scanner.decimal();
            let max = if scanner.eat(",") { scanner.decimal() } else { Some(min?) };
            scanner.eat("}").then_some((min, max))
        };
        let from = self.at;
        let (min, max) = match first {
            '*' => (0, None),
            '+' => (1, None),
            '?' => (0, Some(1)),
            '{' => match self.attempt(bounds) {
                Some((Some(min), max)) => (min, max),
                Some((None, max)) if syntax == Syntax::Python => (0, max),
                Some((None, Some(_))) => {
                    let engine = if syntax == Syntax::Js { "JavaScript" } else { "PCRE2 10.42" };
                    self.remark(
                        &format!("is plain text for {engine}, and a repeat for Python"),
                        Remedy::Syntax(Syntax::Python),
                    );
                    self.at = from;
                    return Ok(None);
                }
                _ => {
                    self.at = from;
                    return Ok(None);
                }
            },
            _ => return Ok(None),
        };
        if max.is_some_and(|max| max < min) {
            return Err(self.error("the bounds of the repeat are out of order"));
        }
        Ok(Some(Repeat::greedy(min, max)))
    }

    /// Notes that the current token may be meant otherwise, unless an earlier one was noted.
    pub(super) fn remark(&mut self, what: &str, remedy: impl Into<Option<Remedy>>) {
        if self.note.is_none() {
            let token: String = self.text[self.start..self.at].chars().take(12).collect();
            self.note = Some(Note::new(format!("{token} {what}"), remedy));
        }
    }

    pub(super) fn error(&self, cause: impl Into<String>) -> CompileError {
        PatternError::syntax(self.text, self.start..self.at, cause).into()
    }

    pub(super) fn error_at(&self, place: usize, cause: &str) -> CompileError {
        PatternError::syntax(self.text, place..place + 1, cause).into()
    }

    pub(super) fn refuse(&self, why: Refusal) -> CompileError {
        PatternError::refusal(self.text, self.start..self.at, why).into()
    }

    /// Numbers a new group.
    pub(super) fn open_group(&mut self, name: Option<&'a str>) -> Scanned<usize> {
        self.last_group += 1;
        let Some(name) = name else { return Ok(self.last_group) };
        self.tree.meter.hold::<(&str, SmallVec<[usize; 1]>)>(2)?;
        let groups = self.names.entry(name).or_default();
        if groups.last() != Some(&self.last_group) {
            groups.push(self.last_group);
        }
        if groups.len() > 1 && !self.flags.has('J') {
            return Err(self.error("two groups have this name"));
        }
        Ok(self.last_group)
    }

    /// Whether the current place is inside that group.
    pub(super) fn is_inside(&self, target: Target<'_>) -> bool {
        let is_open = |group: usize| {
            group <= self.last_group && self.tree.tree().groups.get(group).is_none_or(SmallVec::is_empty)
        };
        match target {
            Target::Number(group) => is_open(group),
            Target::Name(name) => self.names.get(name).is_some_and(|groups| is_open(groups[0])),
        }
    }

    /// Makes the current token a reference. Its group may come later.
    pub(super) fn refer(&mut self, target: Target<'a>) -> Scanned<usize> {
        self.tree.meter.hold::<(Reference, Target<'_>)>(2)?;
        self.tree.meter.hold::<usize>(self.groups_of(target).map_or(0, |groups| groups.len()))?;
        let groups = self.groups_of(target).unwrap_or_default();
        self.tree.references().push(Reference { groups, span: self.start..self.at });
        self.targets.push(target);
        Ok(self.targets.len() - 1)
    }

    /// The groups so far that `target` means.
    fn groups_of(&self, target: Target<'_>) -> Option<SmallVec<[usize; 1]>> {
        match target {
            Target::Number(group) => (1..=self.last_group).contains(&group).then(|| smallvec![group]),
            Target::Name(name) => self.names.get(name).cloned(),
        }
    }

    /// Whether the `(` that was just read starts the `(?&NAME)` of a definition.
    pub(super) fn is_at_definition(&self) -> bool {
        let is_at = |rest: &str, name: &String| {
            rest.strip_prefix(name.as_str()).is_some_and(|end| end.starts_with(')'))
        };
        self.rest()
            .strip_prefix("?&")
            .is_some_and(|rest| self.definitions.keys().any(|name| is_at(rest, name)))
    }

    /// Reads the rest of that.
    pub(super) fn definition(&mut self) -> Scanned<NodeId> {
        self.expect("?&")?;
        let name = self.take_until(')')?;
        if !self.defined.contains_key(name) {
            let (nfa, letters) = &*self.definitions[name];
            let letters =
                if self.tree.tree().reads_utf16 { utf16::units_of(letters) } else { letters.clone() };
            self.tree.name(&letters, None)?;
            self.defined.insert(name, (self.tree.graph(nfa)?, self.start));
        }
        Ok(self.defined[name].0)
    }

    /// Finds the groups of all references.
    pub(super) fn resolve(&mut self) -> Scanned<()> {
        if let Some((_, &(_, place))) = self.defined.iter().find(|(name, _)| self.names.contains_key(*name)) {
            return Err(self.error_at(place, "a group has the same name as this definition"));
        }
        for (index, &target) in self.targets.iter().enumerate() {
            let groups = self.groups_of(target);
            self.tree.meter.hold::<usize>(groups.as_ref().map_or(0, SmallVec::len))?;
            let reference = &mut self.tree.references()[index];
            let missing =
                || PatternError::syntax(self.text, reference.span.clone(), "there is no such group");
            reference.groups = groups.ok_or_else(missing)?;
        }
        Ok(())
    }
}
