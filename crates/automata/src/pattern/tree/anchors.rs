//! `^`, `$`, `\b` and their kin, written as look-around.

use std::sync::LazyLock;

use super::builder::TreeBuilder;
use super::node::{Look, Node, NodeId, Repeat};
use super::unicode;
use super::versions::Version;
use crate::{LetterSet, OverBudget};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Anchor {
    Start,
    End,
    /// At the end, or before a line break that ends the word.
    EndOfLastLine(Breaks),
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
    /// As [`Self::Crlf`], with the other line ends of Unicode.
    Java,
}

impl Breaks {
    pub(crate) fn letters(self) -> LetterSet {
        let letters = match self {
            Self::LineFeed => "\n",
            Self::Crlf => "\r\n",
            Self::Js => "\r\n\u{2028}\u{2029}",
            Self::Java => "\r\n\u{85}\u{2028}\u{2029}",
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
            LazyLock::new(|| Version::V14.cut(&unicode::class(r"[\pL\pN_]"))),
        ];
        &SETS[self as usize]
    }
}

impl Anchor {
    pub(crate) fn build(self, tree: &mut TreeBuilder<'_>) -> Result<NodeId, OverBudget> {
        use Anchor::*;
        let node = match self {
            Start => tree.beside(Look::BEHIND.negated(), &LetterSet::all())?,
            End => tree.beside(Look::AHEAD.negated(), &LetterSet::all())?,
            EndOfLastLine(breaks) => {
                let (mut line_break, mut edge) = (tree.class(&breaks.letters())?, TreeBuilder::EMPTY);
                if breaks != Breaks::LineFeed {
                    let choices = [tree.text("\r\n")?, line_break];
                    (line_break, edge) = (tree.choice(&choices)?, line_edge(tree, Look::AHEAD, breaks)?);
                }
                let rest = [edge, tree.repeat(Repeat::OPTIONAL, line_break)?, End.build(tree)?];
                let rest = tree.concat(rest)?;
                tree.add(Node::Look(Look::AHEAD, rest))?
            }
            LineStart(breaks) => line_edge(tree, Look::BEHIND, breaks)?,
            LineEnd(breaks) => line_edge(tree, Look::AHEAD, breaks)?,
            InnerLineStart => {
                let inner = [
                    tree.beside(Look::BEHIND, &Breaks::LineFeed.letters())?,
                    tree.beside(Look::AHEAD, &LetterSet::all())?,
                ];
                let choices = [Start.build(tree)?, tree.concat(inner)?];
                tree.choice(&choices)?
            }
            Boundary(word) => return between(tree, word, &[(true, false), (false, true)]),
            NoBoundary(word) => return between(tree, word, &[(true, true), (false, false)]),
            WordStart(word) => return between(tree, word, &[(false, true)]),
            WordEnd(word) => return between(tree, word, &[(true, false)]),
            NoWordBefore(word) => return tree.beside(Look::BEHIND.negated(), word.letters()),
            NoWordAfter(word) => return tree.beside(Look::AHEAD.negated(), word.letters()),
        };
        tree.note_edge(node);
        Ok(node)
    }
}

fn line_edge(tree: &mut TreeBuilder<'_>, side: Look, breaks: Breaks) -> Result<NodeId, OverBudget> {
    let edge = tree.beside(side.negated(), &breaks.letters().complement())?;
    if !matches!(breaks, Breaks::Crlf | Breaks::Java) {
        return Ok(edge);
    }
    let outside_pair = [
        tree.beside(Look::BEHIND.negated(), &LetterSet::from_iter(['\r']))?,
        tree.beside(Look::AHEAD.negated(), &LetterSet::from_iter(['\n']))?,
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
