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

/// A byte of a line is held as itself, in a script and in a word, each with room to grow.
type LineByteCost = [u8; 16];
/// A letter is held in a word with room to grow, and as text.
type LetterCost = [u8; 12];
type PartCost = [u8; 256];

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
        let mut input = BufReader::with_capacity(1 << 16, decoded);
        let (budget, mut words): (_, HashMap<String, Word>) = (self.memory.budget(), HashMap::new());
        let (mut meter, longest_line) = (
            budget.meter("replaying the scripts"),
            (budget.max_memory() / size_of::<LineByteCost>()) as u64 + 1,
        );
        let (mut bytes, mut text, mut has_warned) = (Vec::new(), String::new(), false);
        for number in 1_u64.. {
            let placed = |failure: Failure| failure.at(format!("standard input, line {number}"));
            let fault = |cause: String| placed(Failure::bad(cause));
            if !input.buffer().contains(&b'\n') {
                out.flush()?;
            }
            bytes.clear();
            if input
                .by_ref()
                .take(longest_line)
                .read_until(b'\n', &mut bytes)
                .map_err(|error| fault(error.to_string()))?
                == 0
            {
                break;
            }
            meter.check_room::<LineByteCost>(bytes.len()).map_err(|over| placed(over.into()))?;
            let line = str::from_utf8(&bytes).map_err(|_| fault("the text is not valid UTF-8".to_owned()))?;
            let line = line.trim_end_matches(['\n', '\r']);
            if line.trim_ascii().is_empty() {
                continue;
            }
            let (part, script) = parse(line).map_err(fault)?;
            let word = match words.get_mut(part) {
                Some(word) => word,
                None => {
                    meter.hold::<PartCost>(1 + part.len() / 128).map_err(|over| placed(over.into()))?;
                    words.entry(part.to_owned()).or_default()
                }
            };
            let length = word.len();
            word.apply(script.as_script()).map_err(|error| fault(error.to_string()))?;
            meter.release::<LetterCost>(length);
            meter.hold::<LetterCost>(word.len()).map_err(|over| placed(over.into()))?;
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
