//! Filtering a large file, beside grep.

use std::io::Write;

use anyhow::{Result, ensure};
use tempfile::NamedTempFile;

use crate::inputs;
use crate::process::{Job, Output, side_by_side};
use crate::table::{self, megabytes, number, times};

const BYTES: usize = 1_000_000_000;

pub(crate) fn run() -> Result<()> {
    let (mut file, block) = (NamedTempFile::new()?, block());
    (0..BYTES.div_ceil(block.len())).try_for_each(|_| file.write_all(block.as_bytes()))?;
    let size = file.as_file().metadata()?.len() as f64;
    println!("\nMegabytes a second, from a file of 1 GB to a pipe.");
    table::header(&["pattern", "lines printed", "`match`", "`LC_ALL=C grep -xE`", "ratio", "peak memory"]);
    for pattern in
        [r"[a-z]+@[a-z]+\.(com|org)", "[a-z0-9 :.@-]+", "[0-9]{4}-[0-9]{2}-[0-9]{2} .*", ".*timed out.*"]
    {
        let with_input = |job: Job| {
            let mut shell = Job::new("sh", &["-c", r#"LC_ALL=C exec "$@" < "$0""#]);
            shell.0.extend([file.path().into()].into_iter().chain(job.0));
            Some(shell)
        };
        let jobs = [Job::wordwalk(&["match", pattern])?, Job::new("grep", &["-xE", pattern])];
        let [Some(ours), Some(grep)] = side_by_side(&jobs.map(with_input), Output::Piped)?[..] else {
            unreachable!("both jobs are there")
        };
        ensure!(ours.bytes == grep.bytes, "match printed {} bytes, and grep {}", ours.bytes, grep.bytes);
        table::row(&[
            format!("`{pattern}`"),
            ours.lines.to_string(),
            number(size / ours.seconds / 1e6),
            number(size / grep.seconds / 1e6),
            times(grep.seconds / ours.seconds),
            megabytes(ours.peak_bytes),
        ]);
    }
    Ok(())
}

/// Lines of addresses and of a log, in equal numbers. One in a thousand tells of a timeout.
fn block() -> String {
    let mut rng = fastrand::Rng::with_seed(2);
    let line = |words: &[String]| match rng.u32(..1000) {
        0 => format!("2024-03-09 {} timed out after {}\n", words[0], words[1]),
        1..500 => format!("2024-03-{} 10:{}:07 {}\n", rng.u32(10..32), rng.u32(10..60), words.join(" ")),
        _ => format!("{}@{}.{}\n", words[0], words[1], ["com", "org", "net"][rng.usize(..3)]),
    };
    inputs::words(400_000).chunks(4).map(line).collect()
}
