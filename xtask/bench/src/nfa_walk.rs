//! The walk on an NFA, beside the same language with a shorter memory, whose DFA fits.

use anyhow::{Result, ensure};

use crate::process::{Job, Output, side_by_side};
use crate::table::{self, megabytes, number, times};

const LARGE: &str = "(a|b)*a(a|b){40}";
const SMALL: &str = "(a|b)*a(a|b){12}";
const SCRIPTS: u64 = 100_000_000;

pub(crate) fn run() -> Result<()> {
    let titles =
        ["millions of scripts a second", "against the DFA of `{12}`", "seconds to the first", "peak memory"];
    table::header(&[&[&*format!("`edits '{LARGE}'` from length")], &titles[..]].concat());
    for length in ["0", "1000", "1000000"] {
        let edits = |pattern: &str, limit: u64| {
            Job::wordwalk(&["edits", pattern, "--min-length", length, "--limit", &limit.to_string()])
        };
        ensure!(edits(LARGE, SCRIPTS)?.once(Output::Piped)?.lines == SCRIPTS, "scripts are missing");
        let jobs = [edits(LARGE, SCRIPTS)?, edits(SMALL, SCRIPTS)?, edits(LARGE, 1)?].map(Some);
        let [Some(large), Some(small), Some(first)] = side_by_side(&jobs, Output::Discarded)?[..] else {
            unreachable!("all the jobs are there");
        };
        table::row(&[
            length.to_owned(),
            number(SCRIPTS as f64 / large.seconds / 1e6),
            times(small.seconds / large.seconds),
            number(first.seconds),
            megabytes(large.peak_bytes),
        ]);
    }

    table::header(&["analysis", "parts", "seconds"]);
    let pattern = format!("{LARGE}|c*");
    let job = Job::wordwalk(&["analyze", &pattern, "--json"])?;
    let answer: serde_json::Value = serde_json::from_str(&job.text()?)?;
    let seconds = job.median(Output::Discarded)?.seconds;
    table::row(&[format!("`{pattern}`"), answer["parts"].to_string(), number(seconds)]);
    Ok(())
}
