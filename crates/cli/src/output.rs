//! Standard output, and words on it.

use std::io::{self, BufWriter, Write};

use automata::Dfa;
use enumerator::Lines;

use crate::failure::{Failure, note};
use crate::progress::Progress;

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
    // A larger pipe wakes its reader less often. On anything but a pipe this fails, harmlessly.
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(&descriptor, 1 << 20);
    Box::new(std::fs::File::from(descriptor))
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
        note("warning", warning);
        true
    }

    /// Warns if a word of `dfa` may hold the terminator.
    pub(crate) fn check(self, dfa: &Dfa) {
        self.warn_if_ambiguous(|letter| dfa.edges().any(|(_, step)| step.letters.contains(letter)));
    }
}
