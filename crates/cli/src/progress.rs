//! A progress bar, for output that the user cannot see.

use std::io::{self, IsTerminal};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar on standard error if that is a terminal, standard output is not, and `total` is known. Otherwise a
/// hidden one. It clears itself when dropped.
pub(crate) fn bar(total: impl FnOnce() -> Option<u64>) -> ProgressBar {
    let is_wanted = io::stderr().is_terminal() && !io::stdout().is_terminal();
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% of {human_len} words, {eta} left");
    match (is_wanted.then(total).flatten(), style) {
        (Some(total), Ok(style)) => {
            ProgressBar::new(total).with_style(style).with_finish(ProgressFinish::AndClear)
        }
        _ => ProgressBar::hidden(),
    }
}
