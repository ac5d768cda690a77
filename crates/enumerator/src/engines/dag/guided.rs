//! Growth guided by the DFA: push right along the prefixes that can still end in the stratum.
//!
//! Pillars add their suffixes, so the DAG holds exactly the factors of the words found. That is enough, since
//! a shortest script pops down to a common factor and pushes up again.

use std::sync::Arc;

use automata::{Dfa, Meter, OverBudget};
use worddag::{NodeId, Push, Side};

use super::growth::{Grown, Growth};
use super::label::{Dag, is_word};
use crate::Error;
use crate::stack::Stack;
use crate::tables::{Edge, Moves, Stratum};

#[derive(Clone)]
pub(super) struct Guided {
    moves: Arc<Moves>,
    stratum: Stratum,
    is_last: bool,
    /// Prefixes with their next edge: those to try in this stratum, and those that did not fit it.
    due: Stack<(NodeId, Edge)>,
    deferred: Stack<(NodeId, Edge)>,
    push: Option<Push>,
    has_started: bool,
}

impl Guided {
    pub(super) fn new(dfa: &Dfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        Ok(Self {
            moves: Arc::new(Moves::cheapest_first(dfa, meter)?),
            stratum: Stratum::default(),
            is_last: false,
            due: Stack::default(),
            deferred: Stack::default(),
            push: None,
            has_started: false,
        })
    }

    #[inline]
    fn visit(&mut self, prefix: NodeId, dag: &Dag) -> Grown {
        let label = dag.label(prefix);
        if let Some(edge) = self.moves.first_edge(label.state().expect("only prefixes of words are visited"))
        {
            self.due.push((prefix, edge));
        }
        if label.length() >= self.stratum.lo && is_word(dag, prefix) {
            Grown::Word(prefix)
        } else {
            Grown::Nothing
        }
    }
}

impl Growth for Guided {
    fn begin(&mut self, stratum: Stratum, is_last: bool) {
        (self.stratum, self.is_last) = (stratum, is_last);
        std::mem::swap(&mut self.due, &mut self.deferred);
    }

    #[inline]
    fn step(&mut self, dag: &mut Dag) -> Result<Grown, Error> {
        if let Some(push) = &mut self.push {
            let Some(prefix) = push.step(dag)? else { return Ok(Grown::Nothing) };
            self.push = None;
            return Ok(self.visit(prefix, dag));
        }
        if !std::mem::replace(&mut self.has_started, true) {
            return Ok(self.visit(NodeId::ROOT, dag));
        }
        let Some((prefix, edge)) = self.due.pop() else { return Ok(Grown::All) };
        let rest = self.moves.tail_len(self.moves.of(edge).target);
        if dag.label(prefix).length() + 1 + rest <= self.stratum.hi {
            self.push = Some(Push::new(prefix, Side::Right, edge.letter));
            if let Some(next) = self.moves.next_edge(edge) {
                self.due.push((prefix, next));
            }
        } else if !self.is_last {
            self.deferred.push((prefix, edge));
        }
        Ok(Grown::Nothing)
    }

    fn bytes(&self) -> usize {
        self.due.bytes() + self.deferred.bytes()
    }
}
