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

use automata::{Budget, LetterSet, Nfa};

pub(crate) use self::build::Built;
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

/// The most states of a DFA that is built only to see whether a doubt matters, unless the file has more.
const TRIAL_STATES: usize = 20_000;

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

/// The identity and unknown symbols range over `open_letters`.
pub(crate) fn read(
    text: &str,
    settings: Settings<'_>,
    open_letters: &LetterSet,
    budget: &Budget,
    warnings: &mut Vec<Warning>,
) -> Result<Built, ReadError> {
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
    let built = source.build(&rules)?;
    if doubts.is_empty() {
        return Ok(built);
    }
    // A doubt is dropped if both readings have the same words. It stays if their DFAs are too large to tell.
    let trial = budget.with_max_states(TRIAL_STATES.max(2 * built.nfa.state_count().min(text.len())));
    let words = |nfa: &Nfa| match nfa.to_dfa(&trial) {
        Err(over) if over.is_size_limit() => Ok(None),
        outcome => outcome.map(Some),
    };
    let ours = words(&built.nfa)?;
    for doubt in doubts {
        let mut other = rules;
        (doubt.change)(&mut other);
        let other = ours.as_ref().and_then(|_| source.build(&other).ok());
        if other.map(|other| words(&other.nfa)).transpose()?.is_none_or(|theirs| theirs != ours) {
            warnings.push(doubt.warning);
        }
    }
    Ok(built)
}
