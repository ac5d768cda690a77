//! Words as bytes, in chunks that are ready to be written.

mod stencil;
mod utf8_word;

use std::fmt;

use rustc_hash::FxHashMap;

pub(crate) use self::stencil::Stencil;
use self::stencil::{WIDEST, WINDOW};
use self::utf8_word::Utf8Word;
use crate::{Engine, Enumerator, Error};

/// A chunk ends once it has this many bytes: few enough to stay in the cache, enough to make a write pay.
const CHUNK_BYTES: usize = 1 << 16;
/// A chunk also ends after this many steps, so that a slow engine's words do not wait for a full one.
const CHUNK_STEPS: u64 = 1 << 20;

/// The words of an [`Enumerator`] as UTF-8, each followed by a terminator.
///
/// ```
/// use std::io::Write;
///
/// let mut lines = enumerator::Enumerator::from_pattern("[ab]c")?.lines(b'\n');
/// let mut output = Vec::new();
/// while let Some(chunk) = lines.next_chunk()? {
///     output.write_all(chunk)?;
/// }
/// assert_eq!(output, b"ac\nbc\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Lines {
    enumerator: Enumerator,
    terminator: u8,
    /// The word of `part`. The other parts' words are `parked`.
    word: Utf8Word,
    part: usize,
    parked: FxHashMap<usize, Utf8Word>,
    /// A chunk starts after [`WIDEST`] bytes, into which a stencil may spill.
    buffer: Vec<u8>,
    word_count: u64,
    failure: Option<Error>,
}

impl Lines {
    pub(crate) fn new(enumerator: Enumerator, terminator: u8) -> Self {
        Self {
            failure: enumerator.check_unstarted().err(),
            enumerator,
            terminator,
            word: Utf8Word::default(),
            part: 0,
            parked: FxHashMap::default(),
            buffer: vec![0; 2 * CHUNK_BYTES + WINDOW],
            word_count: 0,
        }
    }

    /// How many words the chunks have held so far.
    pub fn word_count(&self) -> u64 {
        self.word_count
    }

    /// Lends the next whole words, or gives `None` after the last. An error comes after all the words before it.
    pub fn next_chunk(&mut self) -> Result<Option<&[u8]>, Error> {
        let (deadline, is_ascii) = (self.enumerator.steps() + CHUNK_STEPS, self.enumerator.is_ascii());
        let mut filled = WIDEST;
        while filled < CHUNK_BYTES && self.failure.is_none() && self.enumerator.steps() < deadline {
            let script = match self.enumerator.next_script() {
                Ok(Some(script)) => script,
                Ok(None) => break,
                Err(error) => {
                    self.failure = Some(error);
                    break;
                }
            };
            if script.part != self.part {
                let word = self.parked.remove(&script.part).unwrap_or_default();
                self.parked.insert(self.part, std::mem::replace(&mut self.word, word));
                self.part = script.part;
            }
            self.word.apply(script, is_ascii);
            filled = self.write_word(filled);
            filled = self.write_block(filled);
        }
        match &self.failure {
            Some(failure) if filled == WIDEST => Err(failure.clone()),
            _ => Ok((filled > WIDEST).then(|| &self.buffer[WIDEST..filled])),
        }
    }

    #[inline]
    fn write_word(&mut self, start: usize) -> usize {
        let word = self.word.bytes();
        let end = start + word.len();
        if self.buffer.len() <= end + WINDOW {
            self.buffer.resize(end + 1 + WINDOW, 0);
        }
        self.buffer[start..end].copy_from_slice(word);
        self.buffer[end] = self.terminator;
        self.word_count += 1;
        end + 1
    }

    /// If the word just written starts a block, writes all the rest of that at once.
    #[inline]
    fn write_block(&mut self, start: usize) -> usize {
        self.enumerator.play(|playback, limit| {
            let Some(block) = playback.untouched().filter(|block| block.changes.len() == limit) else {
                return start;
            };
            let Some(stencil) = block.stencil.get_or_init(|| Stencil::new(block)) else { return start };
            // A stencil starts each line with the terminator of the line before.
            let window = &mut self.buffer[start - 1 - WIDEST..];
            let Some(last) =
                stencil.print(self.word.bytes(), playback.head_and_pad(), self.terminator, window)
            else {
                return start;
            };
            window[last.end] = self.terminator;
            self.word.set(&window[last.clone()]);
            self.word_count += limit as u64;
            playback.finish();
            start + last.end - WIDEST
        })
    }
}

impl fmt::Debug for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").field("word_count", &self.word_count).finish_non_exhaustive()
    }
}
