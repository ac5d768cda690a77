//! What the columns after an arc's two states mean, decided from the whole file.

use std::borrow::Cow;

use super::dialect::{Dialect, Rules};
use super::line;
use super::survey::{self, Place, Survey};
use super::symbols::{EPSILON, Symbols};
use crate::error::{ErrorKind, ReadError, Setting, Warning, excerpt};

/// Which labels of an AT&T file make up the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Columns {
    /// Each arc has one label, so a fourth column is a weight.
    Acceptor,
    /// The file is a transducer; take its input labels.
    Input,
    /// The file is a transducer; take its output labels.
    Output,
}

impl Columns {
    /// Every choice of columns.
    pub const ALL: &[Self] = &[Self::Acceptor, Self::Input, Self::Output];

    /// `acceptor`, `input` or `output`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Acceptor => "acceptor",
            Self::Input => "input",
            Self::Output => "output",
        }
    }

    /// The choice of columns with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|columns| columns.name() == name)
    }
}

/// What the user has said of a file.
#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub(crate) dialect: Option<Dialect>,
    pub(crate) columns: Option<Columns>,
    pub(crate) symbols: Option<&'a Symbols>,
}

impl Settings<'_> {
    pub(crate) fn has_any(self) -> bool {
        self.dialect.is_some() || self.columns.is_some() || self.symbols.is_some()
    }
}

/// The meaning of the fourth of four columns.
#[derive(Clone, Copy)]
enum Fourth {
    Label,
    Weight,
    /// A weight if it is written as one, with a point, a minus or an exponent.
    WeightIfDecimal,
}

#[derive(Clone, Copy)]
enum Labels<'a> {
    Plain,
    /// The table only says which name is the empty word.
    Names(&'a Symbols),
    Numbers(&'a Symbols),
    CodePoints,
}

#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    fourth: Fourth,
    labels: Labels<'a>,
    /// `None` if the two labels of an arc must agree.
    pub(super) side: Option<Columns>,
}

impl<'a> Layout<'a> {
    pub(super) fn of(
        survey: &Survey<'_>,
        settings: Settings<'a>,
        candidates: &[Dialect],
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, ReadError> {
        let fourth = match settings.columns {
            Some(Columns::Acceptor) => Fourth::Weight,
            Some(_) => Fourth::Label,
            None if settings.dialect.is_some_and(|dialect| dialect.rules().has_two_labels) => Fourth::Label,
            None => fourth(survey, warnings)?,
        };
        let side = settings.columns.filter(|&columns| columns != Columns::Acceptor);
        Ok(Self { fourth, labels: labels(survey, settings, candidates, warnings), side })
    }

    /// The input label, the output label and the weight.
    pub(super) fn split<'t>(
        &self,
        fields: &[&'t str],
        rules: &Rules,
    ) -> Result<([&'t str; 2], Option<&'t str>), ErrorKind> {
        let is_decimal =
            |field: &str| !line::is_number(field) && line::weight(field).is_some() && !survey::is_tag(field);
        Ok(match (fields, self.fourth) {
            (&[label, weight], Fourth::Weight) => ([label; 2], Some(weight)),
            (&[label, weight], Fourth::WeightIfDecimal) if label != weight && is_decimal(weight) => {
                ([label; 2], Some(weight))
            }
            (&[input, output], _) => ([input, output], None),
            (&[input, output, weight], _) => ([input, output], Some(weight)),
            (_, Fourth::Label) if rules.has_two_labels => {
                let cause = "in this dialect an arc has an input and an output label, and here is only one";
                return Err(ErrorKind::Malformed(cause.to_owned()));
            }
            _ => ([fields[0]; 2], None),
        })
    }

    /// The name of a label, which may be a number.
    pub(super) fn name(&self, label: &'a str) -> Result<Cow<'a, str>, ErrorKind> {
        Ok(match self.labels {
            Labels::Plain => label.into(),
            Labels::Names(symbols) => symbols.name(label, false)?.into(),
            Labels::Numbers(symbols) => symbols.name(label, true)?.into(),
            Labels::CodePoints => match label.parse().ok().and_then(char::from_u32) {
                Some('\0') => EPSILON.into(),
                Some(letter) => letter.to_string().into(),
                None => {
                    let cause = format!(
                        "the label {:?} is no code point, so it needs a symbol table",
                        excerpt(label)
                    );
                    return Err(ErrorKind::Malformed(cause));
                }
            },
        })
    }
}

fn fourth(survey: &Survey<'_>, warnings: &mut Vec<Warning>) -> Result<Fourth, ReadError> {
    let Survey { shape, fourths, spellings, .. } = survey;
    let is_morphology =
        (spellings.has_hfst_epsilon || spellings.has_flag_or_wildcard) && !shape.has_three_columns;
    let has_weight = fourths.decimal.is_some() || fourths.has_unlisted;
    let mut doubt = |(line, field): Place<'_>| {
        let message =
            format!("the fourth column, {:?}, is read as a weight, but may be a label", excerpt(field));
        warnings.push(Warning::new(line, message).settled_by(&[Setting::Columns, Setting::Dialect]));
    };
    if fourths.has_label {
        if is_morphology {
            return Ok(Fourth::Label);
        }
        fourths.decimal.filter(|_| !shape.has_three_columns).map(doubt);
        return Ok(Fourth::WeightIfDecimal);
    }
    match (fourths.tag, fourths.either) {
        _ if has_weight => Ok(Fourth::Weight),
        (None, None) => Ok(Fourth::Label),
        _ if shape.has_three_columns && !shape.has_five_columns => Ok(Fourth::Weight),
        _ if shape.has_five_columns && !shape.has_three_columns => Ok(Fourth::Label),
        (Some(_), _) if is_morphology => Ok(Fourth::Label),
        (Some(tag), _) => {
            doubt(tag);
            Ok(Fourth::Weight)
        }
        (None, Some((line, field))) => Err(ErrorKind::AmbiguousColumns(excerpt(field)).at(line)),
    }
}

fn labels<'a>(
    survey: &Survey<'_>,
    settings: Settings<'a>,
    candidates: &[Dialect],
    warnings: &mut Vec<Warning>,
) -> Labels<'a> {
    let numbers = &survey.numbers;
    if let Some(symbols) = settings.symbols {
        // A table is there for numbers, but a file may also give its names, and names may be digits.
        if !numbers.has_name && numbers.has_unlisted_name {
            return Labels::Numbers(symbols);
        }
        let Some(line) = numbers.first_nonzero.filter(|_| !numbers.has_unlisted_number) else {
            return Labels::Names(symbols);
        };
        let message = "the labels are both numbers and names of the symbol table; they are read as numbers";
        warnings.push(Warning::new(line, message));
        return Labels::Numbers(symbols);
    }
    let may_be_numbered = candidates.iter().any(|dialect| dialect.rules().has_numbered_labels);
    match numbers.first.filter(|_| !numbers.has_name && may_be_numbered) {
        Some(line) if settings.dialect.is_some() => {
            let message =
                "every label is a number; without a symbol table, it is read as a letter's code point";
            warnings.push(Warning::new(line, message).settled_by(&[Setting::Symbols]));
            return Labels::CodePoints;
        }
        Some(line) if !survey.shape.has_padded_zero => {
            let message = "every label is a number; without a symbol table, its digits are the letters";
            warnings.push(Warning::new(line, message).settled_by(&[Setting::Symbols, Setting::Dialect]));
        }
        _ => {}
    }
    Labels::Plain
}
