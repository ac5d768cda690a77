//! The escapes of PCRE and Java that can match several letters.

use crate::OverBudget;
use crate::pattern::tree::unicode::{class, vertical_spaces};
use crate::pattern::tree::{Node, NodeId, Repeat, TreeBuilder};

/// `\R`. Unless it is atomic, it may also take just the first half of `\r\n`.
pub(super) fn line_break(is_atomic: bool, tree: &mut TreeBuilder<'_>) -> Result<NodeId, OverBudget> {
    let choices = [tree.text("\r\n")?, tree.literal(&vertical_spaces(), None)?];
    let body = tree.choice(&choices)?;
    if is_atomic { tree.add(Node::Atomic(body)) } else { Ok(body) }
}

/// `\X`: an extended grapheme cluster, by the rules of Unicode's annex 29.
pub(super) fn grapheme(tree: &mut TreeBuilder<'_>) -> Result<NodeId, OverBudget> {
    const ONE: Repeat = Repeat::greedy(1, Some(1));
    const ANY: Repeat = Repeat::ANY;
    const CONTROL: &str = r"\p{gcb=Control}\r\n";
    let sequence = |tree: &mut TreeBuilder<'_>, pieces: &[(&str, Repeat)]| {
        let mut nodes = Vec::new();
        for &(members, repeat) in pieces {
            tree.meter.spend(1 << 14)?;
            let letters = tree.class(&class(&format!("[{members}]")))?;
            nodes.push(tree.repeat(repeat, letters)?);
        }
        tree.concat(nodes)
    };
    let (leading, vowel, trailing) = (r"\p{gcb=L}", r"\p{gcb=V}", r"\p{gcb=T}");
    let joined = sequence(tree, &[(r"\p{gcb=Extend}", ANY), (r"\p{gcb=ZWJ}", ONE), (r"\p{ExtPict}", ONE)])?;
    let emoji = [sequence(tree, &[(r"\p{ExtPict}", ONE)])?, tree.repeat(ANY, joined)?];
    let cores = [
        sequence(tree, &[(leading, ANY), (r"\p{gcb=V}\p{gcb=LV}", ONE), (vowel, ANY), (trailing, ANY)])?,
        sequence(tree, &[(leading, ANY), (r"\p{gcb=LVT}", ONE), (trailing, ANY)])?,
        sequence(tree, &[(leading, Repeat::SOME)])?,
        sequence(tree, &[(trailing, Repeat::SOME)])?,
        sequence(tree, &[(r"\p{gcb=RI}", Repeat::greedy(2, Some(2)))])?,
        tree.concat(emoji)?,
        sequence(tree, &[(&format!("^{CONTROL}"), ONE)])?,
    ];
    let cluster = [
        sequence(tree, &[(r"\p{gcb=Prepend}", ANY)])?,
        tree.choice(&cores)?,
        sequence(tree, &[(r"\p{gcb=Extend}\p{gcb=ZWJ}\p{gcb=SpacingMark}", ANY)])?,
    ];
    let choices = [tree.text("\r\n")?, sequence(tree, &[(CONTROL, ONE)])?, tree.concat(cluster)?];
    let body = tree.choice(&choices)?;
    tree.add(Node::Atomic(body))
}
