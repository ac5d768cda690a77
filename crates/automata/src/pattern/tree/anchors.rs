//! `^`, `$`, `\b` and their kin, written as look-around.

use std::sync::LazyLock;

use super::builder::TreeBuilder;
use super::node::{Look, Node, NodeId, Repeat};
use super::unicode;
use crate::{LetterSet, OverBudget};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Anchor {
    Start,
    End,
    /// At the end, or before a line feed that is the last letter.
    EndOfLastLine,
    LineStart(Breaks),
    /// As PCRE has it: a line feed at the very end starts no line.
    InnerLineStart,
    LineEnd(Breaks),
    Boundary(WordLetters),
    NoBoundary(WordLetters),
    WordStart(WordLetters),
    WordEnd(WordLetters),
    NoWordBefore(WordLetters),
    NoWordAfter(WordLetters),
}

/// What ends a line.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Breaks {
    LineFeed,
    /// Either letter, and the two in a row count as one.
    Crlf,
    Js,
}

impl Breaks {
    pub(crate) fn letters(self) -> LetterSet {
        let letters = match self {
            Self::LineFeed => "\n",
            Self::Crlf => "\r\n",
            Self::Js => "\r\n\u{2028}\u{2029}",
        };
        letters.chars().collect()
    }
}

/// What `\w` holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum WordLetters {
    Ascii,
    /// With the two letters that fold into ASCII.
    FoldedAscii,
    /// As Unicode's guidelines for regular expressions have it, with marks and connectors.
    Unicode,
    /// Letters, numbers and the underscore.
    Alphanumeric,
}

impl WordLetters {
    pub(crate) fn letters(self) -> &'static LetterSet {
        static SETS: [LazyLock<LetterSet>; 4] = [
            LazyLock::new(|| unicode::class("[[:word:]]")),
            LazyLock::new(|| unicode::class("(?i)[[:word:]]")),
            LazyLock::new(|| unicode::class(r"\w")),
            LazyLock::new(|| unicode::as_of_version_14(&unicode::class(r"[\pL\pN_]"))),
        ];
        &SETS[self as usize]
    }
}

impl Anchor {
    pub(crate) fn build(self, tree: &mut TreeBuilder<'_>) -> Result<NodeId, OverBudget> {
        use Anchor::*;
        let node = match self {
            Start => beside(tree, Look::BEHIND.negated(), &LetterSet::all())?,
            End => beside(tree, Look::AHEAD.negated(), &LetterSet::all())?,
            EndOfLastLine => {
                let line_feed = tree.class(&Breaks::LineFeed.letters())?;
                let rest = [tree.repeat(Repeat::OPTIONAL, line_feed)?, End.build(tree)?];
                let rest = tree.concat(rest)?;
                tree.add(Node::Look(Look::AHEAD, rest))?
            }
            LineStart(breaks) => line_edge(tree, Look::BEHIND, breaks)?,
            LineEnd(breaks) => line_edge(tree, Look::AHEAD, breaks)?,
            InnerLineStart => {
                let inner = [
                    beside(tree, Look::BEHIND, &Breaks::LineFeed.letters())?,
                    beside(tree, Look::AHEAD, &LetterSet::all())?,
                ];
                let choices = [Start.build(tree)?, tree.concat(inner)?];
                tree.choice(&choices)?
            }
            Boundary(word) => return between(tree, word, &[(true, false), (false, true)]),
            NoBoundary(word) => return between(tree, word, &[(true, true), (false, false)]),
            WordStart(word) => return between(tree, word, &[(false, true)]),
            WordEnd(word) => return between(tree, word, &[(true, false)]),
            NoWordBefore(word) => return beside(tree, Look::BEHIND.negated(), word.letters()),
            NoWordAfter(word) => return beside(tree, Look::AHEAD.negated(), word.letters()),
        };
        tree.note_edge(node);
        Ok(node)
    }
}

/// A look at one letter.
fn beside(tree: &mut TreeBuilder<'_>, look: Look, letters: &LetterSet) -> Result<NodeId, OverBudget> {
    let class = tree.class(letters)?;
    tree.add(Node::Look(look, class))
}

fn line_edge(tree: &mut TreeBuilder<'_>, side: Look, breaks: Breaks) -> Result<NodeId, OverBudget> {
    let edge = beside(tree, side.negated(), &breaks.letters().complement())?;
    if breaks != Breaks::Crlf {
        return Ok(edge);
    }
    let outside_pair = [
        beside(tree, Look::BEHIND.negated(), &LetterSet::from_iter(['\r']))?,
        beside(tree, Look::AHEAD.negated(), &LetterSet::from_iter(['\n']))?,
    ];
    let outside_pair = tree.choice(&outside_pair)?;
    tree.concat([edge, outside_pair])
}

/// Passes in the given cases of whether a word letter comes before and after.
fn between(
    tree: &mut TreeBuilder<'_>,
    word: WordLetters,
    cases: &[(bool, bool)],
) -> Result<NodeId, OverBudget> {
    let class = tree.class(word.letters())?;
    let mut choices = Vec::new();
    for &(before, after) in cases {
        let looks = [
            tree.add(Node::Look(Look { is_negated: !before, ..Look::BEHIND }, class))?,
            tree.add(Node::Look(Look { is_negated: !after, ..Look::AHEAD }, class))?,
        ];
        choices.push(tree.concat(looks)?);
    }
    tree.choice(&choices)
}
