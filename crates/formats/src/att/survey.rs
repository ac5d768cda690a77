//! One pass over a whole file, which notes all that tells how to read it and decides nothing.

use automata::Meter;

use super::dialect::Flags;
use super::flag::{self, Flag, Operation, Value};
use super::label::{self, GREEK_EPSILON};
use super::line::{self, Line};
use super::symbols::Symbols;
use crate::error::ReadError;

/// A line's number, and a field of it.
pub(super) type Place<'a> = (usize, &'a str);

/// Each `Option` is the first line of its kind.
#[derive(Default)]
pub(super) struct Survey<'a> {
    pub(super) shape: Shape,
    pub(super) fourths: Fourths<'a>,
    pub(super) numbers: Numbers,
    pub(super) spellings: Spellings<'a>,
}

/// The lines, apart from their labels.
#[derive(Default)]
pub(super) struct Shape {
    pub(super) has_three_columns: bool,
    pub(super) has_five_columns: bool,
    /// Whether a weight has six decimals, which `fstprint` never writes for 0.
    pub(super) has_padded_zero: bool,
    pub(super) has_arc_with_end_tab: bool,
    pub(super) has_arc_without_end_tab: bool,
    pub(super) has_several_machines: bool,
    /// The first line of a machine that has a state 0 and opens with another, and that other.
    pub(super) other_start: Option<(usize, u64)>,
}

/// The fourth of four columns, where it differs from the third or is no number.
#[derive(Default)]
pub(super) struct Fourths<'a> {
    /// Whether one is no number at all.
    pub(super) has_label: bool,
    /// One that may be a label as well as a weight: digits, or a name in the symbol table.
    pub(super) either: Option<Place<'a>>,
    /// Digits that the symbol table does not have.
    pub(super) has_unlisted: bool,
    pub(super) tag: Option<Place<'a>>,
    pub(super) decimal: Option<Place<'a>>,
}

/// Whether the input labels are numbers or names.
#[derive(Default)]
pub(super) struct Numbers {
    pub(super) has_name: bool,
    /// Whether some label cannot be a number in the symbol table, and whether one cannot be a name in it.
    pub(super) has_unlisted_number: bool,
    pub(super) has_unlisted_name: bool,
    pub(super) first: Option<usize>,
    pub(super) first_nonzero: Option<usize>,
}

/// The labels that some tools have and others have not.
#[derive(Default)]
pub(super) struct Spellings<'a> {
    /// `<eps>` or `<epsilon>`.
    pub(super) has_openfst_epsilon: bool,
    /// `@0@` or `@_EPSILON_SYMBOL_@`.
    pub(super) has_hfst_epsilon: bool,
    pub(super) has_named_letter: bool,
    pub(super) has_bare_space: bool,
    pub(super) has_flag_or_wildcard: bool,
    pub(super) greek_epsilon: Option<usize>,
    /// Whether `ε` stands beside another label, as the empty word often does and a letter seldom.
    pub(super) has_unpaired_epsilon: bool,
    /// Whether there is a Greek letter that no textbook would take for an abstract symbol.
    pub(super) has_greek_text: bool,
    /// A flag that only foma has, one that only HFST has, and one that neither has.
    pub(super) foma_flag: Option<Place<'a>>,
    pub(super) hfst_flag: Option<Place<'a>>,
    pub(super) malformed_flag: Option<Place<'a>>,
    pub(super) has_negative_flag: bool,
    /// A `D` flag with a value.
    pub(super) disallowing_flag: Option<Place<'a>>,
}

impl<'a> Survey<'a> {
    pub(super) fn of(
        text: &'a str,
        has_bare_spaces: bool,
        symbols: Option<&'a Symbols>,
        meter: &mut Meter,
    ) -> Result<Self, ReadError> {
        let mut survey = Self::default();
        // The first line of the current machine, with its state.
        let mut opening: Option<(usize, u64)> = None;
        for line in line::lines(text, has_bare_spaces) {
            meter.spend(64)?;
            let (number, line) = line?;
            let (states, weight) = match line {
                Line::Separator => {
                    (opening, survey.shape.has_several_machines) = (None, true);
                    continue;
                }
                Line::Final { id, weight } => ([id, id], weight),
                Line::Arc { from, to, fields, ends_in_tab } => {
                    survey.note_arc(number, &fields, symbols);
                    survey.shape.has_arc_with_end_tab |= ends_in_tab;
                    survey.shape.has_arc_without_end_tab |= !ends_in_tab;
                    ([from, to], fields.get(2).copied())
                }
            };
            survey.shape.has_padded_zero |= weight == Some("0.000000");
            let opening = *opening.get_or_insert((number, states[0]));
            if opening.1 != 0 && states.contains(&0) {
                survey.shape.other_start.get_or_insert(opening);
            }
        }
        Ok(survey)
    }

    fn note_arc(&mut self, line: usize, fields: &[&'a str], symbols: Option<&Symbols>) {
        self.numbers.note(line, fields[0], symbols);
        fields.iter().take(2).for_each(|label| self.spellings.note(line, label));
        match *fields {
            [_] => self.shape.has_three_columns = true,
            [third, fourth] => self.fourths.note(line, third, fourth, symbols),
            _ => self.shape.has_five_columns = true,
        }
        if let [input, output, ..] = *fields {
            self.spellings.has_unpaired_epsilon |=
                (input == GREEK_EPSILON) != (output == GREEK_EPSILON) && line::weight(output).is_none();
        }
    }
}

/// A number as no tool writes a weight, but as a morphology writes a tag: `+3`, `+Inf`, `Inf`.
pub(super) fn is_tag(number: &str) -> bool {
    number.starts_with(|first: char| first == '+' || first.is_alphabetic()) && number != "Infinity"
}

impl<'a> Fourths<'a> {
    fn note(&mut self, line: usize, third: &str, fourth: &'a str, symbols: Option<&Symbols>) {
        if line::weight(fourth).is_none() {
            self.has_label = true;
        } else if third != fourth {
            let is_listed =
                |symbols: &Symbols| symbols.has_name(fourth) || symbols.name(fourth, true).is_ok();
            if symbols.map_or(line::is_number(fourth), is_listed) {
                self.either.get_or_insert((line, fourth));
            } else if line::is_number(fourth) {
                self.has_unlisted = true;
            } else {
                if is_tag(fourth) { &mut self.tag } else { &mut self.decimal }.get_or_insert((line, fourth));
            }
        }
    }
}

impl Numbers {
    fn note(&mut self, line: usize, label: &str, symbols: Option<&Symbols>) {
        self.has_name |= !line::is_number(label);
        self.first.get_or_insert(line);
        self.first_nonzero = self.first_nonzero.or((label != "0").then_some(line));
        if let Some(symbols) = symbols {
            self.has_unlisted_number |= symbols.name(label, true).is_err();
            self.has_unlisted_name |= !symbols.has_name(label);
        }
    }
}

impl<'a> Spellings<'a> {
    fn note(&mut self, line: usize, label: &'a str) {
        match label {
            "<eps>" | "<epsilon>" => self.has_openfst_epsilon = true,
            "@0@" | "@_EPSILON_SYMBOL_@" => self.has_hfst_epsilon = true,
            GREEK_EPSILON => self.greek_epsilon = self.greek_epsilon.or(Some(line)),
            _ if label::is_wildcard(label) => self.has_flag_or_wildcard = true,
            _ if flag::looks_like_a_flag(label) => self.note_flag(line, label),
            _ => {
                self.has_named_letter |= label.contains("@_");
                self.has_bare_space |= label.contains(' ');
                self.has_greek_text |= label.contains(|letter| {
                    matches!(letter, 'ά'..='ώ' | '\u{1F00}'..='\u{1FFF}') && !"αβγδελ".contains(letter)
                });
            }
        }
    }

    fn note_flag(&mut self, line: usize, label: &'a str) {
        self.has_flag_or_wildcard = true;
        let first = match [Flags::Foma, Flags::Hfst].map(|flags| Flag::parse(label, flags)) {
            [None, None] => &mut self.malformed_flag,
            [Some(_), None] => &mut self.foma_flag,
            [None, Some(_)] => &mut self.hfst_flag,
            [Some(foma), Some(hfst)] if foma != hfst => &mut self.disallowing_flag,
            [Some(flag), Some(_)] => {
                self.has_negative_flag |= matches!(flag.operation, Operation::Set(Value::IsNot(_)));
                return;
            }
        };
        first.get_or_insert((line, label));
    }
}
