//! What the columns mean, decided from the whole file.

use super::line::{self, Line};
use super::{Layout, Symbols};
use crate::error::excerpt;
use crate::{ErrorKind, ReadError, Reader, Warning};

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

#[derive(Default)]
pub(super) struct Survey {
    has_three_columns: bool,
    has_five_columns: bool,
    /// Whether some fourth of four columns can only be a label, and whether one can only be a weight.
    has_output_label: bool,
    has_weight: bool,
    /// The first fourth of four columns that differs from the third, with its line.
    disputed: Option<(usize, String)>,
    has_named_label: bool,
    /// Whether some label cannot be a number in the symbol table, and whether one cannot be a name in it.
    has_unlisted_number: bool,
    has_unlisted_name: bool,
    /// The first line with a label other than 0, and the first with one of several digits.
    first_nonzero: Option<usize>,
    first_long_number: Option<usize>,
}

impl Survey {
    pub(super) fn of<'a>(
        lines: impl Iterator<Item = Result<(usize, Line<'a>), ReadError>>,
        symbols: Option<&Symbols>,
    ) -> Result<Self, ReadError> {
        let mut survey = Self::default();
        for line in lines {
            let (number, Line::Arc { fields, .. }) = line? else { continue };
            survey.note_label(number, fields[0], symbols);
            match fields[..] {
                [third, fourth] => survey.note_fourth(number, third, fourth, symbols),
                [_] => survey.has_three_columns = true,
                _ => survey.has_five_columns = true,
            }
        }
        Ok(survey)
    }

    fn note_label(&mut self, line: usize, label: &str, symbols: Option<&Symbols>) {
        let is_number = is_number(label);
        self.has_named_label |= !is_number;
        self.first_nonzero = self.first_nonzero.or((label != "0").then_some(line));
        self.first_long_number = self.first_long_number.or((is_number && label.len() > 1).then_some(line));
        if let Some(symbols) = symbols {
            self.has_unlisted_number |= symbols.name(label, true).is_err();
            self.has_unlisted_name |= !symbols.has_name(label);
        }
    }

    fn note_fourth(&mut self, line: usize, third: &str, fourth: &str, symbols: Option<&Symbols>) {
        if line::weight(fourth).is_none() {
            self.has_output_label = true;
        } else if third != fourth {
            let is_listed =
                |symbols: &Symbols| symbols.has_name(fourth) || symbols.name(fourth, true).is_ok();
            self.has_weight |= !symbols.map_or(is_number(fourth), is_listed);
            self.disputed.get_or_insert_with(|| (line, excerpt(fourth)));
        }
    }

    pub(super) fn decide<'a>(
        self,
        reader: &'a Reader,
        warnings: &mut Vec<Warning>,
    ) -> Result<Layout<'a>, ReadError> {
        let columns = match (reader.columns, self.disputed) {
            (Some(columns), _) => Some(columns),
            (None, Some((line, fourth))) if !self.has_output_label => {
                match (self.has_three_columns || self.has_weight, self.has_five_columns) {
                    (true, false) => Some(Columns::Acceptor),
                    (false, true) => None,
                    (true, true) if self.has_weight => Some(Columns::Acceptor),
                    _ => return Err(ErrorKind::AmbiguousColumns(fourth).at(line)),
                }
            }
            (None, _) => None,
        };
        let symbols = reader.symbols.as_ref();
        // A table is there for numbers, but a file may also give its names, and names may be digits.
        let may_be_names = self.has_named_label || !self.has_unlisted_name;
        let is_numeric = !may_be_names || (!self.has_unlisted_number && self.first_nonzero.is_some());
        let warning = match symbols {
            Some(_) if is_numeric && may_be_names => self.first_nonzero.map(|line| {
                (line, "the labels are both numbers and names of the symbol table; they are read as numbers")
            }),
            None if !self.has_named_label => self.first_long_number.map(|line| {
                (line, "every label is a number; without a symbol table, its digits are the letters")
            }),
            _ => None,
        };
        warnings.extend(warning.map(|(line, message)| Warning { line, message: message.to_owned() }));
        Ok(Layout { columns, symbols, is_numeric })
    }
}

/// A number with a sign, a point or an exponent. Labels are hardly ever spelled so, and never numbered so.
pub(super) fn is_only_a_weight(field: &str) -> bool {
    !is_number(field) && line::weight(field).is_some()
}

fn is_number(field: &str) -> bool {
    field.bytes().all(|byte| byte.is_ascii_digit())
}
