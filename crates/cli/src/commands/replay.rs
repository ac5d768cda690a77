use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Read, Write};

use encoding_rs_io::DecodeReaderBytesBuilder;
use enumerator::{ScriptBuf, Word};
use serde_json::value::RawValue;

use crate::failure::Failure;
use crate::options::MemoryArg;
use crate::output::{self, Output, WordStyle};

/// Apply the scripts on standard input, and list the words that they give
#[derive(clap::Args)]
#[command(after_help = "Scripts may be in either form that `wordwalk edits` writes.

Examples:
  wordwalk edits 'a*b*' --limit 10 | wordwalk replay")]
pub(super) struct Replay {
    #[command(flatten)]
    memory: MemoryArg,
    #[command(flatten)]
    style: WordStyle,
}

/// A byte of a line is held as itself, and as a letter of a script.
type LineByte = (u8, char);
/// A letter is held in a word, and as UTF-8 when the word is written.
type Letter = (char, [u8; char::MAX_LEN_UTF8]);
/// Vectors and tables grow by doubling.
const GROWTH: usize = 2;

#[derive(serde::Deserialize)]
struct JsonScript<'a> {
    #[serde(borrow)]
    part: &'a RawValue,
    pop_left: usize,
    pop_right: usize,
    push_left: String,
    push_right: String,
}

impl Replay {
    pub(super) fn run(self) -> Result<(), Failure> {
        let mut out = output::stdout();
        let outcome = self.replay(&mut out);
        out.flush()?;
        outcome
    }

    fn replay(&self, out: &mut Output) -> Result<(), Failure> {
        // Some shells save redirected output as UTF-16.
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(io::stdin());
        let mut input = Lines { input: BufReader::with_capacity(1 << 16, decoded), follows_cr: false };
        let (budget, mut words): (_, HashMap<String, Word>) = (self.memory.budget(), HashMap::new());
        let (mut meter, longest_line) =
            (budget.meter("replaying the scripts"), budget.max_memory() / (GROWTH * size_of::<LineByte>()));
        let (mut bytes, mut text, mut has_warned) = (Vec::new(), String::new(), false);
        for number in 1_u64.. {
            let placed = |failure: Failure| failure.at(format!("standard input, line {number}"));
            let fault = |cause: String| placed(Failure::bad(cause));
            if input.may_wait() {
                out.flush()?;
            }
            if !input.next(&mut bytes, longest_line).map_err(|error| fault(error.to_string()))? {
                break;
            }
            meter.check_room::<LineByte>(GROWTH * bytes.len()).map_err(|over| placed(over.into()))?;
            let line = str::from_utf8(&bytes).map_err(|_| fault("the text is not valid UTF-8".to_owned()))?;
            if line.trim_ascii().is_empty() {
                continue;
            }
            let (part, script) = parse(line).map_err(fault)?;
            let word = match words.get_mut(part) {
                Some(word) => word,
                None => {
                    meter
                        .hold::<u8>(GROWTH * size_of::<(String, Word)>() + part.len())
                        .map_err(|over| placed(over.into()))?;
                    words.entry(part.to_owned()).or_default()
                }
            };
            let length = word.len();
            word.apply(script.as_script()).map_err(|error| fault(error.to_string()))?;
            meter.release::<Letter>(GROWTH * length);
            meter.hold::<Letter>(GROWTH * word.len()).map_err(|over| placed(over.into()))?;
            has_warned = has_warned
                || self.style.warn_if_ambiguous(|letter| {
                    script.push_left.contains(&letter) || script.push_right.contains(&letter)
                });
            text.clear();
            text.extend(word.letters());
            self.style.write(&text, out)?;
        }
        Ok(())
    }
}

/// Lines that end in LF, CRLF or CR. Each is given as soon as it has ended, since the writer may be waiting.
struct Lines<R> {
    input: BufReader<R>,
    /// Whether the last line ended in CR, so that an LF now belongs to it.
    follows_cr: bool,
}

impl<R: Read> Lines<R> {
    /// Whether the next line is not all there yet.
    fn may_wait(&self) -> bool {
        let buffer = self.input.buffer();
        line_end(&buffer[self.leftover(buffer)..]).is_none()
    }

    fn leftover(&self, buffer: &[u8]) -> usize {
        usize::from(self.follows_cr && buffer.starts_with(b"\n"))
    }

    /// Puts the next line into `line`, if there is one. It gives up on a line that has passed `longest` bytes.
    fn next(&mut self, line: &mut Vec<u8>, longest: usize) -> io::Result<bool> {
        line.clear();
        while line.len() <= longest && !self.input.fill_buf()?.is_empty() {
            self.input.consume(self.leftover(self.input.buffer()));
            let buffer = self.input.buffer();
            let end = line_end(buffer);
            line.extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
            self.follows_cr = end.is_some_and(|end| buffer[end] == b'\r');
            self.input.consume(end.map_or(buffer.len(), |end| end + 1));
            if end.is_some() {
                return Ok(true);
            }
        }
        Ok(!line.is_empty())
    }
}

fn line_end(bytes: &[u8]) -> Option<usize> {
    bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'))
}

/// A script and its part, as digits without leading zeros since it may be of any size.
fn parse(line: &str) -> Result<(&str, ScriptBuf), String> {
    let (part, script) = if line.trim_ascii_start().starts_with('{') {
        let JsonScript { part, pop_left, pop_right, push_left, push_right } = serde_json::from_str(line)
            .map_err(|error| {
                let cause = error.to_string();
                format!(
                    "{}, at column {}",
                    cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause),
                    error.column()
                )
            })?;
        if !part.get().bytes().all(|byte| byte.is_ascii_digit()) {
            return Err("part must be a whole number".to_owned());
        }
        let [push_left, push_right] = [push_left, push_right].map(|letters| letters.chars().collect());
        (part.get(), ScriptBuf { part: 0, pop_left, pop_right, push_left, push_right })
    } else {
        (
            line.split('\t').next().unwrap_or(line),
            line.parse().map_err(|error: enumerator::ParseScriptError| error.to_string())?,
        )
    };
    Ok((part.trim_start_matches('0'), script))
}
