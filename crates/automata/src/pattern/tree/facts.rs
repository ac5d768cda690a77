//! How long each node's matches are, and which groups it reads and sets. What is not regular shows here.

use super::node::{Engine, Node, NodeId, Tree};
use crate::pattern::error::{CompileError, PatternError, Refusal};
use crate::{Meter, OverBudget};

/// A set of the groups that something refers to, each of which has a bit: its *slot*.
pub(crate) type Slots = u128;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Width {
    pub(crate) min: u64,
    /// [`u64::MAX`] for no bound.
    max: u64,
}

impl Width {
    const UNKNOWN: Self = Self { min: 0, max: u64::MAX };

    fn either(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    fn is_fixed(self) -> bool {
        self.min == self.max
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NodeFacts {
    pub(crate) width: Width,
    /// What it may read before it has set it.
    pub(crate) needs: Slots,
    pub(crate) must_set: Slots,
    pub(crate) may_set: Slots,
    /// What it reads anywhere.
    reads: Slots,
    /// What it sets anywhere, even if only for a negative look.
    holds: Slots,
    /// What it sets in a loop.
    resets: Slots,
}

impl NodeFacts {
    fn then(self, next: Self) -> Self {
        Self {
            width: Width {
                min: self.width.min.saturating_add(next.width.min),
                max: self.width.max.saturating_add(next.width.max),
            },
            needs: self.needs | next.needs & !self.must_set,
            must_set: self.must_set | next.must_set,
            ..self.either(next)
        }
    }

    fn either(self, other: Self) -> Self {
        Self {
            width: self.width.either(other.width),
            needs: self.needs | other.needs,
            must_set: self.must_set & other.must_set,
            may_set: self.may_set | other.may_set,
            reads: self.reads | other.reads,
            holds: self.holds | other.holds,
            resets: self.resets | other.resets,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Facts {
    pub(crate) nodes: Vec<NodeFacts>,
    /// The group of each slot.
    pub(crate) slot_groups: Vec<usize>,
    pub(crate) slot_widths: Vec<Width>,
    /// The slots whose text is needed, not just whether they are set.
    pub(crate) spelled: Slots,
}

impl Facts {
    pub(crate) fn new(tree: &Tree, text: &str, meter: &mut Meter) -> Result<Self, CompileError> {
        meter.hold::<(NodeFacts, NodeId)>(tree.nodes.len())?;
        let refuse = |reference: usize, why: Refusal| {
            CompileError::from(PatternError::refusal(text, tree.references[reference].span.clone(), why))
        };
        let order = children_first(tree).map_err(|call| refuse(call, Refusal::Recursion))?;
        let mut facts = Self {
            nodes: vec![NodeFacts::default(); tree.nodes.len()],
            slot_groups: Vec::new(),
            slot_widths: Vec::new(),
            spelled: 0,
        };
        for node in &tree.nodes {
            let (Node::BackReference(reference, _) | Node::IsSet(reference, _)) = *node else { continue };
            for &group in &tree.references[reference].groups {
                if facts.slot(group).is_none() {
                    facts.slot_groups.push(group);
                }
                if facts.slot_groups.len() > Slots::BITS as usize {
                    return Err(refuse(reference, Refusal::TooManyReferences));
                }
            }
            if let Node::BackReference(..) = node {
                facts.spelled |= facts.slots_of(tree, reference);
            }
        }

        let mut widths = vec![Width::UNKNOWN; facts.slot_groups.len()];
        facts.settle(tree, &order, &mut widths, meter)?;
        // A group that reads itself grows each time that it is set, so it is bounded if that happens only so
        // often. Its texts cannot be listed, though, as they must be for a look or a call.
        let (mut endless, mut is_listed) = (0, false);
        for (node, own) in tree.nodes.iter().zip(&facts.nodes) {
            match node {
                Node::Repeat(repeat, _) if repeat.max.is_none() => endless |= own.holds,
                Node::Look(..) | Node::Call(_) => is_listed |= own.holds | own.reads != 0,
                _ => {}
            }
        }
        if !is_listed && widths.iter().any(|width| width.max == u64::MAX) {
            for slot in slots(facts.spelled & !endless) {
                widths[slot] = Width { min: 0, max: widths[slot].max.min(1) };
            }
            facts.settle(tree, &order, &mut widths, meter)?;
        }

        let unbounded = slots(facts.spelled).filter(|&slot| widths[slot].max == u64::MAX);
        let unbounded = unbounded.fold(0, |set: Slots, slot| set | 1 << slot);
        let unordered = facts.set_in_no_known_order(tree);
        for node in &tree.nodes {
            match *node {
                Node::BackReference(reference, _) if facts.slots_of(tree, reference) & unbounded != 0 => {
                    return Err(refuse(reference, Refusal::UnboundedGroup));
                }
                Node::BackReference(reference, _) | Node::IsSet(reference, _)
                    if facts.slots_of(tree, reference) & unordered != 0 =>
                {
                    return Err(refuse(reference, Refusal::GroupBehind));
                }
                _ => {}
            }
        }
        Ok(Self { slot_widths: widths, ..facts })
    }

    /// A group's width may rest on another's. Each round settles one more.
    fn settle(
        &mut self,
        tree: &Tree,
        order: &[NodeId],
        widths: &mut Vec<Width>,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        for _ in 0..=widths.len() {
            for &node in order {
                meter.spend(16 + 8 * tree.children(node).len())?;
                self.nodes[node] = self.derive(tree, node, widths);
            }
            let width = |&group: &usize| {
                let widths = tree.groups[group].iter().map(|&body| self.nodes[body].width);
                widths.reduce(Width::either).expect("a group that is referred to exists")
            };
            let settled: Vec<Width> = self.slot_groups.iter().map(width).collect();
            if std::mem::replace(widths, settled) == *widths {
                break;
            }
        }
        Ok(())
    }

    pub(crate) fn slot(&self, group: usize) -> Option<usize> {
        self.slot_groups.iter().position(|&other| other == group)
    }

    /// Whether some look-behind has a length that the tree's engine cannot work out.
    pub(crate) fn has_variable_look_behind(&self, tree: &Tree) -> bool {
        tree.nodes.iter().any(|node| match node {
            Node::Look(look, body) if look.is_behind => match (tree.engine, &tree.nodes[*body]) {
                (Engine::Js, _) => false,
                (Engine::Java, _) => self.nodes[*body].width.max == u64::MAX,
                (Engine::Pcre, Node::Choice(choices)) => {
                    choices.iter().any(|&choice| !self.nodes[choice].width.is_fixed())
                }
                _ => !self.nodes[*body].width.is_fixed(),
            },
            _ => false,
        })
    }

    fn slots_of(&self, tree: &Tree, reference: usize) -> Slots {
        let groups = tree.references[reference].groups.iter();
        groups.filter_map(|&group| self.slot(group)).fold(0, |set, slot| set | 1 << slot)
    }

    /// The groups of look-behinds whose text depends on the engine's way of searching backwards.
    fn set_in_no_known_order(&self, tree: &Tree) -> Slots {
        let bodies = tree.nodes.iter().filter_map(|node| match *node {
            Node::Look(look, body) if look.is_behind => Some(self.nodes[body]),
            _ => None,
        });
        bodies.fold(0, |set, body| {
            let by_length = if body.width.is_fixed() { 0 } else { body.may_set };
            let by_direction =
                if tree.engine == Engine::Js { body.holds & body.reads | body.resets } else { 0 };
            set | by_length | by_direction
        })
    }

    fn derive(&self, tree: &Tree, node: NodeId, widths: &[Width]) -> NodeFacts {
        let children = tree.children(node).iter().map(|&child| self.nodes[child]);
        let body = children.clone().fold(NodeFacts::default(), NodeFacts::then);
        match tree.nodes[node] {
            Node::Empty | Node::Concat(_) | Node::Atomic(_) => body,
            Node::Class(_) => NodeFacts { width: Width { min: 1, max: 1 }, ..body },
            Node::Graph(graph) => {
                let (min, max) = tree.graphs[graph].width;
                NodeFacts { width: Width { min, max }, ..body }
            }
            Node::Choice(_) => children.reduce(NodeFacts::either).expect("a choice has choices"),
            Node::Repeat(repeat, _) => NodeFacts {
                width: Width {
                    min: body.width.min.saturating_mul(repeat.min.into()),
                    max: body.width.max.saturating_mul(repeat.max.map_or(u64::MAX, u64::from)),
                },
                must_set: if repeat.min > 0 { body.must_set } else { 0 },
                resets: if repeat.may_loop() { body.holds } else { body.resets },
                ..body
            },
            Node::Capture(group, _) => {
                let slot = self.slot(group).map_or(0, |slot| 1 << slot);
                body.then(NodeFacts { must_set: slot, may_set: slot, holds: slot, ..NodeFacts::default() })
            }
            Node::Look(look, _) if look.is_negated => {
                NodeFacts { width: Width::default(), must_set: 0, may_set: 0, ..body }
            }
            Node::Look(..) => NodeFacts { width: Width::default(), ..body },
            Node::Call(_) => NodeFacts { must_set: 0, may_set: 0, ..body },
            Node::IsSet(reference, _) => {
                let reads = self.slots_of(tree, reference);
                NodeFacts { needs: reads, reads, ..body }
            }
            Node::BackReference(reference, _) => {
                let reads = self.slots_of(tree, reference);
                let width = slots(reads).map(|slot| widths[slot]).reduce(Width::either);
                let width = width.expect("a reference has a group");
                let min = if tree.engine == Engine::Js { 0 } else { width.min };
                NodeFacts { width: Width { min, ..width }, needs: reads, reads, ..body }
            }
        }
    }
}

/// The members of a set.
pub(crate) fn slots(set: Slots) -> impl Iterator<Item = usize> + Clone {
    (0..(Slots::BITS - set.leading_zeros()) as usize).filter(move |slot| set >> slot & 1 == 1)
}

/// Every node after its children, or else the reference of a call that leads back to itself.
fn children_first(tree: &Tree) -> Result<Vec<NodeId>, usize> {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        New,
        Open,
        Done,
    }
    let mut visits = vec![Visit::New; tree.nodes.len()];
    let mut order = Vec::with_capacity(tree.nodes.len());
    for root in 0..tree.nodes.len() {
        let mut path =
            if visits[root] == Visit::New { vec![(root, tree.children(root).iter())] } else { continue };
        while let Some((node, children)) = path.last_mut() {
            visits[*node] = Visit::Open;
            match children.find(|&&child| visits[child] != Visit::Done) {
                Some(&child) if visits[child] == Visit::New => {
                    path.push((child, tree.children(child).iter()))
                }
                Some(_) => {
                    let call = path.iter().rev().find_map(|&(node, _)| match tree.nodes[node] {
                        Node::Call(reference) => Some(reference),
                        _ => None,
                    });
                    return Err(call.expect("only a call points to a later node"));
                }
                None => {
                    visits[*node] = Visit::Done;
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    Ok(order)
}
