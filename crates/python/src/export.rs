//! A DFA as the text of a file.

use std::io::{self, Write};

use automata::{Meter, OverBudget};
use formats::Picture;
use partition::Partition;
use pyo3::prelude::*;

use crate::dfa::Dfa;
use crate::errors::Failure;
use crate::names::{DIALECTS, choose};
use crate::work::{self, Limits};

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Att,
    Symbols,
    Jflap,
    Dot,
    Svg,
}

const TARGETS: [(&str, Target); 5] = [
    ("att", Target::Att),
    ("symbols", Target::Symbols),
    ("jflap", Target::Jflap),
    ("dot", Target::Dot),
    ("svg", Target::Svg),
];

#[pyfunction]
pub(crate) fn export(
    py: Python<'_>,
    dfa: &Dfa,
    to: &str,
    dialect: Option<&str>,
    limits: Limits,
) -> PyResult<String> {
    let (dfa, budget, target) = (&dfa.0, limits.budget(), choose("to", to, &TARGETS)?);
    let dialect = dialect.map(|name| choose("dialect", name, &DIALECTS)).transpose()?;
    if dialect.is_some() && !matches!(target, Target::Att | Target::Symbols) {
        return Err(Failure::value(r#"dialect is for AT&T text, so it needs to="att""#).into());
    }
    work::run(py, || {
        let mut text = Text { bytes: Vec::new(), meter: budget.meter("holding the text") };
        let written = match (target, dialect) {
            (Target::Att, Some(dialect)) => formats::write_att_for(dfa, dialect, &mut text),
            (Target::Att, None) => formats::write_att(dfa, &mut text),
            (Target::Symbols, _) => formats::write_symbols(dfa, &mut text),
            (Target::Jflap, _) => formats::write_jflap(dfa, &mut text),
            (Target::Dot, _) => Picture::of_partition(&Partition::new(dfa, &budget)?).write_dot(&mut text),
            // A summary shows no classes, which take long to find in a large DFA.
            (Target::Svg, _) if !Picture::new(dfa).fits_svg() => return Ok(Picture::new(dfa).to_svg()),
            (Target::Svg, _) => return Ok(Picture::of_partition(&Partition::new(dfa, &budget)?).to_svg()),
        };
        written.map_err(|error| error.downcast::<OverBudget>().map_or_else(Failure::value, Failure::from))?;
        Ok(String::from_utf8(text.bytes).expect("every format is written as UTF-8"))
    })
}

/// A text within the budget: formats that spell out each letter of a range can be huge.
struct Text {
    bytes: Vec<u8>,
    meter: Meter,
}

impl Write for Text {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.meter.hold::<u8>(bytes.len()).map_err(io::Error::other)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
