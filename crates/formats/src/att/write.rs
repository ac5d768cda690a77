//! Writing AT&T text.

use std::io::{self, Write};

use automata::Dfa;

use super::label::{self, EPSILON};

/// Writes `dfa` in four columns, one line for each letter of each transition. The empty language has no lines.
pub fn write_att(dfa: &Dfa, mut out: impl Write) -> io::Result<()> {
    for state in dfa.states() {
        for step in dfa.transitions(state) {
            for label in step.letters.letters().map(label::of_letter) {
                writeln!(out, "{state}\t{}\t{label}\t{label}", step.target)?;
            }
        }
        if dfa.is_final(state) {
            writeln!(out, "{state}")?;
        }
    }
    Ok(())
}

/// Writes the symbol table that OpenFst needs for the output of [`write_att`].
///
/// A letter's number is its code point, so tables of different languages agree. U+0000 has 1114112, since 0 is
/// epsilon.
pub fn write_symbols(dfa: &Dfa, mut out: impl Write) -> io::Result<()> {
    writeln!(out, "{EPSILON}\t0")?;
    dfa.alphabet().letters().try_for_each(|letter| {
        let number = if letter == '\0' { u32::from(char::MAX) + 1 } else { letter.into() };
        writeln!(out, "{}\t{number}", label::of_letter(letter))
    })
}
