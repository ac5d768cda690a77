//! A run's words or scripts as lines.

use automata::OverBudget;

use super::Run;
use crate::output::{CHUNK_STEPS, Chunk, LetterWidths, Source, Spelling};
use crate::{Error, Rewrite};

/// A line of up to so many bytes is copied by one store of that width.
const SHORT: usize = 16;

/// Calls `print` for one script after another, until the chunk is full or it gives `false`.
#[inline(always)]
fn fill(
    run: &mut Run,
    chunk: &mut Chunk,
    mut print: impl FnMut(&mut Run, &mut Chunk) -> Result<bool, OverBudget>,
) -> Result<(), Error> {
    let deadline = run.steps() + CHUNK_STEPS;
    while print(run, chunk)? && chunk.missing() > 0 && run.steps() < deadline {}
    Ok(())
}

#[inline]
fn add_line(line: &[u8], chunk: &mut Chunk) {
    chunk.add(1, line.len(), |out| {
        out[..line.len()].copy_from_slice(line);
        line.len()
    });
}

pub(crate) struct WordPrinter {
    run: Run,
    spelling: Spelling,
    terminator: u8,
    /// Whether every letter is its own byte, so that a position of the word is one of the line.
    is_bytewise: bool,
    /// The line of the run's word. It is empty until the first is printed.
    line: Vec<u8>,
}

impl WordPrinter {
    /// Words, which are in quotes if their spelling is JSON.
    pub(crate) fn new(run: Run, widths: LetterWidths, spelling: Spelling, terminator: u8) -> Self {
        Self { run, spelling, terminator, is_bytewise: widths.most(spelling) == 1, line: Vec::new() }
    }
}

impl Source for WordPrinter {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<(), Error> {
        let Self { ref mut run, spelling, terminator, is_bytewise, ref mut line } = *self;
        let quote: &[u8] = if spelling == Spelling::Json { b"\"" } else { b"" };
        fill(run, chunk, |run, chunk| {
            match run.next_script()? {
                None => return Ok(false),
                Some(Rewrite::Replace(replaced)) if is_bytewise && !line.is_empty() => {
                    replaced
                        .iter()
                        .for_each(|&(position, letter)| line[quote.len() + position] = letter as u8);
                }
                Some(_) => {
                    quote.clone_into(line);
                    spelling.append(run.word(), line);
                    line.extend(quote.iter().chain([&terminator]));
                }
            }
            add_line(line, chunk);
            // Long lines would overfill the chunk, and gain nothing.
            if is_bytewise
                && line.len() <= 64 * SHORT
                && let Some((position, letters)) = run.sweep()
            {
                add_variants(line, quote.len() + position, letters.clone(), chunk);
                line[quote.len() + position] = *letters.end();
            }
            Ok(true)
        })
    }
}

/// Adds `line` once for each of `letters`, which takes the place of the byte at `place`.
#[inline]
fn add_variants(line: &[u8], place: usize, letters: impl ExactSizeIterator<Item = u8>, chunk: &mut Chunk) {
    let (count, len) = (letters.len(), line.len());
    let mut short = [0; SHORT];
    let is_short = short.get_mut(..len).map(|short| short.copy_from_slice(line)).is_some();
    chunk.add(count, count * len, |out| {
        for (index, letter) in letters.enumerate() {
            let out = &mut out[index * len..];
            if is_short {
                out[..SHORT].copy_from_slice(&short);
            } else {
                out[..len].copy_from_slice(line);
            }
            out[place] = letter;
        }
        count * len
    });
}

pub(crate) struct ScriptPrinter {
    pub(crate) run: Run,
    pub(crate) is_json: bool,
}

impl Source for ScriptPrinter {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<(), Error> {
        let (mut text, mut json) = (String::new(), Vec::new());
        fill(&mut self.run, chunk, |run, chunk| {
            let Some(script) = run.next_script()? else { return Ok(false) };
            if self.is_json {
                json.clear();
                write_json(script, &mut json);
                add_line(&json, chunk);
            } else {
                text.clear();
                script.write_line(&mut text);
                text.push('\n');
                add_line(text.as_bytes(), chunk);
            }
            Ok(true)
        })
    }
}

fn write_json(script: Rewrite<'_>, line: &mut Vec<u8>) {
    match script {
        Rewrite::Spell(word) => {
            line.extend_from_slice(br#"{"word":""#);
            Spelling::Json.append(word, line);
            line.extend_from_slice(b"\"}\n");
        }
        Rewrite::Replace(replaced) => {
            line.extend_from_slice(br#"{"replace":["#);
            for (index, &(position, letter)) in replaced.iter().enumerate() {
                line.extend_from_slice(if index == 0 { b"[" } else { b",[" });
                line.extend_from_slice(itoa::Buffer::new().format(position).as_bytes());
                line.extend_from_slice(b",\"");
                Spelling::Json.append(&[letter], line);
                line.extend_from_slice(b"\"]");
            }
            line.extend_from_slice(b"]}\n");
        }
    }
}
