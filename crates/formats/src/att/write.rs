//! Writing AT&T text.

use std::io::{self, Write};

use automata::Dfa;

use super::dialect::{Dialect, Rules};
use super::label;
use super::symbols::EPSILON;

/// Writes `dfa` in four columns, one line for each letter of each transition. The empty language has no lines.
///
/// A class takes a line for each of its letters, so `.` over all of Unicode takes a million. [`Format::Att`](crate::Format::Att)
/// reads the file back. For another tool to see the same letters, use [`write_att_for`].
///
/// # Errors
/// If `out` fails.
pub fn write_att(dfa: &Dfa, out: impl Write) -> io::Result<()> {
    write(dfa, &Rules::MIXED, out)
}

/// Writes `dfa` as one tool reads it. OpenFst also needs the table of [`write_symbols`].
///
/// # Errors
/// [`io::ErrorKind::InvalidInput`], before anything is written, if the tool has no label for some letter. Or if
/// `out` fails.
pub fn write_att_for(dfa: &Dfa, dialect: Dialect, out: impl Write) -> io::Result<()> {
    // Names are free where labels are numbered, and these are the table's.
    let rules = Some(dialect.rules()).filter(|rules| !rules.has_numbered_labels).unwrap_or(Rules::MIXED);
    match dfa.alphabet().letters().find(|&letter| label::of_letter(letter, &rules).is_none()) {
        Some(letter) => {
            let cause = format!("the AT&T text of {dialect} has no label for the letter {letter:?}");
            Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
        }
        None => write(dfa, &rules, out),
    }
}

fn write(dfa: &Dfa, rules: &Rules, mut out: impl Write) -> io::Result<()> {
    let [arc_end, final_end] = rules.line_ends;
    for state in dfa.states() {
        for step in dfa.transitions(state) {
            for label in step.letters.letters().map(|letter| label_of(letter, rules)) {
                writeln!(out, "{state}\t{}\t{label}\t{label}{arc_end}", step.target)?;
            }
        }
        if dfa.is_final(state) {
            writeln!(out, "{state}{final_end}")?;
        }
    }
    Ok(())
}

/// Writes the symbol table that OpenFst needs for the output of [`write_att`].
///
/// A letter's number is its code point, so tables of different languages agree. U+0000 has 1114112, since 0 is
/// epsilon.
///
/// # Errors
/// If `out` fails.
pub fn write_symbols(dfa: &Dfa, mut out: impl Write) -> io::Result<()> {
    writeln!(out, "{EPSILON}\t0")?;
    dfa.alphabet().letters().try_for_each(|letter| {
        let number = if letter == '\0' { u32::from(char::MAX) + 1 } else { letter.into() };
        writeln!(out, "{}\t{number}", label_of(letter, &Rules::MIXED))
    })
}

fn label_of(letter: char, rules: &Rules) -> String {
    label::of_letter(letter, rules).expect("the rules name any letter, or the alphabet was checked")
}
