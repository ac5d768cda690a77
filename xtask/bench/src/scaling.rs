//! How time and memory grow with the automaton, and memory with the word.

use anyhow::{Context, Result};
use itertools::Itertools;

use crate::inputs::{self, Input};
use crate::process::{Job, Measurement, Output, side_by_side};
use crate::table::{self, megabytes, number, times};

/// A number from `analyze --json` on the language that `arguments` give.
fn analyzed(arguments: &[&str], key: &str) -> Result<u64> {
    let json: serde_json::Value =
        serde_json::from_str(&Job::wordwalk(&[&["analyze", "--json"], arguments].concat())?.text()?)?;
    json[key].as_u64().with_context(|| format!("analyze gave no {key}"))
}

/// The states of a language, and `analyze` followed by the first script.
fn start_up(format: &str, content: &str) -> Result<(u64, Measurement)> {
    let input = Input::new(content)?;
    let language = ["--file", input.path(), "--format", format];
    let run = |command: &[&str]| Job::wordwalk(&[command, &language].concat())?.median(Output::Discarded);
    let (analyze, first) = (run(&["analyze"])?, run(&["edits", "--limit", "1"])?);
    let both = Measurement {
        seconds: analyze.seconds + first.seconds,
        peak_bytes: analyze.peak_bytes.max(first.peak_bytes),
        ..first
    };
    Ok((analyzed(&language, "states")?, both))
}

pub(crate) fn run() -> Result<()> {
    // Each anchor loops on a different word of the same two letters, so no pair can be ruled out unsearched.
    let classes = |count: u32| {
        (0..count)
            .filter_map(|index| Some(format!("{}(a{index:010b})*", char::from_u32(0x4E00 + index)?)))
            .join("|")
    };
    let cases = [
        ("a chain of loops", "regex", ["(a*b){9999}", "(a*b){99999}"].map(String::from)),
        ("one big cycle", "regex", ["(a{10000})*", "(a{100000})*"].map(String::from)),
        ("a word list", "list", [2430, 37_000].map(|count| inputs::words(count).join("\n"))),
        ("100 and 1,000 anchors in separate classes", "regex", [100, 1000].map(classes)),
    ];
    table::header(&[
        "`analyze` and the first script",
        "states",
        "milliseconds",
        "growth",
        "peak memory",
        "growth",
    ]);
    for (name, format, [small, large]) in cases {
        let ((few, small), (many, large)) = (start_up(format, &small)?, start_up(format, &large)?);
        table::row(&[
            name.to_owned(),
            format!("{few} → {many}"),
            format!("{} → {}", number(1e3 * small.seconds), number(1e3 * large.seconds)),
            times(large.seconds / small.seconds),
            format!("{} → {}", megabytes(small.peak_bytes), megabytes(large.peak_bytes)),
            times(large.peak_bytes as f64 / small.peak_bytes as f64),
        ]);
    }
    filters()
}

fn filters() -> Result<()> {
    let input = Input::new(&inputs::words(1_000_000).join("\n"))?;
    let words = |filter: &[&str]| {
        Job::wordwalk(&[&["words", "--file", input.path(), "--format", "list"], filter].concat())
    };
    table::header(&["`words` of a list of a million", "seconds", "unfiltered", "ratio"]);
    for filter in
        [["--not", ".*q.*"], ["--not", ".*(th|ch).{3}"], ["--and", ".{6,10}"], ["--alphabet", "a-y"]]
    {
        let [Some(filtered), Some(whole)] =
            side_by_side(&[Some(words(&filter)?), Some(words(&[])?)], Output::Discarded)?[..]
        else {
            unreachable!("both jobs are there");
        };
        table::row(&[
            format!("`{}`", filter.join(" ")),
            number(filtered.seconds),
            number(whole.seconds),
            times(filtered.seconds / whole.seconds),
        ]);
    }
    Ok(())
}

pub(crate) fn memory() -> Result<()> {
    const LENGTH: u64 = 5_000_000;
    table::header(&[
        "`edits` of all the words of 5,000,000 letters",
        "anchors",
        "peak memory",
        "bytes a letter for each anchor",
    ]);
    for (pattern, anchors) in [("a*b*", 1), ("a*b*|b*a*", 2), ("ac*a*|bd*a*", 2)] {
        let length = LENGTH.to_string();
        let peak = Job::wordwalk(&["edits", pattern, "--min-length", &length, "--max-length", &length])?
            .once(Output::Discarded)?
            .peak_bytes;
        table::row(&[
            format!("`{pattern}`"),
            anchors.to_string(),
            megabytes(peak),
            number(peak as f64 / (LENGTH * anchors) as f64),
        ]);
    }
    Ok(())
}
