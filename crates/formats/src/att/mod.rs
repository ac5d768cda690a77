//! AT&T text, as OpenFst, foma, HFST and lttoolbox write it.
//!
//! The tools share the shape of a line and little else. So a file is read twice: a [`Survey`] of all of it settles
//! the rules and the columns, and then its machines are built by them.

mod build;
mod columns;
mod dialect;
mod flag;
mod guess;
mod label;
mod line;
mod machine;
mod survey;
mod symbols;
mod write;

use automata::{Budget, Dfa, LetterSet};

use self::build::Source;
pub use self::columns::Columns;
use self::columns::Layout;
pub(crate) use self::columns::Settings;
pub use self::dialect::Dialect;
use self::line::Line;
use self::survey::Survey;
pub use self::symbols::Symbols;
pub use self::write::{write_att, write_att_for, write_symbols};
use crate::error::{ReadError, Warning};

pub(crate) enum Resemblance {
    /// No line is an arc.
    None,
    Some,
    /// Every line fits the format, and there are arcs and final states.
    Certain,
}

pub(crate) fn resemblance(text: &str) -> Resemblance {
    let (mut has_arc, mut has_final, mut has_other) = (false, false, false);
    for line in line::lines(text, false) {
        match line {
            Ok((_, Line::Arc { .. })) => has_arc = true,
            Ok((_, Line::Final { .. })) => has_final = true,
            Ok((_, Line::Separator)) => {}
            Err(_) => has_other = true,
        }
    }
    match (has_arc, has_final && !has_other) {
        (false, _) => Resemblance::None,
        (true, false) => Resemblance::Some,
        (true, true) => Resemblance::Certain,
    }
}

/// The minimal DFA, and the letters that the labels name. The identity and unknown symbols range over `open_letters`.
pub(crate) fn read(
    text: &str,
    settings: Settings<'_>,
    open_letters: &LetterSet,
    budget: &Budget,
    warnings: &mut Vec<Warning>,
) -> Result<(Dfa, LetterSet), ReadError> {
    let (given, has_table) = (settings.dialect.map(Dialect::rules), settings.symbols.is_some());
    let has_bare_spaces = given.is_some_and(|rules| rules.has_bare_spaces);
    let survey =
        Survey::of(text, has_bare_spaces, settings.symbols, &mut budget.meter("reading the automaton"))?;
    let candidates =
        settings.dialect.map_or_else(|| guess::candidates(&survey, has_table), |dialect| vec![dialect]);
    let (rules, doubts) = match given {
        Some(rules) => (rules, Vec::new()),
        None => guess::rules(&survey, &candidates, has_table)?,
    };
    let layout = Layout::of(&survey, settings, &candidates, warnings)?;
    let source = Source {
        text,
        layout,
        has_several_machines: survey.shape.has_several_machines,
        open_letters,
        budget,
    };
    let (dfa, named) = source.to_dfa(&rules)?;
    for doubt in doubts {
        let mut other = rules;
        (doubt.change)(&mut other);
        if !source.to_dfa(&other).is_ok_and(|(other, _)| other == dfa) {
            warnings.push(doubt.warning);
        }
    }
    Ok((dfa, named))
}
