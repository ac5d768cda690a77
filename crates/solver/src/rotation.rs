//! Small covers found quickly, by rotating and joining paths. It proves nothing when it fails.

use fastrand::Rng;

use crate::deadline::{Deadline, Stop};
use crate::graph::{Cover, Graph};

/// A cover that follows the neighbour with the fewest ways on, so as to strand few vertices.
pub(crate) fn greedy(graph: &Graph, deadline: Deadline) -> Result<Cover, Stop> {
    let mut exits: Vec<usize> = (0..graph.order()).map(|vertex| graph.degree(vertex)).collect();
    let mut is_free = vec![true; graph.order()];
    let mut cover = Cover::new();
    while let Some(start) =
        (0..graph.order()).filter(|&vertex| is_free[vertex]).min_by_key(|&vertex| exits[vertex])
    {
        let (mut path, mut next) = (Vec::new(), Some(start));
        while let Some(vertex) = next {
            deadline.check()?;
            path.push(vertex);
            is_free[vertex] = false;
            graph.neighbours(vertex).for_each(|other| exits[other] -= 1);
            next = graph.neighbours(vertex).filter(|&other| is_free[other]).min_by_key(|&other| exits[other]);
        }
        cover.push(path);
    }
    Ok(cover)
}

/// Makes up to `moves` random moves from `cover`, and leaves in it the best cover seen. It stops at `goal` paths.
pub(crate) fn improve(
    graph: &Graph,
    cover: &mut Cover,
    goal: usize,
    moves: usize,
    deadline: Deadline,
) -> Result<(), Stop> {
    let mut ring = Ring::new(graph, cover);
    // A longer run is also a different one.
    let mut rng = Rng::with_seed(moves as u64);
    for _ in 0..moves {
        if ring.gaps.len() < cover.len() {
            *cover = ring.cover();
        }
        if cover.len() <= goal.max(1) {
            break;
        }
        deadline.check()?;
        ring.wander(&mut rng, ring.gaps.len() <= cover.len());
    }
    Ok(())
}

/// A number below `bound`. It is drawn in 32 bits so that every platform draws the same.
fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

/// All the paths, laid end to end in a ring.
struct Ring<'a> {
    graph: &'a Graph,
    vertices: Vec<usize>,
    places: Vec<usize>,
    /// The consecutive vertices that no edge joins. A path lies between each gap and the next.
    gaps: Vec<(usize, usize)>,
}

impl<'a> Ring<'a> {
    fn new(graph: &'a Graph, cover: &Cover) -> Self {
        let mut ring =
            Self { graph, vertices: cover.concat(), places: vec![0; graph.order()], gaps: Vec::new() };
        for (place, &vertex) in ring.vertices.iter().enumerate() {
            ring.places[vertex] = place;
        }
        (0..graph.order()).for_each(|vertex| ring.link(vertex, ring.beside(vertex, true)));
        ring
    }

    fn cover(&self) -> Cover {
        let is_joined = |one: &usize, other: &usize| self.graph.are_joined(*one, *other);
        let mut vertices = self.vertices.clone();
        let first_length = vertices.chunk_by(is_joined).next().map_or(0, <[usize]>::len);
        vertices.rotate_left(first_length);
        vertices.chunk_by(is_joined).map(<[usize]>::to_vec).collect()
    }

    /// Makes one move. Only if `may_cut` can it leave more gaps than before.
    fn wander(&mut self, rng: &mut Rng, may_cut: bool) {
        let order = self.vertices.len();
        // A rare cut frees the ends when rotations alone go round in circles.
        if may_cut && below(rng, 4 * order) == 0 {
            return self.exchange(below(rng, order), below(rng, order), true);
        }
        let (one, other) = self.gaps[below(rng, self.gaps.len())];
        let (end, across) = if rng.bool() { (one, other) } else { (other, one) };
        let is_forward = self.beside(end, true) == across;
        // Turning whole paths round changes which side of a pivot comes loose.
        if below(rng, 4) == 0 {
            let (one, other) = self.gaps[below(rng, self.gaps.len())];
            let pivot = if self.beside(one, is_forward) == other { one } else { other };
            return self.exchange(end, pivot, is_forward);
        }
        let graph = self.graph;
        let closes_a_gap = |&pivot: &usize| {
            let loose = self.beside(pivot, is_forward);
            !graph.are_joined(pivot, loose) || graph.are_joined(across, loose)
        };
        let any_pivot = || graph.neighbours(end).nth(below(rng, graph.degree(end).max(1)));
        if let Some(pivot) = graph.neighbours(end).find(closes_a_gap).or_else(any_pivot) {
            self.exchange(end, pivot, is_forward);
        }
    }

    /// Puts `one` beside `other`, and the vertices after them beside each other, by reversing a stretch.
    fn exchange(&mut self, one: usize, other: usize, is_forward: bool) {
        if one == other {
            return;
        }
        let (after_one, after_other) = (self.beside(one, is_forward), self.beside(other, is_forward));
        self.unlink(one, after_one);
        self.unlink(other, after_other);
        self.link(one, other);
        self.link(after_one, after_other);
        if is_forward { self.reverse(after_one, other) } else { self.reverse(other, after_one) }
    }

    /// Reverses the stretch from `first` to `last`, or the rest of the ring if that is shorter.
    fn reverse(&mut self, first: usize, last: usize) {
        let order = self.vertices.len();
        let next = |place: usize| if place + 1 == order { 0 } else { place + 1 };
        let previous = |place: usize| place.checked_sub(1).unwrap_or(order - 1);
        let (mut left, mut right) = (self.places[first], self.places[last]);
        let mut length = (right + order - left) % order + 1;
        if 2 * length > order {
            (left, right, length) = (next(right), previous(left), order - length);
        }
        for _ in 0..length / 2 {
            self.vertices.swap(left, right);
            self.places[self.vertices[left]] = left;
            self.places[self.vertices[right]] = right;
            (left, right) = (next(left), previous(right));
        }
    }

    fn beside(&self, vertex: usize, is_forward: bool) -> usize {
        let order = self.vertices.len();
        self.vertices[(self.places[vertex] + if is_forward { 1 } else { order - 1 }) % order]
    }

    fn link(&mut self, one: usize, other: usize) {
        if !self.graph.are_joined(one, other) {
            self.gaps.push((one.min(other), one.max(other)));
        }
    }

    fn unlink(&mut self, one: usize, other: usize) {
        if let Some(index) = self.gaps.iter().position(|&gap| gap == (one.min(other), one.max(other))) {
            self.gaps.swap_remove(index);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::brute_force::{assert_covers, config, fewest_paths, graphs};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn reaches_the_fewest_paths_on_small_graphs(graph in graphs()) {
            assert_covers(&graph, &greedy(&graph, Deadline::default()).unwrap());
            let mut cover = (0..graph.order()).map(|vertex| vec![vertex]).collect();
            improve(&graph, &mut cover, 0, 2000, Deadline::default()).unwrap();
            assert_covers(&graph, &cover);
            prop_assert_eq!(cover.len(), fewest_paths(&graph));
        }
    }
}
