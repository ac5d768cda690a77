//! Words or scripts as bytes, in chunks that are ready to be written.

use super::search::Search;
use super::start::Way;
use crate::error::Error;

const CHUNK_BYTES: usize = 1 << 16;

/// The [words](crate::Words::lines) or the [scripts](crate::Scripts::lines) of a listing as lines of UTF-8. This is
/// the fastest way to write them.
///
/// ```
/// use language::{Language, Listing};
///
/// let mut lines = Language::new("[ab]c")?.words(&Listing::new())?.lines(b'\n');
/// let mut output = Vec::new();
/// while let Some(chunk) = lines.next_chunk()? {
///     output.extend_from_slice(chunk);
/// }
/// assert_eq!(output, b"ac\nbc\n");
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Debug)]
pub struct Lines(Source);

#[derive(Debug)]
enum Source {
    Engine(Box<enumerator::Lines>),
    Search { search: Box<Search>, form: Form, chunk: Vec<u8> },
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    /// With the byte that ends each.
    Words(u8),
    JsonWords,
    Scripts,
    JsonScripts,
}

impl Lines {
    pub(super) fn of(lines: enumerator::Lines) -> Self {
        Self(Source::Engine(Box::new(lines)))
    }

    pub(super) fn new(way: Way, form: Form) -> Self {
        Self(match (way, form) {
            (Way::Engine(engine), Form::Words(terminator)) => {
                Source::Engine(Box::new(engine.lines(terminator)))
            }
            (Way::Engine(engine), Form::JsonWords) => Source::Engine(Box::new(engine.json_lines())),
            (Way::Engine(engine), Form::Scripts) => Source::Engine(Box::new(engine.script_lines())),
            (Way::Engine(engine), Form::JsonScripts) => Source::Engine(Box::new(engine.json_script_lines())),
            (Way::Search(search), form) => Source::Search { search, form, chunk: Vec::new() },
        })
    }

    /// How many words, or scripts, the chunks have held so far.
    pub fn word_count(&self) -> u64 {
        match &self.0 {
            Source::Engine(lines) => lines.word_count(),
            Source::Search { search, .. } => search.given,
        }
    }

    /// Lends the next whole lines, or gives `None` after the last.
    ///
    /// # Errors
    /// If the budget runs out. The error comes after all the lines before it, and then again.
    pub fn next_chunk(&mut self) -> Result<Option<&[u8]>, Error> {
        let (search, form, chunk) = match &mut self.0 {
            Source::Engine(lines) => return Ok(lines.next_chunk()?),
            Source::Search { search, form, chunk } => (search, *form, chunk),
        };
        chunk.clear();
        if let Form::Words(terminator) = form {
            return Ok((search.append_lines(chunk, terminator, u64::MAX)? > 0).then_some(chunk));
        }
        // A search can be slow, so the first chunks are short and their words do not wait.
        let last = search.given.saturating_mul(2);
        while search.given <= last && chunk.len() < CHUNK_BYTES {
            match append_line(search, form, chunk) {
                Ok(true) => {}
                Err(error) if chunk.is_empty() => return Err(error),
                Ok(false) | Err(_) => break,
            }
        }
        Ok(Some(&chunk[..]).filter(|chunk| !chunk.is_empty()))
    }
}

/// Appends a script, or a word as JSON. Returns `false` after the last line.
fn append_line(search: &mut Search, form: Form, chunk: &mut Vec<u8>) -> Result<bool, Error> {
    if let Form::Scripts | Form::JsonScripts = form {
        let Some(script) = search.next_script()? else { return Ok(false) };
        let line = if let Form::Scripts = form { script.to_string() } else { script.to_json() };
        chunk.extend(line.bytes().chain([b'\n']));
        return Ok(true);
    }
    let Some(word) = search.next_word()? else { return Ok(false) };
    serde_json::to_writer(&mut *chunk, word).expect("a vector takes any write");
    chunk.push(b'\n');
    Ok(true)
}
