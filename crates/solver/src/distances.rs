//! The distances between all pairs of words.

use crate::Options;
use crate::deadline::{Deadline, Stop};
use crate::graph::Graph;

/// Row `i` holds the distances from word `i` to the words before it.
pub(crate) struct Distances(Vec<Vec<u32>>);

impl Distances {
    /// A distance above the one in `options` may be understated, but stays above it.
    pub(crate) fn new(words: &[String], options: &Options, deadline: Deadline) -> Result<Self, Stop> {
        let lengths: Vec<usize> = words.iter().map(|word| word.chars().count()).collect();
        let mut rows = Vec::with_capacity(words.len());
        for (index, word) in words.iter().enumerate() {
            let ruler = options.metric.ruler(word);
            let mut row = Vec::with_capacity(index);
            for (other, length) in words[..index].iter().zip(&lengths) {
                deadline.check()?;
                let gap = length.abs_diff(lengths[index]);
                let is_too_far = options.distance.is_some_and(|limit| gap > limit);
                // No distance exceeds `MAX_LETTERS`.
                row.push(if is_too_far { gap } else { ruler.distance(other) } as u32);
            }
            rows.push(row);
        }
        Ok(Self(rows))
    }

    /// The longest step within any of `paths`.
    pub(crate) fn longest_step(&self, paths: &[Vec<usize>]) -> usize {
        let steps = paths.iter().flat_map(|path| path.array_windows());
        steps.map(|&[one, other]| self.0[one.max(other)][one.min(other)] as usize).max().unwrap_or(0)
    }

    /// The distances below `limit` that occur, in increasing order.
    pub(crate) fn values_below(&self, limit: usize) -> Vec<usize> {
        let mut occurs = vec![false; limit];
        for &distance in self.0.iter().flatten().filter(|&&distance| (distance as usize) < limit) {
            occurs[distance as usize] = true;
        }
        (0..limit).filter(|&distance| occurs[distance]).collect()
    }

    /// The graph that joins the words at most `limit` apart.
    pub(crate) fn graph(&self, limit: usize, deadline: Deadline) -> Result<Graph, Stop> {
        let mut graph = Graph::new(self.0.len());
        for (one, row) in self.0.iter().enumerate() {
            deadline.check()?;
            for (other, _) in row.iter().enumerate().filter(|&(_, &distance)| distance as usize <= limit) {
                graph.join(one, other);
            }
        }
        Ok(graph)
    }
}
