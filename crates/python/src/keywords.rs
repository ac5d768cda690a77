//! Python's keywords as the options of `language`. `_options.py` types them.

use std::collections::BTreeMap;

use language::automata::Compiler;
use language::{Budget, Builder, File, Lengths, Listing, Named, Note, Sampling, Syntax};
use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::numbers::{Natural, Size};
use crate::{memory, wording, work};

pub(crate) fn named<T: Named>(name: &str) -> PyResult<T> {
    T::named(name).map_err(wording::exception)
}

/// The lengths, after a warning if there is none.
pub(crate) fn checked(py: Python<'_>, lengths: impl Into<Lengths>) -> PyResult<Lengths> {
    let lengths = lengths.into();
    wording::warn(py, &Note::of_lengths(lengths)).map(|()| lengths)
}

/// The keywords of one call. Each is taken out when it is read, and `None` is the default of all.
pub(crate) struct Keywords<'py>(Bound<'py, PyDict>);

impl<'py> FromPyObject<'_, 'py> for Keywords<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        object.cast::<PyDict>()?.copy().map(Self)
    }
}

impl<'py> Keywords<'py> {
    pub(crate) fn builder(self) -> PyResult<Builder> {
        let mut budget = work::interruptible(Budget::default());
        budget = self.size("max_states")?.into_iter().fold(budget, Budget::with_max_states);
        budget = self.size("max_memory")?.into_iter().fold(budget, memory::granted);
        let builder = Builder::default().compiler(Compiler::new().syntax(Syntax::Python)).budget(budget);
        let builder = (self.name("syntax")?.into_iter().fold(builder, Builder::syntax))
            .flags(&self.take::<String>("flags")?.unwrap_or_default())
            .delimited(self.take::<bool>("delimited")?)
            .search(self.is_on("search")?)
            .alphabet(self.take::<String>("alphabet")?.as_deref())
            .unicode(self.is_on("unicode")?);
        let charsets = self.take::<BTreeMap<usize, String>>("charset")?.unwrap_or_default();
        self.finish(charsets.iter().fold(builder, |builder, (&number, set)| builder.charset(number, set)))
    }

    /// Lends `file` with these settings.
    pub(crate) fn with_file<T>(
        self,
        file: File<'_>,
        read: impl FnOnce(&File<'_>) -> PyResult<T>,
    ) -> PyResult<T> {
        let (encoding, symbols) = (self.take::<String>("encoding")?, self.take::<Vec<u8>>("symbols")?);
        let file = (file.format(self.name("format")?).encoding(encoding.as_deref()))
            .dialect(self.name("dialect")?)
            .columns(self.name("columns")?)
            .symbols(symbols.as_deref());
        read(&self.finish(file)?)
    }

    pub(crate) fn listing(self) -> PyResult<Listing> {
        let listing = (Listing::new().order(self.name("order")?).lengths(self.lengths()?))
            .engine(self.name("engine")?.unwrap_or_default())
            .edits(self.name("edits")?.unwrap_or_default())
            .width(self.size("width")?)
            .radius(self.size("radius")?)
            .limit(self.take::<Size<u64>>("limit")?.map(|limit| limit.0))
            .part(self.take::<Natural>("part")?.map(|part| part.0))
            .after(self.take::<String>("after")?.as_deref())
            .skip(self.take::<Natural>("skip")?.map(|skip| skip.0))
            .shard(self.shard()?);
        self.finish(listing)
    }

    pub(crate) fn sampling(self) -> PyResult<Sampling> {
        let sampling = (Sampling::new().lengths(self.lengths()?).unique(self.is_on("unique")?))
            .spread(self.name("spread")?.unwrap_or_default())
            .seed(self.take::<Size<u64>>("seed")?.map(|seed| seed.0))
            .skip(self.take::<Natural>("skip")?.map(|skip| skip.0))
            .shard(self.shard()?);
        self.finish(sampling)
    }

    fn take<T: FromPyObjectOwned<'py>>(&self, key: &str) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(key)? else { return Ok(None) };
        self.0.del_item(key)?;
        value.extract::<Option<T>>().map_err(|error| {
            let (py, error): (_, PyErr) = (self.0.py(), error.into());
            match error.is_instance_of::<PyTypeError>(py) {
                true => PyTypeError::new_err(format!("{key}: {}", error.value(py))),
                false => error,
            }
        })
    }

    fn name<T: Named>(&self, key: &str) -> PyResult<Option<T>> {
        self.take::<String>(key)?.as_deref().map(named).transpose()
    }

    fn is_on(&self, key: &str) -> PyResult<bool> {
        Ok(self.take(key)?.unwrap_or(false))
    }

    fn size(&self, key: &str) -> PyResult<Option<usize>> {
        Ok(self.take::<Size>(key)?.map(|size| size.0))
    }

    fn lengths(&self) -> PyResult<Lengths> {
        checked(
            self.0.py(),
            Lengths { min: self.size("min_length")?.unwrap_or(0), max: self.size("max_length")? },
        )
    }

    fn shard(&self) -> PyResult<Option<(u64, u64)>> {
        Ok(self.take::<(Size<u64>, Size<u64>)>("shard")?.map(|(index, count)| (index.0, count.0)))
    }

    fn finish<T>(&self, options: T) -> PyResult<T> {
        match self.0.keys().iter().next() {
            Some(key) => Err(PyTypeError::new_err(format!("got an unexpected keyword argument '{key}'"))),
            None => Ok(options),
        }
    }
}
