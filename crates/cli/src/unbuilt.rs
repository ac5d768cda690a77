//! The output of `words` and `edits` for a language whose DFA does not fit.

use std::io::Write;
use std::time::{Duration, Instant};

use automata::{LetterSet, ShortlexWords};
use enumerator::Script;

use crate::failure::Failure;
use crate::output::{self, Output, WordStyle};

/// Words can be slow to come, and then should not wait in the buffer.
const FLUSH_INTERVAL: Duration = Duration::from_millis(100);

pub(crate) struct Unbuilt {
    pub(crate) words: ShortlexWords,
    pub(crate) letters: LetterSet,
    pub(crate) skip: u64,
    pub(crate) limit: Option<u64>,
}

impl Unbuilt {
    pub(crate) fn write_words(self, style: WordStyle) -> Result<(), Failure> {
        style.warn_if_ambiguous(|letter| self.letters.contains(letter));
        self.write(|words, out| Ok(words.next_word()?.map(|word| style.write(word, out)).transpose()?))
    }

    pub(crate) fn write_scripts(self, is_json: bool) -> Result<(), Failure> {
        self.write(|words, out| {
            let Some((pop_right, pushed)) = words.next_edit()? else { return Ok(None) };
            if is_json {
                let pushed = serde_json::Value::from(pushed);
                let pops = format_args!(r#""part":0,"pop_left":0,"pop_right":{pop_right}"#);
                writeln!(out, r#"{{{pops},"push_left":"","push_right":{pushed}}}"#)?;
            } else {
                let push_right: Vec<char> = pushed.chars().collect();
                writeln!(out, "{}", Script { pop_right, push_right: &push_right, ..Script::default() })?;
            }
            Ok(Some(()))
        })
    }

    /// `write_next` gives `None` after the last word.
    fn write(
        mut self,
        write_next: impl Fn(&mut ShortlexWords, &mut Output) -> Result<Option<()>, Failure>,
    ) -> Result<(), Failure> {
        for _ in 0..self.skip {
            self.words.next_word()?;
        }
        let (mut out, mut flushed_at) = (output::stdout(), Instant::now());
        for _ in 0..self.limit.unwrap_or(u64::MAX) {
            if write_next(&mut self.words, &mut out)?.is_none() {
                break;
            }
            if flushed_at.elapsed() >= FLUSH_INTERVAL {
                out.flush()?;
                flushed_at = Instant::now();
            }
        }
        Ok(out.flush()?)
    }
}
