//! Python's integers, which have any size and may be negative.

use language::{BigUint, Lengths};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};

/// A number from 0, of any size.
#[derive(Clone)]
pub(crate) struct Natural(pub(crate) BigUint);

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(small) = object.extract::<u64>() {
            return Ok(Self(small.into()));
        }
        let number = object.py().import("operator")?.call_method1("index", (object,))?;
        if number.lt(0)? {
            return Err(PyValueError::new_err("the number must not be negative"));
        }
        let bits: usize = number.call_method0("bit_length")?.extract()?;
        let bytes = number.call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
        Ok(Self(BigUint::from_bytes_le(bytes.extract()?)))
    }
}

impl<'py> IntoPyObject<'py> for Natural {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        py.get_type::<PyInt>().call_method1("from_bytes", (PyBytes::new(py, &self.0.to_bytes_le()), "little"))
    }
}

/// A number from 0 that fits a machine word.
#[derive(Clone, Copy)]
pub(crate) struct Size<T = usize>(pub(crate) T);

impl<T: TryFrom<BigUint>> FromPyObject<'_, '_> for Size<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let too_large =
            |_| PyValueError::new_err(format!("the number must be below 2**{}", 8 * size_of::<T>()));
        T::try_from(object.extract::<Natural>()?.0).map(Self).map_err(too_large)
    }
}

/// The least length and perhaps the greatest, as a pair.
#[derive(Clone, Copy)]
pub(crate) struct LengthPair(pub(crate) Size, pub(crate) Option<Size>);

/// A derived one would hide a number's own error behind the name of a field.
impl FromPyObject<'_, '_> for LengthPair {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        object.extract().map(|(min, max)| Self(min, max))
    }
}

impl From<LengthPair> for Lengths {
    fn from(LengthPair(min, max): LengthPair) -> Self {
        Self { min: min.0, max: max.map(|max| max.0) }
    }
}
