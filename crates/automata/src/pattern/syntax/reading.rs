//! What every parser is given, and what it gives back.

use super::flags::Flags;
use crate::OverBudget;
use crate::pattern::note::Note;
use crate::pattern::settings::{Definitions, Syntax};
use crate::pattern::tree::{NodeId, Repeat, Tree, TreeBuilder};

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) flags: Flags,
    /// Whether a match anywhere in the word will do.
    pub(super) searches: bool,
    pub(super) definitions: &'a Definitions,
}

impl Source<'_> {
    /// The tree of the whole word, given that of a match.
    pub(super) fn finish(self, mut tree: TreeBuilder<'_>, body: NodeId) -> Result<Tree, OverBudget> {
        if !self.searches {
            return Ok(tree.finish(body));
        }
        let letter = tree.any_letter()?;
        let anything = tree.repeat(Repeat::ANY, letter)?;
        let is_anchored = self.flags.has('y') || self.flags.has('A');
        let root = tree.concat([if is_anchored { TreeBuilder::EMPTY } else { anything }, body, anything])?;
        Ok(tree.finish(root))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) tree: Tree,
    /// Never [`Syntax::Auto`].
    pub(crate) syntax: Syntax,
    /// About the first spelling that the writer may have meant otherwise.
    pub(crate) note: Option<Note>,
}
