//! The words `r zⁱ t`, by which the order passes from one stratum to the next.

use worddag::{NodeId, Side};

use super::label::Dag;
use crate::tables::Stratum;

#[derive(Clone)]
pub(super) struct Ladder {
    r: Vec<char>,
    z: Vec<char>,
    t: Vec<char>,
    /// The node of `r zⁱ` for the last word taken.
    prefix: Option<NodeId>,
}

impl Ladder {
    pub(super) fn new([r, z, t]: [Vec<char>; 3]) -> Self {
        Self { r, z, t, prefix: None }
    }

    /// The shortest and the longest of its words in `stratum`, which the DAG must hold.
    pub(super) fn climb(&mut self, stratum: Stratum, dag: &Dag) -> Option<(NodeId, NodeId)> {
        let follow = |node: NodeId, word: &[char]| {
            let end = word.iter().try_fold(node, |node, &letter| dag.child(node, Side::Right, letter));
            end.expect("the DAG holds the stratum's words and their prefixes")
        };
        let mut ends: Option<(NodeId, NodeId)> = None;
        loop {
            let (from, letters) = self.prefix.map_or((NodeId::ROOT, &self.r), |prefix| (prefix, &self.z));
            let length = dag.label(from).length() + letters.len() + self.t.len();
            if length > stratum.hi {
                return ends;
            }
            let prefix = *self.prefix.insert(follow(from, letters));
            if length >= stratum.lo {
                let word = follow(prefix, &self.t);
                ends = Some((ends.map_or(word, |(first, _)| first), word));
            }
        }
    }
}
