//! Builds a tree from its leaves up, under a budget.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::folding::Folding;
use super::node::{Engine, Graph, Look, Node, NodeId, Reference, Repeat, Tree};
use super::versions::Version;
use super::{unicode, utf16};
use crate::{LetterRange, LetterSet, Meter, OverBudget};

pub(crate) struct TreeBuilder<'m> {
    pub(crate) meter: &'m mut Meter,
    tree: Tree,
    node_ids: FxHashMap<Node, NodeId>,
    class_ids: FxHashMap<LetterSet, usize>,
    named: FxHashSet<LetterRange>,
    properties: FxHashMap<String, Option<LetterSet>>,
}

impl<'m> TreeBuilder<'m> {
    pub(crate) const EMPTY: NodeId = 0;

    pub(crate) fn new(engine: Engine, reads_utf16: bool, meter: &'m mut Meter) -> Self {
        let tree = Tree {
            nodes: vec![Node::Empty],
            root: Self::EMPTY,
            classes: Vec::new(),
            groups: Vec::new(),
            graphs: Vec::new(),
            references: Vec::new(),
            named: LetterSet::default(),
            edges: Vec::new(),
            engine,
            reads_utf16,
        };
        let (node_ids, class_ids, named, properties) = Default::default();
        Self { meter, tree, node_ids, class_ids, named, properties }
    }

    /// What has been built so far.
    pub(crate) fn tree(&self) -> &Tree {
        &self.tree
    }

    pub(crate) fn add(&mut self, node: Node) -> Result<NodeId, OverBudget> {
        self.meter.spend(16)?;
        if let Some(&known) = self.node_ids.get(&node) {
            return Ok(known);
        }
        if let Node::Concat(children) | Node::Choice(children) = &node {
            self.meter.hold::<[NodeId; 2]>(children.len())?;
        }
        self.meter.hold::<(Node, (Node, NodeId))>(2)?;
        self.node_ids.insert(node.clone(), self.tree.nodes.len());
        self.tree.nodes.push(node);
        Ok(self.tree.nodes.len() - 1)
    }

    pub(crate) fn class(&mut self, letters: &LetterSet) -> Result<NodeId, OverBudget> {
        self.meter.spend(letters.ranges().len())?;
        let class = match self.class_ids.get(letters) {
            Some(&known) => known,
            None => {
                self.meter.hold::<[LetterRange; 2]>(letters.ranges().len())?;
                self.meter.hold::<(LetterSet, (LetterSet, usize))>(2)?;
                self.class_ids.insert(letters.clone(), self.tree.classes.len());
                self.tree.classes.push(letters.clone());
                self.tree.classes.len() - 1
            }
        };
        self.add(Node::Class(class))
    }

    /// A class whose letters the pattern names.
    pub(crate) fn literal(
        &mut self,
        letters: &LetterSet,
        folding: Option<Folding>,
    ) -> Result<NodeId, OverBudget> {
        self.name(letters, folding)?;
        let letters = self.fold(letters, folding)?;
        self.class(&letters)
    }

    /// These letters in a row, which the pattern does not name.
    pub(crate) fn text(&mut self, text: &str) -> Result<NodeId, OverBudget> {
        let pieces: Result<Vec<NodeId>, _> =
            text.chars().map(|letter| self.class(&LetterSet::from_iter([letter]))).collect();
        self.concat(pieces?)
    }

    /// A look at one letter.
    pub(crate) fn beside(&mut self, look: Look, letters: &LetterSet) -> Result<NodeId, OverBudget> {
        let class = self.class(letters)?;
        self.add(Node::Look(look, class))
    }

    pub(crate) fn any_letter(&mut self) -> Result<NodeId, OverBudget> {
        self.class(&LetterSet::all())
    }

    pub(crate) fn repeat(&mut self, repeat: Repeat, body: NodeId) -> Result<NodeId, OverBudget> {
        self.add(Node::Repeat(repeat, body))
    }

    pub(crate) fn concat(&mut self, pieces: impl IntoIterator<Item = NodeId>) -> Result<NodeId, OverBudget> {
        let pieces: Vec<NodeId> = pieces.into_iter().filter(|&piece| piece != Self::EMPTY).collect();
        match pieces[..] {
            [] => Ok(Self::EMPTY),
            [only] => Ok(only),
            _ => self.add(Node::Concat(pieces.into())),
        }
    }

    /// With no choices, this matches nothing.
    pub(crate) fn choice(&mut self, choices: &[NodeId]) -> Result<NodeId, OverBudget> {
        if let [only] = *choices {
            return Ok(only);
        }
        let mut ranges: Vec<LetterRange> = Vec::new();
        for &choice in choices {
            let Node::Class(class) = self.tree.nodes[choice] else {
                return self.add(Node::Choice(choices.into()));
            };
            ranges.extend(self.tree.classes[class].ranges());
            self.meter.check_room::<[LetterRange; 3]>(ranges.len())?;
            self.meter.spend(8 * self.tree.classes[class].ranges().len())?;
        }
        self.class(&LetterSet::from_iter(ranges))
    }

    pub(crate) fn capture(&mut self, group: usize, body: NodeId) -> Result<NodeId, OverBudget> {
        self.meter.hold::<SmallVec<[NodeId; 1]>>(2)?;
        self.tree.groups.resize(self.tree.groups.len().max(group + 1), SmallVec::new());
        self.tree.groups[group].push(body);
        self.add(Node::Capture(group, body))
    }

    /// Takes back a reference that no other node has.
    pub(crate) fn withdraw(&mut self, reference: NodeId) {
        self.tree.nodes[reference] = Node::Empty;
    }

    pub(crate) fn references(&mut self) -> &mut Vec<Reference> {
        &mut self.tree.references
    }

    pub(super) fn keep_graph(&mut self, graph: Graph) -> usize {
        self.tree.graphs.push(graph);
        self.tree.graphs.len() - 1
    }

    pub(super) fn note_edge(&mut self, node: NodeId) {
        if !self.tree.edges.contains(&node) {
            self.tree.edges.push(node);
        }
    }

    /// The letters with their other cases.
    pub(crate) fn fold(
        &mut self,
        letters: &LetterSet,
        folding: Option<Folding>,
    ) -> Result<LetterSet, OverBudget> {
        let Some(folding) = folding else { return Ok(letters.clone()) };
        self.meter.spend(8 * (letters.ranges().len() + Folding::MOST_PAIRS.min(letters.count() as usize)))?;
        Ok(folding.close(letters))
    }

    /// Records that the pattern names these letters.
    pub(crate) fn name(&mut self, letters: &LetterSet, folding: Option<Folding>) -> Result<(), OverBudget> {
        let mut named = self.fold(letters, folding)?;
        if named != *letters {
            // ASCII letters fold within ASCII only, so `(?i)k` does not name the Kelvin sign.
            let wide = self.fold(&letters.intersection(&unicode::ascii().complement()), folding)?;
            named = named.intersection(&unicode::ascii()).union(&wide);
        }
        self.meter.spend(4 * named.ranges().len())?;
        let before = self.named.len();
        self.named.extend(named.ranges());
        self.meter.hold::<[LetterRange; 3]>(self.named.len() - before)
    }

    /// The letters of `\p{name}`, if there is such a property. All calls must name the same version.
    pub(crate) fn property(&mut self, name: &str, version: Version) -> Result<Option<LetterSet>, OverBudget> {
        if !self.properties.contains_key(name) {
            let letters = version.property(name);
            let ranges = letters.as_ref().map_or(0, |letters| letters.ranges().len());
            self.meter.spend(16384 + 256 * ranges)?;
            self.meter.hold::<LetterRange>(ranges)?;
            self.properties.insert(name.to_owned(), letters);
        }
        Ok(self.properties[name].clone())
    }

    pub(crate) fn finish(self, root: NodeId) -> Tree {
        let named = LetterSet::from_iter(self.named);
        let named = if self.tree.reads_utf16 { utf16::letters_of(&named) } else { named };
        Tree { root, named, ..self.tree }
    }
}
