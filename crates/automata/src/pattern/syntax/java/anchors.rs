//! The anchors that Java has in a form of its own.

use super::gaps::breaks;
use super::properties::{WORD, union};
use crate::LetterSet;
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::{Anchor, Look, Node, NodeId, Repeat, utf16};

/// `^` under `m`, which finds no line at the end, not even in the empty word.
pub(super) fn line_start(scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
    let (anchor, tree) = (Anchor::LineStart(breaks(scanner)), &mut scanner.tree);
    let pieces = [anchor.build(tree)?, tree.beside(Look::AHEAD, &LetterSet::all())?];
    Ok(tree.concat(pieces)?)
}

/// `\b`, or else `\B`. Unlike `\w`, it knows the letters and digits of Unicode, and the accents that follow them.
pub(super) fn boundary(is_boundary: bool, scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
    let word = union(if scanner.flags.has('U') { WORD } else { "L Nd [_]" }, scanner)?;
    let (bases, accents) = (union("L Nd", scanner)?, union("Mn", scanner)?);
    let tree = &mut scanner.tree;
    // Java looks for an accent's base unit by unit, so a letter of two units ends the search.
    let plain = |letters: &LetterSet| letters.within(utf16::plain_units()).collect::<LetterSet>();
    let (word, accent) = (tree.class(&word)?, tree.class(&accents)?);
    let (base, plain_accent) = (tree.class(&plain(&bases))?, tree.class(&plain(&accents))?);
    let accented = [base, tree.repeat(Repeat::ANY, plain_accent)?];
    let accented = tree.concat(accented)?;
    let next_accent = [tree.add(Node::Look(Look::BEHIND, accented))?, accent];
    let (before, after) = ([word, accented], [word, tree.concat(next_accent)?]);
    let (before, after) = (tree.choice(&before)?, tree.choice(&after)?);
    let mut choices = Vec::new();
    for is_negated in [false, true] {
        let looks = [
            tree.add(Node::Look(Look { is_negated, ..Look::BEHIND }, before))?,
            tree.add(Node::Look(Look { is_negated: is_negated != is_boundary, ..Look::AHEAD }, after))?,
        ];
        choices.push(tree.concat(looks)?);
    }
    Ok(tree.choice(&choices)?)
}
