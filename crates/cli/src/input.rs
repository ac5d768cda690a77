//! Lines of standard input, in the forms that `words` and `edits` write.

use std::io::{self, Read, Write};

use encoding_rs_io::DecodeReaderBytesBuilder;
use language::{Budget, Language};
use memchr::{memchr, memchr_iter, memrchr};

use crate::failure::Failure;
use crate::options::LanguageArgs;
use crate::output::{Output, WordStyle};
use crate::wording::say;

const CHUNK_BYTES: usize = 1 << 17;

/// Whole lines of standard input. Only the input's last line can lack its terminator.
pub(crate) struct Chunk<'a> {
    pub(crate) text: &'a str,
    pub(crate) terminator: u8,
    /// The number of its first line, from 1.
    first_line: u64,
}

impl Chunk<'_> {
    /// Each line with its number.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (u64, &str)> {
        (self.first_line..).zip(self.text.split_terminator(char::from(self.terminator)))
    }
}

/// A place for a message.
pub(crate) fn line_name(number: u64) -> String {
    format!("standard input, line {number}")
}

/// Refuses a language that would use up the standard input.
pub(crate) fn reserve_for_words(language: &LanguageArgs) -> Result<(), Failure> {
    if language.reads_stdin() {
        return Err(Failure::bad("standard input cannot hold both the language and the words")
            .hint("give --file a path"));
    }
    Ok(())
}

/// Hands `take` all of standard input. Memory follows the longest line, and `out` is flushed before each wait.
///
/// Unless the terminator is 0, lines may end in LF, CRLF or CR, and are handed on with LF.
pub(crate) fn for_each_chunk(
    terminator: Option<u8>,
    budget: &Budget,
    out: &mut Output,
    mut take: impl FnMut(&Chunk<'_>, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (terminator, meter) = (terminator.unwrap_or(b'\n'), budget.meter("holding the line"));
    // Some shells save redirected output as UTF-16. No editor saves words between zero bytes, so there a first
    // U+FEFF is a letter.
    let mut input =
        DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(terminator != 0).build(io::stdin());
    let (mut buffer, mut filled, mut first_line, mut follows_cr) = (Vec::new(), 0, 1, false);
    loop {
        let placed = |failure: Failure| failure.at(line_name(first_line));
        meter.check_room::<u8>(filled).map_err(|over| placed(over.into()))?;
        buffer.resize(buffer.len().max(filled + CHUNK_BYTES), 0);
        let read = match input.read(&mut buffer[filled..filled + CHUNK_BYTES]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            outcome => outcome.map_err(|error| placed(Failure::bad(error)))?,
        };
        let kept = if terminator == 0 {
            read
        } else {
            unify_line_ends(&mut buffer[filled..filled + read], &mut follows_cr)
        };
        let last_end = memrchr(terminator, &buffer[filled..filled + kept]).map(|end| filled + end + 1);
        filled += kept;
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

/// Turns CRLF and CR into LF, in place, and returns the new length. A line that ends in CR is whole at once, since
/// its writer may be waiting; `follows_cr` tells the next call to drop an LF that belongs to it.
fn unify_line_ends(bytes: &mut [u8], follows_cr: &mut bool) -> usize {
    let (mut read, mut kept) = (0, 0);
    while read < bytes.len() {
        read += usize::from(std::mem::take(follows_cr) && bytes[read] == b'\n');
        let end = memchr(b'\r', &bytes[read..]).map_or(bytes.len(), |place| {
            (bytes[read + place], *follows_cr) = (b'\n', true);
            read + place + 1
        });
        if kept < read {
            bytes.copy_within(read..end, kept);
        }
        (read, kept) = (end, kept + end - read);
    }
    kept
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
    language: &Language,
    out: &mut Output,
    mut take: impl FnMut(&str, u64, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut is_json = false;
    for_each_chunk(style.terminator(), language.budget(), out, |chunk, out| {
        for (number, line) in chunk.lines() {
            if number == 1 && style.terminator().is_none() {
                is_json = starts_json(line, language)?;
            }
            if !is_json {
                take(line, number, out)?;
            } else if !line.trim_ascii().is_empty() {
                let word: String = serde_json::from_str(line).map_err(|_| {
                    Failure::bad("it is not a JSON string, as line 1 is").at(line_name(number))
                })?;
                take(&word, number, out)?;
            }
        }
        Ok(())
    })
}

fn starts_json(line: &str, language: &Language) -> Result<bool, Failure> {
    let Ok(word) = serde_json::from_str::<String>(line) else { return Ok(false) };
    if language.contains(line)? && !language.contains(&word)? {
        say("warning", "the lines are read as JSON strings; without --json their quotes are letters");
    }
    Ok(true)
}
