//! The order in which a part's families are swept.
//!
//! The periods are the vertices of a connected graph, and each family is an edge between the periods of its loops.
//! The route is an Euler trail. Where the graph has none, some families count twice: one *leg* has the words with
//! an even number of second loops, and another the rest.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::family::Family;
use crate::tables::Stratum;

/// The words of a family with `first`, `first + stride`, `first + 2 · stride`, … second loops.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub(super) family: usize,
    pub(super) first: usize,
    pub(super) stride: usize,
    /// Whether the route takes them with the most second loops first.
    pub(super) is_backward: bool,
}

impl Leg {
    /// The length of its shortest word.
    pub(super) fn shortest(self, family: &Family) -> usize {
        family.shortest() + self.first * family.loops[1].len()
    }

    /// The letters that one stride adds.
    pub(super) fn stride_letters(self, family: &Family) -> usize {
        self.stride * family.loops[1].len()
    }

    /// The numbers of strides after which a word still has at most `longest` letters.
    pub(super) fn strides(self, family: &Family, longest: usize) -> Range<usize> {
        let Some(room) = longest.checked_sub(self.shortest(family)) else { return 0..0 };
        0..room.checked_div(self.stride_letters(family)).map_or(1, |strides| strides + 1)
    }

    /// The number of its words in `stratum`.
    pub(super) fn count(self, family: &Family, stratum: Stratum) -> u128 {
        let up_to = |longest: usize| {
            let (strides, step) =
                (self.strides(family, longest).len() as u128, self.stride_letters(family) as u128);
            if strides == 0 || family.loops[0].is_empty() {
                return strides;
            }
            let least_room = (longest - self.shortest(family)) as u128 - (strides - 1) * step;
            strides + floor_sum(strides, step, least_room, family.loops[0].len() as u128)
        };
        up_to(stratum.hi) - stratum.lo.checked_sub(1).map_or(0, up_to)
    }
}

/// The sum of ⌊(slope · t + offset) / divisor⌋ for t below `terms`, in the time of Euclid's algorithm.
fn floor_sum(mut terms: u128, mut slope: u128, mut offset: u128, mut divisor: u128) -> u128 {
    let mut sum = 0;
    while terms > 0 {
        sum += slope / divisor * (terms * (terms - 1) / 2) + offset / divisor * terms;
        // What is left is the lattice points under a flat line, which are counted by rows instead of columns.
        let top = slope % divisor * terms + offset % divisor;
        (terms, slope, offset, divisor) = (top / divisor, divisor, top % divisor, slope % divisor);
    }
    sum
}

/// The legs of a part, each starting on the period at which the one before ends. Loopless words come first.
pub(super) fn route(families: &[Family]) -> Vec<Leg> {
    let whole = |family: usize| Leg { family, first: 0, stride: 1, is_backward: false };
    let (mut route, mut legs): (Vec<Leg>, Vec<Leg>) =
        (0..families.len()).map(whole).partition(|leg| families[leg.family].ends().is_none());
    let ends = |leg: &Leg| families[leg.family].ends().expect("the family has a loop");
    let (start, doubled) = even_out(&legs.iter().map(ends).collect_vec());
    for leg in doubled {
        legs[leg].stride = 2;
        legs.push(Leg { first: 1, ..legs[leg] });
    }

    // Hierholzer's algorithm, which finds the trail from its far end back.
    let (mut untaken, mut is_taken) = (incidences(legs.iter().map(ends)), vec![false; legs.len()]);
    let (mut open, mut closed) = (vec![(start, None)], Vec::<Leg>::new());
    while let Some(&(period, arrival)) = open.last() {
        match untaken.get_mut(&period).and_then(Vec::pop) {
            Some((leg, _)) if std::mem::replace(&mut is_taken[leg], true) => {}
            Some((leg, other)) => {
                open.push((other, Some(Leg { is_backward: ends(&legs[leg])[0] != period, ..legs[leg] })));
            }
            None => {
                open.pop();
                closed.extend(arrival);
            }
        }
    }
    assert_eq!(closed.len(), legs.len(), "the loops of a part are connected by their periods");
    route.extend(closed.into_iter().rev());
    route
}

/// For each vertex, its edges with their other ends, the first edge last.
fn incidences(
    edges: impl DoubleEndedIterator<Item = [usize; 2]> + ExactSizeIterator,
) -> FxHashMap<usize, Vec<(usize, usize)>> {
    let mut incidences: FxHashMap<usize, Vec<(usize, usize)>> = FxHashMap::default();
    for (edge, [one, other]) in edges.enumerate().rev() {
        incidences.entry(one).or_default().push((edge, other));
        incidences.entry(other).or_default().push((edge, one));
    }
    incidences
}

/// Edges of a spanning tree that, if doubled, give a connected graph an Euler trail, and a vertex where it starts.
fn even_out(edges: &[[usize; 2]]) -> (usize, Vec<usize>) {
    let (incidences, root) = (incidences(edges.iter().copied()), edges[0][0]);
    // Each vertex, nearest the root first, with its edge to its parent and that parent.
    let (mut tree, mut seen) = (vec![(root, None)], FxHashSet::from_iter([root]));
    let mut visited = 0;
    while let Some(&(parent, _)) = tree.get(visited) {
        let children = incidences[&parent].iter().rev().filter(|&&(_, child)| seen.insert(child));
        tree.extend(children.map(|&(edge, child)| (child, Some((edge, parent)))));
        visited += 1;
    }
    let odd = tree
        .iter()
        .map(|&(vertex, _)| vertex)
        .filter(|vertex| incidences[vertex].len() % 2 == 1)
        .collect_vec();
    // The trail runs between the first and the last odd vertex. The others must become even.
    let [start, inner @ .., _] = &odd[..] else { return (root, Vec::new()) };
    let (mut odd, mut doubled): (FxHashSet<usize>, Vec<usize>) =
        (inner.iter().copied().collect(), Vec::new());
    for &(vertex, above) in tree.iter().rev() {
        if let Some((edge, parent)) = above.filter(|_| odd.contains(&vertex)) {
            doubled.push(edge);
            if !odd.remove(&parent) {
                odd.insert(parent);
            }
        }
    }
    (*start, doubled)
}
