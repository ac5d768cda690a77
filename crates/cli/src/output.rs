//! Standard output, and words on it.

use std::io::{self, BufWriter, Write};

use language::Lines;

use crate::failure::Failure;
use crate::progress::Progress;
use crate::wording::say;

pub(crate) type Output = BufWriter<Box<dyn Write>>;

/// Buffered standard output. Writes that are at least as long as its buffer go straight through.
pub(crate) fn stdout() -> Output {
    BufWriter::with_capacity(1 << 15, unbuffered())
}

/// Rust's own `Stdout` searches every write for a line break, and splits it there.
#[cfg(unix)]
fn unbuffered() -> Box<dyn Write> {
    use std::os::fd::AsFd;
    let Ok(descriptor) = io::stdout().as_fd().try_clone_to_owned() else { return Box::new(io::stdout()) };
    Box::new(Widening { file: descriptor.into(), until_wide: Some(WIDE_PIPE_BYTES) })
}

#[cfg(unix)]
const WIDE_PIPE_BYTES: usize = 1 << 20;

/// A larger pipe wakes its reader less often, but counts against the user's quota. So only long output gets one.
#[cfg(unix)]
struct Widening {
    file: std::fs::File,
    until_wide: Option<usize>,
}

#[cfg(unix)]
impl Write for Widening {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        if let Some(left) = self.until_wide {
            self.until_wide = left.checked_sub(written);
            #[cfg(target_os = "linux")]
            if self.until_wide.is_none() {
                // On anything but a pipe this fails, harmlessly.
                let _ = rustix::pipe::fcntl_setpipe_size(&self.file, WIDE_PIPE_BYTES);
            }
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

#[cfg(not(unix))]
fn unbuffered() -> Box<dyn Write> {
    Box::new(io::stdout())
}

/// Writes `text` and a line break to standard output.
pub(crate) fn print_line(text: impl std::fmt::Display) -> io::Result<()> {
    let mut out = stdout();
    writeln!(out, "{text}")?;
    out.flush()
}

/// The outcome of printing an answer whose exit status counts even if nobody reads the text.
pub(crate) fn unless_unread(printed: io::Result<()>) -> io::Result<()> {
    printed.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

/// Writes every chunk to standard output as soon as it is ready.
pub(crate) fn write_lines(mut lines: Lines, progress: &Progress) -> Result<(), Failure> {
    let mut out = unbuffered();
    while let Some(chunk) = lines.next_chunk()? {
        out.write_all(chunk)?;
        out.flush()?;
        progress.set(lines.word_count());
    }
    Ok(())
}

/// How words are set apart.
#[derive(clap::Args, Clone, Copy)]
#[command(next_help_heading = "Output")]
pub(crate) struct WordStyle {
    /// End each word with a zero byte instead of a line break
    #[arg(long, short = '0', conflicts_with = "json")]
    null: bool,
    /// Write each word as a JSON string, one a line
    #[arg(long)]
    json: bool,
}

impl WordStyle {
    /// The byte after each word, if words are written as they are.
    pub(crate) fn terminator(self) -> Option<u8> {
        (!self.json).then_some(if self.null { 0 } else { b'\n' })
    }

    pub(crate) fn write(self, word: &str, out: &mut Output) -> io::Result<()> {
        match self.terminator() {
            Some(_) => out.write_all(word.as_bytes())?,
            None => serde_json::to_writer(&mut *out, word)?,
        }
        out.write_all(&[self.terminator().unwrap_or(b'\n')])
    }

    /// Writes a word, a tab and a remark on it, or under `--json` the object that holds both.
    pub(crate) fn write_with(
        self,
        word: &str,
        remark: &str,
        object: &impl serde::Serialize,
        out: &mut Output,
    ) -> io::Result<()> {
        match self.terminator() {
            Some(_) => write!(out, "{word}\t{remark}")?,
            None => serde_json::to_writer(&mut *out, object)?,
        }
        out.write_all(&[self.terminator().unwrap_or(b'\n')])
    }

    /// Warns if a word may hold the terminator, and tells whether it did.
    pub(crate) fn warn_if_ambiguous(self, may_hold: impl Fn(char) -> bool) -> bool {
        let warning = match self.terminator() {
            Some(b'\n') if may_hold('\n') || may_hold('\r') => {
                "a word can hold a line break; --null and --json keep the words apart"
            }
            Some(0) if may_hold('\0') => "a word can hold a zero byte; --json keeps the words apart",
            _ => return false,
        };
        say("warning", warning);
        true
    }
}
