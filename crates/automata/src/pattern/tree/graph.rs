//! An automaton that stands in a pattern for a name.

use super::builder::TreeBuilder;
use super::node::{Graph, Node, NodeId};
use super::utf16;
use crate::raw::{ByState, acyclic_order};
use crate::{LetterSet, OverBudget, StateId, TrimNfa};

impl TreeBuilder<'_> {
    /// The node of the words of `nfa`.
    pub(crate) fn graph(&mut self, nfa: &TrimNfa) -> Result<NodeId, OverBudget> {
        if nfa.start().is_none() {
            return self.class(&LetterSet::default());
        }
        let (mut finals, mut edges) =
            (Vec::from_iter(nfa.states().map(|state| nfa.is_final(state))), Vec::new());
        for state in nfa.states() {
            let mut moves = nfa.moves(state).to_vec();
            moves.sort_by_key(|&(_, target)| target);
            for same in moves.chunk_by(|one, other| one.1 == other.1) {
                let (mut letters, target) =
                    (same.iter().map(|step| step.0).collect::<LetterSet>(), same[0].1);
                if self.tree().reads_utf16 {
                    for [high, low] in utf16::halves(&letters) {
                        let halfway = StateId::new(finals.len());
                        finals.push(false);
                        edges.extend([
                            (state, (self.class(&high)?, halfway)),
                            (halfway, (self.class(&low)?, target)),
                        ]);
                        self.meter.hold::<[(StateId, (NodeId, StateId)); 6]>(1)?;
                    }
                    letters = letters.within(utf16::plain_units()).collect();
                }
                self.meter.hold::<[(StateId, (NodeId, StateId)); 3]>(1)?;
                edges.push((state, (self.class(&letters)?, target)));
            }
        }
        self.meter.hold::<[u64; 4]>(finals.len())?;
        let edges = ByState::within(finals.len(), edges.iter().copied(), self.meter)?;
        let targets = |state| edges.of(state).iter().map(|&(_, target)| target);
        let order = acyclic_order(finals.len(), targets, self.meter)?;

        // With a loop, nothing is claimed about the lengths.
        let mut widths = vec![(0, u64::MAX); finals.len()];
        for &state in order.iter().rev().filter(|_| order.len() == finals.len()) {
            let onward =
                targets(state).map(|target| (widths[target.index()].0 + 1, widths[target.index()].1 + 1));
            let all = onward.chain(finals[state.index()].then_some((0, 0)));
            widths[state.index()] = all.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).expect("it is trimmed");
        }
        let graph = self.keep_graph(Graph { width: widths[StateId::START.index()], finals, edges });
        self.add(Node::Graph(graph))
    }
}
