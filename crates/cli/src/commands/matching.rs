use std::io::{self, Write};

use automata::{Dfa, Lengths};
use cases::Matcher;

use crate::failure::{Failure, note};
use crate::input;
use crate::options::{Language, LengthArgs};
use crate::output::{self, Output, WordStyle};
use crate::prose::quoted;

/// Print the lines of standard input that are in the language
#[derive(clap::Args)]
#[command(after_help = r"The pattern has its full meaning: . and \w are not held to printable ASCII.
With --null the input's words end with a zero byte. With --json they are JSON strings if the first one is.
The exit status is 1 if nothing is printed.

Examples:
  printf '12\nx\n' | wordwalk match '[0-9]+'
  echo 24:00 | wordwalk match '([01][0-9]|2[0-3]):[0-5][0-9]' --invert --explain")]
pub(super) struct Match {
    /// Print the lines that are not in the language
    #[arg(long, short = 'v')]
    invert: bool,
    /// Say where each other line fails: beside it with --invert, and else on standard error
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    style: WordStyle,
}

#[derive(serde::Serialize)]
struct Explained<'a> {
    word: &'a str,
    line: u64,
    position: usize,
    reason: String,
}

impl Match {
    pub(super) fn run(self) -> Result<(), Failure> {
        input::reserve_for_words(&self.language)?;
        let budget = self.language.budget();
        let dfa = self.language.load_full()?.0;
        let matcher = Matcher::new(&dfa).lengths(self.lengths);
        let (mut out, mut has_printed) = (output::stdout(), false);
        if self.explain || self.style.terminator().is_none() {
            input::for_each_word(self.style, &dfa, &budget, &mut out, |word, line, out| {
                let is_word = matcher.accepts(word);
                has_printed |= is_word != self.invert;
                Ok(self.report(word, is_word, line, &dfa, out)?)
            })?;
        } else {
            input::for_each_chunk(self.style, &budget, &mut out, |chunk, out| {
                let mut outcome = Ok(());
                matcher.for_each_line(chunk.text, chunk.terminator, !self.invert, |line| {
                    has_printed = true;
                    if outcome.is_ok() {
                        outcome = self.style.write(line, out);
                    }
                });
                Ok(outcome?)
            })?;
        }
        if has_printed { Ok(()) } else { Err(Failure::quiet_no()) }
    }

    fn report(&self, word: &str, is_word: bool, line: u64, dfa: &Dfa, out: &mut Output) -> io::Result<()> {
        if self.explain && !is_word {
            self.explain(word, line, dfa, out)
        } else if is_word != self.invert {
            self.style.write(word, out)
        } else {
            Ok(())
        }
    }

    fn explain(&self, word: &str, line: u64, dfa: &Dfa, out: &mut Output) -> io::Result<()> {
        let (position, reason) = match dfa.mismatch(word) {
            Some(mismatch) => (mismatch.position + 1, mismatch.to_string()),
            None => wrong_length(word.chars().count(), self.lengths.into()),
        };
        if !self.invert {
            // On a terminal, the two streams then keep the order of the lines.
            out.flush()?;
            note(&format!("line {line}"), format!("{} fails {reason}", quoted(word)));
            return Ok(());
        }
        let explained = Explained { word, line, position, reason };
        self.style.write_with(word, &explained.reason, &explained, out)
    }
}

/// The place, from 1, and the reason for a word of the language that only the length options rule out.
fn wrong_length(length: usize, lengths: Lengths) -> (usize, String) {
    let (position, cause) = match lengths.max {
        Some(max) if max < length => (max + 1, "it is longer than --max-length"),
        _ => (length + 1, "it is shorter than --min-length"),
    };
    (position, format!("at character {position}: {cause}"))
}
