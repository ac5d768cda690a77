//! Words on standard input, in the forms that `words` writes.

use std::io::{self, Read, Write};

use automata::{Budget, Dfa};
use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::{memchr_iter, memrchr};

use crate::failure::{Failure, note};
use crate::options::Language;
use crate::output::{Output, WordStyle};

const CHUNK_BYTES: usize = 1 << 17;

/// Whole lines of standard input. Only the input's last line can lack its terminator.
pub(crate) struct Chunk<'a> {
    pub(crate) text: &'a str,
    pub(crate) terminator: u8,
    /// The number of its first line, from 1.
    first_line: u64,
}

/// A place for a message.
pub(crate) fn line_name(number: u64) -> String {
    format!("standard input, line {number}")
}

/// Refuses a language that would use up the standard input.
pub(crate) fn reserve_for_words(language: &Language) -> Result<(), Failure> {
    if language.reads_stdin() {
        return Err(Failure::bad("standard input cannot hold both the language and the words")
            .hint("give --file a path"));
    }
    Ok(())
}

/// Hands `take` all of standard input. Memory follows the longest line, and `out` is flushed before each wait.
pub(crate) fn for_each_chunk(
    style: WordStyle,
    budget: &Budget,
    out: &mut Output,
    mut take: impl FnMut(&Chunk<'_>, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    // Some shells save redirected output as UTF-16.
    let mut input = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(io::stdin());
    let (terminator, meter) = (style.terminator().unwrap_or(b'\n'), budget.meter("holding the line"));
    let (mut buffer, mut filled, mut first_line) = (Vec::new(), 0, 1);
    loop {
        let placed = |failure: Failure| failure.at(line_name(first_line));
        meter.check_room::<u8>(filled).map_err(|over| placed(over.into()))?;
        buffer.resize(buffer.len().max(filled + CHUNK_BYTES), 0);
        let read = match input.read(&mut buffer[filled..filled + CHUNK_BYTES]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            outcome => outcome.map_err(|error| placed(Failure::bad(error)))?,
        };
        let last_end = memrchr(terminator, &buffer[filled..filled + read]).map(|end| filled + end + 1);
        filled += read;
        let Some(end) = last_end.or((read == 0).then_some(filled)) else { continue };
        let text = whole_valid_lines(&buffer[..end], terminator);
        let outcome = take(&Chunk { text, terminator, first_line }, out);
        out.flush()?;
        outcome?;
        first_line += memchr_iter(terminator, text.as_bytes()).count() as u64;
        if text.len() < end {
            return Err(Failure::bad("the text is not valid UTF-8").at(line_name(first_line)));
        }
        if read == 0 {
            return Ok(());
        }
        buffer.copy_within(end..filled, 0);
        filled -= end;
    }
}

/// The lines before the first that is not UTF-8.
fn whole_valid_lines(bytes: &[u8], terminator: u8) -> &str {
    str::from_utf8(bytes).unwrap_or_else(|error| {
        let end = memrchr(terminator, &bytes[..error.valid_up_to()]).map_or(0, |end| end + 1);
        str::from_utf8(&bytes[..end]).expect("it is valid that far")
    })
}

/// Hands `take` each word of standard input, with the number of its line.
///
/// Under `--json`, the lines are JSON strings if the first one is.
pub(crate) fn for_each_word(
    style: WordStyle,
    dfa: &Dfa,
    budget: &Budget,
    out: &mut Output,
    mut take: impl FnMut(&str, u64, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut is_json = false;
    for_each_chunk(style, budget, out, |chunk, out| {
        let lines: &mut dyn Iterator<Item = &str> = match chunk.terminator {
            0 => &mut chunk.text.split_terminator('\0'),
            _ => &mut chunk.text.lines(),
        };
        for (number, line) in (chunk.first_line..).zip(lines) {
            if number == 1 && style.terminator().is_none() {
                is_json = starts_json(line, dfa);
            }
            if is_json {
                let word: String = serde_json::from_str(line).map_err(|_| {
                    Failure::bad("it is not a JSON string, as line 1 is").at(line_name(number))
                })?;
                take(&word, number, out)?;
            } else {
                take(line, number, out)?;
            }
        }
        Ok(())
    })
}

fn starts_json(line: &str, dfa: &Dfa) -> bool {
    let Ok(word) = serde_json::from_str::<String>(line) else { return false };
    if dfa.accepts(line) && !dfa.accepts(&word) {
        note("warning", "the lines are read as JSON strings; without --json their quotes are letters");
    }
    true
}
