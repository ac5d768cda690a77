use std::io::Write;

use language::automata::quoted;
use language::{Language, Lengths};

use crate::failure::Failure;
use crate::input;
use crate::options::{LanguageArgs, LengthArgs};
use crate::output::{self, Output, WordStyle};
use crate::wording::{say, warn};

/// Print the lines of input that are in the language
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
    language: LanguageArgs,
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
        let (language, lengths) = (self.language.load_in_full()?, self.lengths.get());
        let (mut matcher, mut out, mut has_printed) = (language.matcher(lengths)?, output::stdout(), false);
        if self.explain || self.style.terminator().is_none() {
            input::for_each_word(self.style, &language, &mut out, |word, line, out| {
                let is_word = matcher.accepts(word)?;
                warn(&matcher.take_note(), None);
                has_printed |= is_word != self.invert;
                match is_word {
                    false if self.explain => self.explain(word, line, &language, lengths, out),
                    _ if is_word != self.invert => Ok(self.style.write(word, out)?),
                    _ => Ok(()),
                }
            })?;
        } else {
            input::for_each_chunk(self.style.terminator(), language.budget(), &mut out, |chunk, out| {
                let mut written = Ok(());
                matcher.for_each_line(chunk.text, chunk.terminator, !self.invert, |line| {
                    has_printed = true;
                    if written.is_ok() {
                        written = self.style.write(line, out);
                    }
                })?;
                warn(&matcher.take_note(), None);
                Ok(written?)
            })?;
        }
        if has_printed { Ok(()) } else { Err(Failure::quiet_no()) }
    }

    fn explain(
        &self,
        word: &str,
        line: u64,
        language: &Language,
        lengths: Lengths,
        out: &mut Output,
    ) -> Result<(), Failure> {
        let (position, reason) = match language.mismatch(word)? {
            Some(mismatch) => (mismatch.position + 1, mismatch.to_string()),
            None => wrong_length(word.chars().count(), lengths),
        };
        if !self.invert {
            // On a terminal, the two streams then keep the order of the lines.
            out.flush()?;
            say(&format!("line {line}"), format!("{} fails {reason}", quoted(word)));
            return Ok(());
        }
        let explained = Explained { word, line, position, reason };
        Ok(self.style.write_with(word, &explained.reason, &explained, out)?)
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
