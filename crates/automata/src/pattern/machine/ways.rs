//! The ways through a choice as a graph, in which equal beginnings and equal endings stand once.
//!
//! `tap|taps|top|tops` becomes `t`, then `a` or `o`, then `p`, then `s` or nothing. A search for many keywords so
//! has a thread for each next letter and not for each keyword, and `.*a.*|.*b.*` need not remember which letters
//! it has seen. The order of the ways is lost, so this is not for the inside of an atomic group.

use std::collections::BTreeMap;

use crate::Meter;
use crate::OverBudget;
use crate::pattern::tree::{Facts, Node, NodeId, Tree, TreeBuilder};
use crate::raw::Interner;

/// The fork at which all ways end.
const END: u32 = 0;

pub(super) struct Ways {
    /// A piece of the pattern, and the fork after it.
    pub(super) steps: Interner<(NodeId, u32)>,
    /// The steps that leave each fork. They lead to earlier forks, and the last fork is the start.
    pub(super) forks: Interner<u32>,
}

impl Ways {
    pub(super) fn new(
        tree: &Tree,
        facts: &Facts,
        choice: NodeId,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let Trie { mut children, is_end } = Trie::new(tree, facts, choice, meter)?;
        let mut ways = Self { steps: Interner::new(), forks: Interner::with_empty() };
        let (mut fork_of, mut steps) = (vec![END; is_end.len()], Vec::new());
        for vertex in (0..is_end.len()).rev() {
            steps.clear();
            while let Some(child) = children.last_entry().filter(|child| child.key().0 == vertex) {
                let ((_, piece), child) = child.remove_entry();
                steps.push(ways.steps.id(&[(piece, fork_of[child])]));
            }
            if is_end[vertex] && !steps.is_empty() {
                steps.push(ways.steps.id(&[(TreeBuilder::EMPTY, END)]));
            }
            meter.spend(16 * steps.len())?;
            fork_of[vertex] = ways.forks.id(&steps);
        }
        meter.hold::<u8>(ways.steps.bytes() + ways.forks.bytes())?;
        Ok(ways)
    }
}

/// The ways with only their beginnings shared. A vertex has a higher number than its parent.
struct Trie {
    children: BTreeMap<(usize, NodeId), usize>,
    is_end: Vec<bool>,
}

impl Trie {
    fn new(tree: &Tree, facts: &Facts, choice: NodeId, meter: &mut Meter) -> Result<Self, OverBudget> {
        let mut trie = Self { children: BTreeMap::new(), is_end: vec![false] };
        let (mut unvisited, mut rest) = (vec![(0, choice)], Vec::new());
        'ways: while let Some((mut vertex, way)) = unvisited.pop() {
            rest.push(way);
            while let Some(piece) = rest.pop() {
                meter.spend(16)?;
                match tree.nodes[piece] {
                    Node::Empty => {}
                    Node::Concat(ref pieces) => rest.extend(pieces.iter().rev()),
                    Node::Capture(group, body) if facts.slot(group).is_none() => rest.push(body),
                    // To open a choice further from the end would copy what follows it.
                    Node::Choice(ref ways) if rest.is_empty() => {
                        unvisited.extend(ways.iter().map(|&way| (vertex, way)));
                        continue 'ways;
                    }
                    _ => {
                        meter.check_room::<[(usize, NodeId, usize); 3]>(trie.is_end.len())?;
                        vertex = *trie.children.entry((vertex, piece)).or_insert_with(|| {
                            trie.is_end.push(false);
                            trie.is_end.len() - 1
                        });
                    }
                }
            }
            trie.is_end[vertex] = true;
        }
        Ok(trie)
    }
}
