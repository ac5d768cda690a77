//! Graphs given as adjacency lists.

use crate::{Error, Tour, spanning};

/// A Hamiltonian path of the graph's cube, from `from` to `to`, in time linear in the graph.
///
/// The vertices are the indices of `neighbours`. It is enough to list an edge at one of its ends.
///
/// # Errors
/// [`Error::UnknownVertex`] for an end or a neighbour, [`Error::EqualEndpoints`], and [`Error::Disconnected`].
pub fn path(neighbours: &[impl AsRef<[usize]>], from: usize, to: usize) -> Result<Tour<usize>, Error> {
    tour(neighbours, Some((from, to)))
}

/// A Hamiltonian cycle of the graph's cube, starting at vertex 0, in time linear in the graph.
///
/// The vertices are the indices of `neighbours`. It is enough to list an edge at one of its ends.
///
/// # Errors
/// [`Error::Empty`], [`Error::UnknownVertex`] for a neighbour, and [`Error::Disconnected`].
pub fn cycle(neighbours: &[impl AsRef<[usize]>]) -> Result<Tour<usize>, Error> {
    tour(neighbours, None)
}

fn tour(neighbours: &[impl AsRef<[usize]>], ends: Option<(usize, usize)>) -> Result<Tour<usize>, Error> {
    let lists = neighbours.iter().enumerate();
    let edges: Vec<(usize, usize)> =
        lists.flat_map(|(from, list)| list.as_ref().iter().map(move |&to| (from, to))).collect();
    if let Some(&(_, unknown)) = edges.iter().find(|&&(_, to)| to >= neighbours.len()) {
        return Err(Error::UnknownVertex(unknown));
    }
    spanning::tour(&Vec::from_iter(0..neighbours.len()), &edges, ends)
}
