//! Filtering a large file, beside grep and ripgrep.

use std::ffi::OsString;
use std::io::Write;

use anyhow::{Result, ensure};
use itertools::Itertools;
use tempfile::NamedTempFile;

use crate::inputs::{self, Input};
use crate::peers;
use crate::process::{Job, Output, side_by_side};
use crate::table::{self, megabytes, number, optional, times};

const BYTES: usize = 1_000_000_000;

pub(crate) fn run() -> Result<()> {
    small_patterns()?;
    keywords()?;
    first_lines()
}

fn small_patterns() -> Result<()> {
    let (mut file, block) = (NamedTempFile::new()?, block());
    (0..BYTES.div_ceil(block.len())).try_for_each(|_| file.write_all(block.as_bytes()))?;
    let size = file.as_file().metadata()?.len() as f64;
    println!("\nMegabytes a second, from a file of 1 GB to a pipe.");
    table::header(&["pattern", "lines printed", "`match`", "`LC_ALL=C grep -xE`", "ratio", "peak memory"]);
    for pattern in
        [r"[a-z]+@[a-z]+\.(com|org)", "[a-z0-9 :.@-]+", "[0-9]{4}-[0-9]{2}-[0-9]{2} .*", ".*timed out.*"]
    {
        let jobs = [Job::wordwalk(&["match", pattern])?, Job::new("grep", &["-xE", pattern])];
        let [Some(ours), Some(grep)] =
            side_by_side(&jobs.map(|job| Some(reading(file.path(), job))), Output::Piped)?[..]
        else {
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

fn keywords() -> Result<()> {
    // No line comes twice, so new states are met all the way.
    let mut rng = fastrand::Rng::with_seed(3);
    let mut word = |shortest| (0..rng.usize(shortest..=9)).map(|_| rng.lowercase()).collect::<String>();
    let text: String = (0..1_950_000).map(|_| (0..8).map(|_| word(2)).join(" ") + "\n").collect();
    let (size, file) = (text.len() as f64, Input::new(&text)?);
    println!("\nMegabytes a second, from 100 MB of random words to a pipe.");
    table::header(&["keywords", "lines printed", "`match --search`", "`rg -f`", "ratio", "peak memory"]);
    for count in [1000, 5000] {
        let keywords = (0..count).map(|_| word(4)).collect_vec();
        let (pattern, list) = (Input::new(&keywords.join("|"))?, Input::new(&keywords.join("\n"))?);
        let ours = Job::wordwalk(&["match", "--search", "--file", pattern.path(), "--format", "regex"])?;
        let jobs = [Some(ours), peers::ripgrep(&["-f", list.path()])];
        let jobs = jobs.map(|job| job.map(|job| reading(file.path(), job)));
        let [Some(ours), theirs] = side_by_side(&jobs, Output::Piped)?[..] else {
            unreachable!("our job is there")
        };
        ensure!(theirs.is_none_or(|theirs| theirs.bytes == ours.bytes), "ripgrep printed other lines");
        table::row(&[
            count.to_string(),
            ours.lines.to_string(),
            number(size / ours.seconds / 1e6),
            optional(theirs.map(|theirs| number(size / theirs.seconds / 1e6))),
            optional(theirs.map(|theirs| times(theirs.seconds / ours.seconds))),
            megabytes(ours.peak_bytes),
        ]);
    }
    Ok(())
}

/// Patterns whose DFA is too large to build, or would be without shared tails.
fn first_lines() -> Result<()> {
    let names = inputs::words(100);
    let hosts = names.iter().map(|name| format!(r".*\.{name}\.com/.*")).join("|");
    table::header(&["one line against", "milliseconds", "against the pattern `.*`"]);
    for (name, pattern, line) in [
        (None, r"(.)\1", "éé".to_owned()),
        (None, r"(\d{3})(\d{3})\1\2", "123456".repeat(2)),
        (Some(r"100 times `.*\.name\.com/.*`"), &hosts, format!("www.{}.com/", names[50])),
        (None, "[ab]*a[ab]{40}", "a".repeat(41)),
    ] {
        let line = Input::new(&line)?;
        let jobs = [Job::wordwalk(&["match", pattern])?, Job::wordwalk(&["match", ".*"])?];
        let [Some(ours), Some(plain)] =
            side_by_side(&jobs.map(|job| Some(reading(line.path(), job))), Output::Piped)?[..]
        else {
            unreachable!("both jobs are there")
        };
        let name = name.map_or_else(|| format!("`{pattern}`"), str::to_owned);
        table::row(&[name, number(1e3 * ours.seconds), times(plain.seconds / ours.seconds)]);
    }
    Ok(())
}

/// The job with a file as its standard input.
fn reading(path: impl Into<OsString>, job: Job) -> Job {
    let mut shell = Job::new("sh", &["-c", r#"LC_ALL=C exec "$@" < "$0""#]);
    shell.0.extend([path.into()].into_iter().chain(job.0));
    shell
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
