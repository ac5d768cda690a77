//! Signals that would kill the process in the middle of a file, turned into errors.

use std::ffi::c_int;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::signal;
use signal_hook::flag;

/// Makes a write past the limit on file size fail like any other.
pub(crate) fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = flag::register(signal::SIGXFSZ, Arc::default());
}

static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let is_interrupted = Arc::default();
    for &signal in INTERRUPTS.iter().filter(|&&signal| !is_ignored(signal)) {
        // A second signal kills as usual.
        let _ = flag::register_conditional_default(signal, Arc::clone(&is_interrupted));
        let _ = flag::register(signal, Arc::clone(&is_interrupted));
    }
    is_interrupted
});

#[cfg(unix)]
const INTERRUPTS: &[c_int] = &[signal::SIGINT, signal::SIGTERM, signal::SIGHUP, signal::SIGQUIT];
#[cfg(not(unix))]
const INTERRUPTS: &[c_int] = &[signal::SIGINT, signal::SIGTERM];

/// Whether the process was started to outlive this signal, as under `nohup`. A handler would undo that.
fn is_ignored(signal: c_int) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    // Where the system does not tell, `nohup` still shows: it leaves no terminal. SIGHUP is 1 everywhere.
    mask.map_or(signal == 1 && !io::stderr().is_terminal(), |mask| mask >> (signal - 1) & 1 == 1)
}

/// From now on, a signal that asks the process to end makes every [`Interruptible`] fail instead.
pub(crate) fn catch_interrupts() {
    LazyLock::force(&IS_INTERRUPTED);
}

/// A writer that fails after Ctrl-C and the like, so that its file can be removed on the way out.
pub(crate) struct Interruptible<W>(pub(crate) W);

impl<W: Write> Write for Interruptible<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if IS_INTERRUPTED.load(Ordering::Relaxed) {
            Err(io::Error::other("interrupted"))
        } else {
            self.0.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
