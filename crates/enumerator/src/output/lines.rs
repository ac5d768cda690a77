//! Words or scripts as bytes, in chunks that are ready to be written.

use std::fmt;

use automata::BigUint;

use super::chunk::Chunk;
use super::scripts::ScriptPrinter;
use super::spelling::{LetterWidths, Spelling};
use super::stencil::LineStyle;
use super::words::WordPrinter;
use crate::blocks::Playback;
use crate::turns::Driver;
use crate::{Error, Script};

/// A chunk ends after this many steps at the latest, so that a slow engine's words do not wait for a full one.
pub(crate) const CHUNK_STEPS: u64 = 1 << 20;

/// The words or the scripts of an [`Enumerator`](crate::Enumerator), or of
/// [`Substitutions`](crate::Substitutions), as lines of UTF-8.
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
    source: Box<dyn Source>,
    chunk: Chunk,
    failure: Option<Error>,
}

/// What prints the lines.
pub(crate) trait Source: Send + Sync {
    /// Adds lines until the chunk is full, [`CHUNK_STEPS`] have been taken, or the words run out.
    fn fill(&mut self, chunk: &mut Chunk) -> Result<(), Error>;
}

struct Driven {
    driver: Driver,
    printer: Printer,
}

enum Printer {
    Words(Box<WordPrinter>),
    Scripts(ScriptPrinter),
}

impl Lines {
    pub(crate) fn new(source: impl Source + 'static) -> Self {
        Self { source: Box::new(source), chunk: Chunk::default(), failure: None }
    }

    /// Words, which are in quotes if their spelling is JSON.
    pub(crate) fn of_words(
        mut driver: Driver,
        widths: LetterWidths,
        spelling: Spelling,
        terminator: u8,
    ) -> Self {
        let (widest, is_quoted) = (widths.most(spelling), spelling == Spelling::Json);
        let printer = WordPrinter::new(LineStyle { spelling, widest, is_quoted, terminator });
        driver.expect_text(printer.text_size());
        let failure = driver.check_unstarted().err();
        Self { failure, ..Self::new(Driven { driver, printer: Printer::Words(Box::new(printer)) }) }
    }

    pub(crate) fn of_scripts(
        mut driver: Driver,
        widths: LetterWidths,
        is_json: bool,
        part: Option<&BigUint>,
    ) -> Self {
        let printer = ScriptPrinter::new(is_json, part);
        driver.expect_text(printer.text_size(widths));
        Self::new(Driven { driver, printer: Printer::Scripts(printer) })
    }

    /// How many words, or scripts, the chunks have held so far.
    pub fn word_count(&self) -> u64 {
        self.chunk.lines
    }

    /// Lends the next whole lines, or gives `None` after the last.
    ///
    /// # Errors
    /// Those of [`Enumerator::next_script`](crate::Enumerator::next_script), after all the lines before them, and
    /// [`Error::AlreadyStarted`] for words.
    pub fn next_chunk(&mut self) -> Result<Option<&[u8]>, Error> {
        self.chunk.clear();
        if self.failure.is_none() {
            self.failure = self.source.fill(&mut self.chunk).err();
        }
        match (self.chunk.bytes(), &self.failure) {
            ([], Some(failure)) => Err(failure.clone()),
            (bytes, _) => Ok(Some(bytes).filter(|bytes| !bytes.is_empty())),
        }
    }
}

impl Source for Driven {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<(), Error> {
        let Self { driver, printer } = self;
        let deadline = driver.steps() + CHUNK_STEPS;
        loop {
            let part = driver.part();
            driver.play(|playback, limit| printer.play(part, playback, limit, chunk));
            if chunk.missing() == 0 || driver.steps() >= deadline {
                return Ok(());
            }
            let Some(script) = driver.next_in_bulk()? else { return Ok(()) };
            printer.print(script, chunk);
        }
    }
}

impl Printer {
    #[inline(always)]
    fn print(&mut self, script: Script<'_>, chunk: &mut Chunk) {
        match self {
            Self::Words(printer) => printer.print(script, chunk),
            Self::Scripts(printer) => printer.print(script, chunk),
        }
    }

    /// Prints the scripts at hand, until `limit` are done or the chunk is full.
    #[inline]
    fn play(&mut self, part: usize, playback: &mut Playback, limit: usize, chunk: &mut Chunk) {
        let last = chunk.lines + limit as u64;
        while chunk.lines < last && chunk.missing() > 0 {
            let limit = (last - chunk.lines) as usize;
            let has_printed = match self {
                Self::Words(printer) => printer.print_block(part, playback, limit, chunk),
                Self::Scripts(printer) => printer.print_block(part, playback, limit, chunk),
            };
            if !has_printed {
                self.print(playback.next(part), chunk);
            }
        }
    }
}

impl fmt::Debug for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").field("word_count", &self.word_count()).finish_non_exhaustive()
    }
}
