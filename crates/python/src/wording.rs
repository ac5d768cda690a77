//! Errors and notes as the exceptions and warnings of `wordwalk._errors`, with their remedies as keywords.

use language::automata::Limit;
use language::{Error, ErrorKind, Note, Place, Setting, Spelling};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::memory;

pyo3::import_exception!(wordwalk._errors, BudgetError);
pyo3::import_exception!(wordwalk._errors, FormatError);
pyo3::import_exception!(wordwalk._errors, PatternError);

struct Keywords;

impl Spelling for Keywords {
    fn name(&self, setting: Setting) -> String {
        if setting == Setting::For { "dialect".into() } else { setting.name().replace('-', "_") }
    }

    fn with_value(&self, setting: Setting, value: &str) -> String {
        format!("{}={value:?}", self.name(setting))
    }

    fn enabled(&self, setting: Setting) -> String {
        format!("{}=True", self.name(setting))
    }
}

fn sentence(place: Place, cause: impl ToString, way_out: Option<String>) -> String {
    let setting = place.setting.map(|setting| format!("{}: ", Keywords.name(setting)));
    setting.into_iter().chain([cause.to_string()]).chain(way_out.map(|way| format!("; {way}"))).collect()
}

pub(crate) fn exception(error: Error) -> PyErr {
    let way_out = match error.kind() {
        ErrorKind::Budget(over) if matches!(over.limit, Limit::Memory(bytes) if memory::is_all(bytes)) => {
            Some("the system has little more to give, so narrow the language".to_owned())
        }
        _ => Keywords.tell(error.remedies()),
    };
    if let ErrorKind::Pattern(fault) = error.kind() {
        let (pattern, span) = (fault.pattern(), fault.span());
        let [start, end] = [span.start, span.end].map(|bytes| pattern[..bytes].chars().count());
        return PatternError::new_err((fault.cause().to_owned(), pattern.to_owned(), start, end, way_out));
    }
    let message = sentence(error.place(), &error, way_out);
    match error.kind() {
        ErrorKind::File(_) => FormatError::new_err((message, error.place().line)),
        _ if error.is_over_limit() => BudgetError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

pub(crate) fn told(note: &Note) -> String {
    let line = note.place().line.map(|line| format!("line {line}: ")).unwrap_or_default();
    line + &sentence(note.place(), note.line(&Keywords), None)
}

pub(crate) fn warn<'a>(py: Python<'_>, notes: impl IntoIterator<Item = &'a Note>) -> PyResult<()> {
    notes
        .into_iter()
        .try_for_each(|note| py.import("wordwalk._errors")?.call_method1("warn", (told(note),)).map(drop))
}
