//! AT&T text, as OpenFst, foma, HFST and lttoolbox write it.

mod columns;
mod label;
mod line;
mod symbols;
mod write;

use automata::{Dfa, Nfa, StateId};
use rustc_hash::FxHashMap;

pub use self::columns::Columns;
use self::columns::Survey;
use self::line::Line;
pub use self::symbols::Symbols;
pub use self::write::{write_att, write_symbols};
use crate::error::excerpt;
use crate::{ErrorKind, ReadError, Reader, Warning, text};

pub(crate) enum Resemblance {
    /// No line is an arc.
    None,
    Some,
    /// Every line fits the format, and there are arcs and final states.
    Certain,
}

pub(crate) fn resemblance(text: &str) -> Resemblance {
    let (mut has_arc, mut has_final, mut has_other) = (false, false, false);
    for (_, line) in text::lines(text) {
        match Line::parse(line) {
            Ok(Line::Arc { .. }) => has_arc = true,
            Ok(Line::Final { .. }) => has_final = true,
            Ok(Line::Separator) => {}
            Err(_) => has_other = true,
        }
    }
    match (has_arc, has_final && !has_other) {
        (false, _) => Resemblance::None,
        (true, false) => Resemblance::Some,
        (true, true) => Resemblance::Certain,
    }
}

pub(crate) fn read(text: &str, reader: &Reader, warnings: &mut Vec<Warning>) -> Result<Dfa, ReadError> {
    let lines = text::lines(text)
        .map(|(number, line)| Line::parse(line).map(|line| (number, line)).map_err(|kind| kind.at(number)));
    let mut meter = reader.budget.meter("reading the automaton");
    let metered = lines.clone().map(|line| meter.spend(64).map_err(ReadError::from).and(line));
    let layout = Survey::of(metered, reader.symbols.as_ref())?.decide(reader, warnings)?;
    let mut nfa = Nfa::new();
    // The states of the current machine.
    let mut states: FxHashMap<u64, StateId> = FxHashMap::default();
    let state = |id: u64, nfa: &mut Nfa, states: &mut FxHashMap<u64, StateId>| {
        let is_start = states.is_empty();
        let state = *states.entry(id).or_insert_with(|| nfa.add_state());
        if is_start {
            nfa.add_start(state);
        }
        state
    };
    for line in lines {
        let (number, line) = line?;
        match line {
            Line::Separator => states = FxHashMap::default(),
            Line::Final { id, weight } => {
                let state = state(id, &mut nfa, &mut states);
                if line::is_present(weight).map_err(|kind| kind.at(number))? {
                    nfa.set_final(state);
                }
            }
            Line::Arc { from, to, fields } => {
                let [from, to] = [from, to].map(|id| state(id, &mut nfa, &mut states));
                if let Some(word) = word_of(&fields, &layout).map_err(|kind| kind.at(number))? {
                    meter.check_room::<[u8; 64]>(word.len())?;
                    nfa.add_word(from, &word, to);
                }
            }
        }
        meter.check_room::<u8>(nfa.memory() + 40 * states.len())?;
    }
    drop(states);
    Ok(nfa.to_dfa(&reader.budget.for_input(nfa.state_count()))?)
}

/// How the fields after an arc's two states are to be read.
struct Layout<'a> {
    /// `None` if the two labels of an arc must agree.
    columns: Option<Columns>,
    symbols: Option<&'a Symbols>,
    /// Whether labels are numbers in `symbols`, as against names.
    is_numeric: bool,
}

/// The letters of an arc, or `None` if its weight says that it is not there.
fn word_of(fields: &[&str], layout: &Layout<'_>) -> Result<Option<String>, ErrorKind> {
    let (input, output, weight) = match (fields, layout.columns) {
        (&[label, weight], Some(Columns::Acceptor)) => (label, label, Some(weight)),
        (&[label, weight], None) if label != weight && columns::is_only_a_weight(weight) => {
            (label, label, Some(weight))
        }
        (&[input, output], _) => (input, output, None),
        (&[input, output, weight], _) => (input, output, Some(weight)),
        _ => (fields[0], fields[0], None),
    };
    if !line::is_present(weight)? {
        return Ok(None);
    }
    let letters = |label: &str| match layout.symbols {
        Some(symbols) => label::letters(symbols.name(label, layout.is_numeric)?),
        None => label::letters(label),
    };
    let word = letters(if layout.columns == Some(Columns::Output) { output } else { input })?;
    if input != output
        && !matches!(layout.columns, Some(Columns::Input | Columns::Output))
        && letters(output)? != word
    {
        return Err(ErrorKind::Transducer(excerpt(input), excerpt(output)));
    }
    Ok(Some(word))
}
