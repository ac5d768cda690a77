//! The cube order of a graph whose vertices are numbered.

use hamilton::Error;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::work;

/// The numbers of `vertices` along the path between `ends`, or along the cycle from the first.
#[pyfunction]
pub(crate) fn cube_order(
    vertices: &Bound<'_, PyList>,
    neighbours: Vec<Vec<usize>>,
    ends: Option<(usize, usize)>,
) -> PyResult<Vec<usize>> {
    let tour = work::run(vertices.py(), || {
        let tour = ends
            .map_or_else(|| hamilton::cycle(&neighbours), |(from, to)| hamilton::path(&neighbours, from, to));
        Ok(tour.map(Vec::from_iter))
    })?;
    let message = match tour {
        Ok(order) => return Ok(order),
        // An error shows a vertex by its `repr`.
        Err(Error::Disconnected(one, other)) => {
            Error::Disconnected(&vertices.get_item(one)?, &vertices.get_item(other)?).to_string()
        }
        Err(Error::EqualEndpoints(end)) => Error::EqualEndpoints(&vertices.get_item(end)?).to_string(),
        Err(error) => error.to_string(),
    };
    Err(PyValueError::new_err(message))
}
