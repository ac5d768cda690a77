//! One line, split into its fields.

use smallvec::SmallVec;

use crate::ErrorKind;
use crate::error::excerpt;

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
    },
}

impl<'a> Line<'a> {
    pub(super) fn parse(line: &'a str) -> Result<Self, ErrorKind> {
        let fields = split(line);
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
                Ok(Self::Arc { from: state(from)?, to: state(to)?, fields: rest.into() })
            }
            _ => Err(ErrorKind::Malformed(
                "an arc has at most 5 columns: source, target, input, output and weight".to_owned(),
            )),
        }
    }
}

/// At most six fields. Spaces part them as tabs do, except in foma's lines, whose labels may hold spaces.
fn split(line: &str) -> SmallVec<[&str; 6]> {
    let tabbed: SmallVec<[&str; 6]> = line.split('\t').filter(|field| !field.is_empty()).take(6).collect();
    let has_tabbed_states =
        tabbed.len() > 2 && tabbed[..2].iter().all(|field| field.trim_ascii().parse::<u64>().is_ok());
    let mut fields: SmallVec<[&str; 6]> = SmallVec::new();
    for (place, &field) in tabbed.iter().enumerate() {
        let is_label = has_tabbed_states && matches!(place, 2 | 3);
        match field.trim_ascii() {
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

/// Weights are ignored, but for infinity, which is how OpenFst prints a state or an arc that is not there.
pub(super) fn is_present(field: Option<&str>) -> Result<bool, ErrorKind> {
    let Some(field) = field else { return Ok(true) };
    let malformed = || ErrorKind::Malformed(format!("a weight must be a number, not {:?}", excerpt(field)));
    Ok(weight(field).ok_or_else(malformed)? != f64::INFINITY)
}
