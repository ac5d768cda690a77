//! Files of real patterns, each listed in turn, to find the next slow kind.

use std::fs::File;
use std::io::Write;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use automata::{Dfa, excerpt};
use enumerator::{Enumerator, Options};

use crate::process::median;
use crate::table::{self, times};

const WORDS: u64 = 10_000_000;
/// The words of a thin language soon grow long, so a listing also ends after this many bytes.
const MOST_BYTES: u64 = 1 << 30;
const ROUNDS: usize = 3;

/// Each file has a pattern on each line: a JSON string if its name ends in `.jsonl`, and otherwise the line itself.
pub(crate) fn read(files: &[&str]) -> Result<Vec<String>> {
    ensure!(!files.is_empty(), "name the files of patterns, as in: cargo xtask bench patterns FILE…");
    let mut patterns: Vec<String> = Vec::new();
    for file in files {
        let text = std::fs::read_to_string(file).with_context(|| format!("cannot read {file}"))?;
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.is_empty()) {
            let pattern =
                if file.ends_with(".jsonl") { serde_json::from_str(line) } else { Ok(line.to_owned()) };
            patterns.push(pattern.with_context(|| format!("line {number} of {file} is no JSON string"))?);
        }
    }
    Ok(patterns)
}

pub(crate) fn run(files: &[&str]) -> Result<()> {
    let patterns = read(files)?;
    let plain = Dfa::from_pattern("[a-z]{6}")?;
    let (mut ratios, mut refused, mut small) = (Vec::new(), 0, 0);
    for pattern in &patterns {
        match Dfa::from_pattern(pattern).map_err(anyhow::Error::from).and_then(|dfa| ratio(&dfa, &plain)) {
            Ok(Some(ratio)) => ratios.push((ratio, pattern)),
            Ok(None) => small += 1,
            Err(_) => refused += 1,
        }
    }
    ratios.sort_by(|one, other| one.0.total_cmp(&other.0));
    println!(
        "{} patterns: {refused} are refused, and {small} have fewer than {WORDS} words.",
        patterns.len()
    );
    ensure!(!ratios.is_empty(), "no pattern is left to measure");

    table::header(&[&format!("of {} patterns", ratios.len()), "bytes a second against plain"]);
    for (name, place) in [("the median", ratios.len() / 2), ("the 5th percentile", ratios.len() / 20)] {
        table::row(&[name.to_owned(), times(ratios[place].0)]);
    }
    for (ratio, pattern) in ratios.iter().take(5) {
        let (start, mark) = excerpt(pattern);
        table::row(&[format!("`{start}`{mark}"), times(*ratio)]);
    }
    Ok(())
}

/// The rate of `dfa` against that of `plain`, which takes turns with it. `None` if it has too few words.
fn ratio(dfa: &Dfa, plain: &Dfa) -> Result<Option<f64>> {
    let mut ratios: Vec<f64> = Vec::new();
    for _ in 0..ROUNDS {
        let Some(rate) = rate(dfa, WORDS)? else { return Ok(None) };
        // Plain gets enough words to reach its full speed.
        ratios.extend(self::rate(plain, 4 * WORDS)?.map(|plain| rate / plain));
    }
    Ok(median(ratios, |&ratio| ratio))
}

/// Bytes a second from the DFA to `/dev/null`, planning included, if there are so many `words`.
fn rate(dfa: &Dfa, words: u64) -> Result<Option<f64>> {
    let (mut null, start) = (File::options().write(true).open("/dev/null")?, Instant::now());
    let (mut lines, mut bytes) = (Enumerator::new(dfa, &Options::new().limit(words))?.lines(b'\n'), 0);
    while bytes < MOST_BYTES
        && let Some(chunk) = lines.next_chunk()?
    {
        null.write_all(chunk)?;
        bytes += chunk.len() as u64;
    }
    let is_whole = bytes >= MOST_BYTES || lines.word_count() == words;
    Ok(is_whole.then(|| bytes as f64 / start.elapsed().as_secs_f64()))
}
