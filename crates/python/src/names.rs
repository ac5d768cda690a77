//! Options that are given by name.

use formats::Dialect;

use crate::errors::Failure;

pub(crate) const DIALECTS: [(&str, Dialect); 4] = [
    ("openfst", Dialect::OpenFst),
    ("foma", Dialect::Foma),
    ("hfst", Dialect::Hfst),
    ("lttoolbox", Dialect::Lttoolbox),
];

/// The value that has this name, or an error that lists the names.
pub(crate) fn choose<T: Copy>(option: &str, name: &str, values: &[(&str, T)]) -> Result<T, Failure> {
    values.iter().find(|value| value.0 == name).map(|value| value.1).ok_or_else(|| {
        let names: Vec<String> = values.iter().map(|value| format!("{:?}", value.0)).collect();
        Failure::value(format!("{option} must be one of {}, not {name:?}", names.join(", ")))
    })
}
