//! Tokens to a tree: brackets, alternatives and repeats, which nest alike in every dialect.

use super::flags::Flags;
use super::reading::{Reading, Source};
use super::scanner::{Scanned, Scanner};
use crate::pattern::error::{PatternError, Refusal};
use crate::pattern::settings::Syntax;
use crate::pattern::tree::{Anchor, Engine, Look, Node, NodeId, Repeat, TreeBuilder};

/// As in PCRE and the `regex` crate.
const MAX_DEPTH: usize = 250;

/// What a dialect has of its own.
pub(super) trait Lexer {
    const SYNTAX: Syntax;

    /// The next token, with `scanner.start` at its start. Flags that an [`Token::Open`] sets end with its group.
    fn token(&mut self, scanner: &mut Scanner<'_>) -> Scanned<Option<Token>>;
}

pub(super) enum Token {
    Atom(NodeId),
    /// What no repeat may follow.
    Assertion(NodeId),
    Repeat(Repeat),
    Possessive(Repeat),
    Open(Bracket),
    Or,
    Close,
}

impl Token {
    /// Matches the empty word, and takes no repeat. Flags that outlast their bracket must be a token of their own,
    /// or the end of the next group would take them back.
    pub(super) const SETTING: Self = Self::Assertion(TreeBuilder::EMPTY);
}

#[derive(Clone, Copy)]
pub(super) enum Bracket {
    Plain,
    Capture(usize),
    /// Each alternative numbers its groups from the same start.
    SharedNumbers,
    Atomic,
    Look(Look),
    /// A look-around that no repeat may follow.
    BareLook(Look),
    /// A conditional on this reference.
    IfSet(usize),
    /// A conditional on the look-around that comes first in it.
    IfLook,
    /// Groups that are only there to be called.
    Definitions,
}

/// A bracket that is still open, or the whole pattern.
struct Level {
    bracket: Bracket,
    place: usize,
    outer_flags: Flags,
    /// The last group's number when it was opened, and the highest in its finished alternatives.
    groups: (usize, usize),
    alternatives: Vec<Vec<NodeId>>,
    pieces: Vec<NodeId>,
    may_repeat: bool,
    is_in_look_behind: bool,
}

impl Level {
    fn new(bracket: Bracket, outer_flags: Flags, outer: Option<&Self>, scanner: &Scanner<'_>) -> Self {
        Self {
            bracket,
            place: scanner.start,
            outer_flags,
            groups: (scanner.last_group, scanner.last_group),
            alternatives: Vec::new(),
            pieces: Vec::new(),
            may_repeat: false,
            is_in_look_behind: match bracket {
                Bracket::Look(look) | Bracket::BareLook(look) => look.is_behind,
                _ => outer.is_some_and(|outer| outer.is_in_look_behind),
            },
        }
    }

    fn push(&mut self, piece: NodeId, may_repeat: bool) {
        self.pieces.push(piece);
        self.may_repeat = may_repeat;
    }

    fn repeated(&mut self, scanner: &Scanner<'_>) -> Scanned<NodeId> {
        self.pieces
            .pop()
            .filter(|_| self.may_repeat)
            .ok_or_else(|| scanner.error("there is nothing to repeat"))
    }

    fn end_alternative(&mut self, scanner: &mut Scanner<'_>) {
        self.alternatives.push(std::mem::take(&mut self.pieces));
        self.may_repeat = false;
        self.groups.1 = self.groups.1.max(scanner.last_group);
        if let Bracket::SharedNumbers = self.bracket {
            scanner.last_group = self.groups.0;
        }
    }

    fn close(mut self, scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
        self.end_alternative(scanner);
        (scanner.flags, scanner.last_group) = (self.outer_flags, self.groups.1);
        if let Bracket::IfSet(_) | Bracket::IfLook = self.bracket {
            self.guard_branches(scanner)?;
        }
        let tree = &mut scanner.tree;
        let mut choices = Vec::new();
        for mut pieces in self.alternatives {
            if !self.is_in_look_behind {
                find_atomic_groups(&mut pieces, tree)?;
            }
            choices.push(tree.concat(pieces)?);
        }
        let body = tree.choice(&choices)?;
        Ok(match self.bracket {
            Bracket::Plain | Bracket::SharedNumbers | Bracket::IfSet(_) | Bracket::IfLook => body,
            Bracket::Capture(group) => tree.capture(group, body)?,
            Bracket::Atomic => tree.add(Node::Atomic(body))?,
            Bracket::Look(look) | Bracket::BareLook(look) => tree.add(Node::Look(look, body))?,
            Bracket::Definitions => TreeBuilder::EMPTY,
        })
    }

    /// Turns a conditional into a choice of "the test, then yes" and "its opposite, then no".
    fn guard_branches(&mut self, scanner: &mut Scanner<'_>) -> Scanned<()> {
        if self.alternatives.len() > 2 {
            return Err(scanner.error_at(self.place, "a conditional group has more than two branches"));
        }
        self.alternatives.resize(2, Vec::new());
        let first = self.alternatives[0].first().map(|&first| &scanner.tree.tree().nodes[first]);
        let opposite = match (self.bracket, first) {
            (Bracket::IfSet(reference), _) => {
                self.alternatives[0].insert(0, scanner.tree.add(Node::IsSet(reference, true))?);
                Node::IsSet(reference, false)
            }
            (_, Some(&Node::Look(look, body))) => Node::Look(look.negated(), body),
            _ => return Err(scanner.error_at(self.place, "a condition must be a group or a look-around")),
        };
        self.alternatives[1].insert(0, scanner.tree.add(opposite)?);
        Ok(())
    }
}

/// `(?=(X))\1` is how JavaScript writes an atomic group. Read as one, it needs no bound on `X`.
fn find_atomic_groups(pieces: &mut [NodeId], tree: &mut TreeBuilder<'_>) -> Scanned<()> {
    for index in 1..pieces.len() {
        let nodes = &tree.tree().nodes;
        if let Node::Look(Look::AHEAD, body) = nodes[pieces[index - 1]]
            && let Node::Capture(group, _) = nodes[body]
            && let Node::BackReference(reference, _) = nodes[pieces[index]]
            && tree.tree().references[reference].groups[..] == [group]
        {
            tree.withdraw(pieces[index]);
            (pieces[index - 1], pieces[index]) = (TreeBuilder::EMPTY, tree.add(Node::Atomic(body))?);
        }
    }
    Ok(())
}

pub(super) fn parse<L: Lexer>(mut lexer: L, source: Source<'_>, tree: TreeBuilder<'_>) -> Scanned<Reading> {
    let mut scanner = Scanner::new(source, tree);
    let mut level = Level::new(Bracket::Plain, source.flags, None, &scanner);
    let (mut enclosing, mut too_deep): (Vec<Level>, _) = (Vec::new(), None);
    loop {
        let flags = scanner.flags;
        let Some(token) = lexer.token(&mut scanner)? else { break };
        scanner.tree.meter.hold::<NodeId>(2)?;
        match token {
            Token::Atom(node) => level.push(node, true),
            Token::Assertion(node) => level.push(node, false),
            Token::Repeat(repeat) => {
                let body = level.repeated(&scanner)?;
                level.push(scanner.tree.repeat(repeat, body)?, false);
            }
            Token::Possessive(repeat) => {
                let mut body = level.repeated(&scanner)?;
                if let Engine::Python | Engine::Java = scanner.tree.tree().engine {
                    // These do not go back into an earlier round, even to reach the lower bound.
                    body = scanner.tree.add(Node::Atomic(body))?;
                }
                let repeat = scanner.tree.repeat(repeat, body)?;
                level.push(scanner.tree.add(Node::Atomic(repeat))?, false);
            }
            Token::Or => {
                scanner.tree.meter.hold::<Vec<NodeId>>(2)?;
                level.end_alternative(&mut scanner);
            }
            Token::Open(bracket) => {
                scanner.tree.meter.check_room::<[Level; 2]>(enclosing.len())?;
                let inner = Level::new(bracket, flags, Some(&level), &scanner);
                enclosing.push(std::mem::replace(&mut level, inner));
                too_deep = too_deep.or((enclosing.len() > MAX_DEPTH).then_some(scanner.start));
            }
            Token::Close => {
                let outer = enclosing.pop().ok_or_else(|| scanner.error("unopened group"))?;
                let inner = std::mem::replace(&mut level, outer);
                let may_repeat = !matches!(inner.bracket, Bracket::BareLook(_));
                level.push(inner.close(&mut scanner)?, may_repeat);
            }
        }
    }
    if !enclosing.is_empty() {
        return Err(scanner.error_at(level.place, "unclosed group"));
    }
    if let Some(place) = too_deep {
        return Err(PatternError::refusal(source.text, place..place + 1, Refusal::TooDeep).into());
    }
    let body = level.close(&mut scanner)?;
    scanner.resolve()?;
    Ok(Reading { note: scanner.note, tree: source.finish(scanner.tree, body)?, syntax: L::SYNTAX })
}

pub(super) fn anchor(anchor: Anchor, scanner: &mut Scanner<'_>) -> Scanned<Token> {
    Ok(Token::Assertion(anchor.build(&mut scanner.tree)?))
}

/// The look-around whose sign comes next, after its `(?`.
pub(super) fn look(scanner: &mut Scanner<'_>) -> Option<Look> {
    let signs = [
        ("=", Look::AHEAD),
        ("!", Look::AHEAD.negated()),
        ("<=", Look::BEHIND),
        ("<!", Look::BEHIND.negated()),
    ];
    signs.into_iter().find(|(sign, _)| scanner.eat(sign)).map(|(_, look)| look)
}
