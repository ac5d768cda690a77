//! Writing JFLAP's XML.

use std::fmt;
use std::io::{self, Write};

use automata::Dfa;

/// The distance between neighbouring states, whose radius JFLAP draws as 20.
const SPACING: usize = 140;

/// Writes `dfa` as a finite automaton of JFLAP 7, with its states in columns by their distance from the start.
///
/// A range of letters takes one line.
///
/// # Errors
/// If `out` fails.
pub fn write_jflap(dfa: &Dfa, mut out: impl Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#)?;
    writeln!(out, "<structure>\n\t<type>fa</type>\n\t<automaton>")?;
    if dfa.is_empty() {
        write_state(&mut out, 0, (0, 0), false)?;
    }
    let paths = dfa.paths_from(dfa.start());
    let mut heights = vec![0; dfa.state_count()];
    for state in dfa.states() {
        let column = paths.distance(state).unwrap_or(0);
        write_state(&mut out, state.index(), (column, heights[column]), dfa.is_final(state))?;
        heights[column] += 1;
    }
    for (source, step) in dfa.edges() {
        let (first, last) = (Escaped(step.letters.first()), Escaped(step.letters.last()));
        // JFLAP takes any label with a bracket for a range, so the bracket itself must be one. A bare
        // λ or ε would look like the empty word.
        let labels = match step.letters.count() {
            ..=2 if !step.letters.letters().any(|letter| "[λε".contains(letter)) => {
                step.letters.letters().map(|letter| Escaped(letter).to_string()).collect()
            }
            _ => vec![format!("[{first}-{last}]")],
        };
        for label in labels {
            writeln!(
                out,
                "\t\t<transition><from>{source}</from><to>{}</to><read>{label}</read></transition>",
                step.target
            )?;
        }
    }
    writeln!(out, "\t</automaton>\n</structure>")
}

fn write_state(
    out: &mut impl Write,
    id: usize,
    (column, row): (usize, usize),
    is_final: bool,
) -> io::Result<()> {
    // Every other column is set lower, so that a transition across it does not run through its states.
    let (x, y) = (80 + SPACING * column, 80 + SPACING * row + column % 2 * SPACING / 2);
    let marks = [if id == 0 { "<initial/>" } else { "" }, if is_final { "<final/>" } else { "" }].concat();
    writeln!(out, "\t\t<state id=\"{id}\" name=\"q{id}\"><x>{x}.0</x><y>{y}.0</y>{marks}</state>")
}

struct Escaped(char);

impl fmt::Display for Escaped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            letter if letter.is_control() || letter.is_whitespace() => write!(f, "&#{};", u32::from(letter)),
            letter => write!(f, "{letter}"),
        }
    }
}
