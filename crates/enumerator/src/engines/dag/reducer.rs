//! Any sequence of pushes and pops, reduced to pops and then pushes.

use std::collections::VecDeque;

use worddag::{NodeId, Side};

use super::label::Dag;
use crate::ScriptBuf;

/// Follows a word through the DAG, and knows the script that leads to it from the last word written.
#[derive(Clone)]
pub(super) struct Reducer {
    at: NodeId,
    /// How many letters of the last word written are left.
    kept: usize,
    /// For each side: the letters popped from that word, and those pushed since, innermost first.
    popped: [Vec<char>; 2],
    pushed: [VecDeque<char>; 2],
}

impl Reducer {
    pub(super) fn new() -> Self {
        Self { at: NodeId::ROOT, kept: 0, popped: Default::default(), pushed: Default::default() }
    }

    #[inline]
    pub(super) fn length(&self) -> usize {
        self.kept + self.pushed[0].len() + self.pushed[1].len()
    }

    /// Moves to `node`, which is where it is or next to that.
    #[inline]
    pub(super) fn step_to(&mut self, node: NodeId, dag: &Dag) {
        let edge = |longer: NodeId, shorter: NodeId| {
            let letter = |side: Side| {
                dag.parent(longer, side).filter(|parent| parent.1 == shorter).map(|parent| (side, parent.0))
            };
            letter(Side::Right).or_else(|| letter(Side::Left)).expect("the nodes are adjacent")
        };
        // A node is younger than its parents.
        if node > self.at {
            let (side, letter) = edge(node, self.at);
            self.push(side, letter);
        } else if node < self.at {
            let (side, letter) = edge(self.at, node);
            self.pop(side, letter);
        }
        self.at = node;
    }

    /// Moves to any `node` by way of the longest prefix that the two words share.
    pub(super) fn travel_to(&mut self, node: NodeId, dag: &Dag) {
        let prefix =
            |node: NodeId| dag.parent(node, Side::Right).expect("the younger of two nodes is not the root").1;
        let (mut shared, mut way_up) = (node, Vec::new());
        while shared != self.at {
            if shared > self.at {
                way_up.push(shared);
                shared = prefix(shared);
            } else {
                self.step_to(prefix(self.at), dag);
            }
        }
        way_up.into_iter().rev().for_each(|node| self.step_to(node, dag));
    }

    #[inline]
    fn push(&mut self, side: Side, letter: char) {
        let (popped, pushed) = (&mut self.popped[side as usize], &mut self.pushed[side as usize]);
        if pushed.is_empty() && popped.pop_if(|last| *last == letter).is_some() {
            self.kept += 1;
        } else {
            pushed.push_back(letter);
        }
    }

    #[inline]
    fn pop(&mut self, side: Side, letter: char) {
        if self.pushed[side as usize].pop_back().is_some() {
            return;
        }
        if self.kept > 0 {
            self.kept -= 1;
            self.popped[side as usize].push(letter);
        } else {
            self.pushed[side.opposite() as usize].pop_front();
        }
    }

    /// Writes the script to the current word, which becomes the last written.
    #[inline]
    pub(super) fn write(&mut self, script: &mut ScriptBuf) {
        self.kept = self.length();
        script.clear();
        [script.pop_left, script.pop_right] = self.popped.each_mut().map(|popped| popped.drain(..).len());
        script.push_left.extend(self.pushed[Side::Left as usize].drain(..).rev());
        script.push_right.extend(self.pushed[Side::Right as usize].drain(..));
    }
}
