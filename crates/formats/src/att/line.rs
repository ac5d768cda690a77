//! One line, split into its fields.

use smallvec::SmallVec;

use crate::error::{ErrorKind, ReadError, excerpt};
use crate::text;

pub(super) enum Line<'a> {
    /// `--`, between two machines.
    Separator,
    Final {
        id: u64,
        weight: Option<&'a str>,
    },
    /// `fields` are the one to three after the states.
    Arc {
        from: u64,
        to: u64,
        fields: SmallVec<[&'a str; 6]>,
        ends_in_tab: bool,
    },
}

/// The lines that are not blank, each with its number.
pub(super) fn lines(
    text: &str,
    has_bare_spaces: bool,
) -> impl Iterator<Item = Result<(usize, Line<'_>), ReadError>> {
    text::lines(text).map(move |(number, line)| {
        Line::parse(line, has_bare_spaces).map(|line| (number, line)).map_err(|kind| kind.at(number))
    })
}

impl<'a> Line<'a> {
    fn parse(line: &'a str, has_bare_spaces: bool) -> Result<Self, ErrorKind> {
        let fields = split(line, has_bare_spaces);
        let state = |field: &str| {
            field.parse().map_err(|_| {
                ErrorKind::Malformed(format!("a state must be a number, not {:?}", excerpt(field)))
            })
        };
        match fields[..] {
            ["--"] => Ok(Self::Separator),
            [id] => Ok(Self::Final { id: state(id)?, weight: None }),
            [id, weight] => Ok(Self::Final { id: state(id)?, weight: Some(weight) }),
            [from, to, ref rest @ ..] if rest.len() <= 3 => {
                let ends_in_tab = line.ends_with('\t');
                Ok(Self::Arc { from: state(from)?, to: state(to)?, fields: rest.into(), ends_in_tab })
            }
            _ => Err(ErrorKind::Malformed(
                "an arc has at most 5 columns: source, target, input, output and weight".to_owned(),
            )),
        }
    }
}

/// At most six fields. Spaces part them as tabs do, except in a label between tabs, which is trimmed unless the
/// dialect has bare spaces.
fn split(line: &str, has_bare_spaces: bool) -> SmallVec<[&str; 6]> {
    let tabbed: SmallVec<[&str; 6]> = line.split('\t').filter(|field| !field.is_empty()).take(6).collect();
    let has_tabbed_states =
        tabbed.len() > 2 && tabbed[..2].iter().all(|field| field.trim_ascii().parse::<u64>().is_ok());
    let mut fields: SmallVec<[&str; 6]> = SmallVec::new();
    for (place, &field) in tabbed.iter().enumerate() {
        let is_label = has_tabbed_states && matches!(place, 2 | 3);
        match field.trim_ascii() {
            _ if is_label && has_bare_spaces => fields.push(field),
            "" if is_label => fields.push(" "),
            label if is_label && tabbed.len() > 3 => fields.push(label),
            _ => fields.extend(field.split(' ').filter(|piece| !piece.is_empty()).take(6)),
        }
    }
    fields
}

/// The value of a weight. Some locales write it with a comma.
pub(super) fn weight(field: &str) -> Option<f64> {
    let value = field.parse().or_else(|_| field.replacen(',', ".", 1).parse()).ok();
    value.filter(|value: &f64| !value.is_nan())
}

/// Whether a weight is infinite, which is all that matters of it.
pub(super) fn is_infinite(field: Option<&str>) -> Result<bool, ErrorKind> {
    let Some(field) = field else { return Ok(false) };
    let malformed = || ErrorKind::Malformed(format!("a weight must be a number, not {:?}", excerpt(field)));
    Ok(weight(field).ok_or_else(malformed)? == f64::INFINITY)
}

pub(super) fn is_number(field: &str) -> bool {
    field.bytes().all(|byte| byte.is_ascii_digit())
}
