//! A progress bar, for output that the user cannot see.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

#[derive(clap::Args)]
pub(crate) struct ProgressArg {
    /// Never show a progress bar
    #[arg(long, help_heading = "Output", hide_short_help = true)]
    no_progress: bool,
}

/// A bar that clears itself when dropped, or nothing.
pub(crate) struct Progress {
    bar: Option<ProgressBar>,
    delay: Duration,
}

impl ProgressArg {
    /// Shows a bar on standard error if that is a terminal, standard output is not, and `total` is known.
    pub(crate) fn start(&self, total: impl FnOnce() -> Option<u64>) -> Progress {
        let is_wanted = !self.no_progress && io::stderr().is_terminal() && !io::stdout().is_terminal();
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% of {human_len} words, {eta} left");
        let bar = is_wanted.then(total).flatten().zip(style.ok());
        Progress {
            bar: bar.map(|(total, style)| {
                ProgressBar::new(total).with_style(style).with_finish(ProgressFinish::AndClear)
            }),
            // A pager fills its screen and stops reading well within this time, so it is not drawn over.
            delay: Duration::from_millis(if writes_to_pipe() { 500 } else { 0 }),
        }
    }
}

impl Progress {
    pub(crate) fn set(&self, words: u64) {
        self.bar.iter().filter(|bar| bar.elapsed() >= self.delay).for_each(|bar| bar.set_position(words));
    }
}

#[cfg(unix)]
fn writes_to_pipe() -> bool {
    use std::os::unix::fs::FileTypeExt;
    std::fs::metadata("/dev/stdout").is_ok_and(|output| output.file_type().is_fifo())
}

#[cfg(not(unix))]
fn writes_to_pipe() -> bool {
    true
}
