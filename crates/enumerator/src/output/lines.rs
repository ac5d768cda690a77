//! Words as bytes, in chunks that are ready to be written.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::stencil::{Stencil, WIDEST, WINDOW};
use super::utf8_word::Utf8Word;
use crate::Error;
use crate::edits::PerPart;
use crate::shared::Driver;
use crate::shared::blocks::Block;

/// A chunk ends once it has this many bytes: few enough to stay in the cache, enough to make a write pay.
const CHUNK_BYTES: usize = 1 << 16;
/// A chunk also ends after this many steps, so that a slow engine's words do not wait for a full one.
const CHUNK_STEPS: u64 = 1 << 20;

/// The words of an [`Enumerator`](crate::Enumerator) as UTF-8, each followed by a terminator.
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
    driver: Driver,
    /// Whether every letter is one byte.
    is_ascii: bool,
    terminator: u8,
    words: PerPart<Utf8Word>,
    /// By the address of the block, which is held so that no other takes its place.
    stencils: FxHashMap<usize, (Arc<Block>, Option<Stencil>)>,
    /// A chunk starts after [`WIDEST`] bytes, into which a stencil may spill.
    buffer: Vec<u8>,
    word_count: u64,
    failure: Option<Error>,
}

impl Lines {
    pub(crate) fn new(driver: Driver, is_ascii: bool, terminator: u8) -> Self {
        Self {
            failure: driver.check_unstarted().err(),
            driver,
            is_ascii,
            terminator,
            words: PerPart::default(),
            stencils: FxHashMap::default(),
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
        let (deadline, is_ascii) = (self.driver.steps() + CHUNK_STEPS, self.is_ascii);
        let mut filled = WIDEST;
        while filled < CHUNK_BYTES && self.failure.is_none() && self.driver.steps() < deadline {
            let script = match self.driver.next_script() {
                Ok(Some(script)) => script,
                Ok(None) => break,
                Err(error) => {
                    self.failure = Some(error);
                    break;
                }
            };
            let part = script.part;
            self.words.of(part).apply(script, is_ascii);
            filled = self.write_word(part, filled);
            filled = self.write_block(part, filled);
        }
        match &self.failure {
            Some(failure) if filled == WIDEST => Err(failure.clone()),
            _ => Ok((filled > WIDEST).then(|| &self.buffer[WIDEST..filled])),
        }
    }

    #[inline]
    fn write_word(&mut self, part: usize, start: usize) -> usize {
        let word = self.words.of(part).bytes();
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
    fn write_block(&mut self, part: usize, start: usize) -> usize {
        self.driver.play(|playback, limit| {
            let Some(block) = playback.untouched().filter(|block| block.changes.len() == limit) else {
                return start;
            };
            let entry = self.stencils.entry(Arc::as_ptr(block).addr());
            let (_, Some(stencil)) = entry.or_insert_with(|| (Arc::clone(block), Stencil::new(block))) else {
                return start;
            };
            // A stencil starts each line with the terminator of the line before.
            let window = &mut self.buffer[start - 1 - WIDEST..];
            let Some(last) =
                stencil.print(self.words.of(part).bytes(), playback.head_and_pad(), self.terminator, window)
            else {
                return start;
            };
            window[last.end] = self.terminator;
            self.words.of(part).set(&window[last.clone()]);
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
