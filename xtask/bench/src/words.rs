//! Words a second, beside the other generators.

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::peers::{self, Mask};
use crate::process::{Job, Measurement, Output, side_by_side};
use crate::table::{self, megabytes, number, optional, times};

const EMAIL: &str = r"[a-z]+@[a-z]+\.(com|org)";

pub(crate) fn run() -> Result<()> {
    println!("\nMillions of words a second. The baseline only copies and writes as many bytes.");
    table::header(&[
        "work",
        "output",
        "wordwalk",
        "maskprocessor",
        "cracken",
        "baseline",
        "against the faster peer",
        "peak memory",
    ]);
    against_masks(&["[a-z]{6}"], Mask::SIX_LETTERS)?;
    against_masks(&["[a-z]{6}", "--edits", "substitute"], Mask::SIX_LETTERS)?;
    against_masks(&["(a|b)*", "--max-length", "26"], Mask::binary(26))?;
    against_masks(&["(a|b)*", "--max-length", "26", "--order", "shortlex"], Mask::binary(26))?;
    against_foma()
}

fn rate(words: u64, run: &Measurement) -> f64 {
    words as f64 / run.seconds / 1e6
}

fn words(arguments: &[&str]) -> Result<Job> {
    Job::wordwalk(&[&["words"], arguments].concat())
}

fn against_masks(arguments: &[&str], mask: Mask) -> Result<()> {
    let ours = words(arguments)?;
    let Measurement { lines, bytes, .. } = ours.once(Output::Piped)?;
    let empty_word = u64::from(mask.shortest == 1);
    ensure!(lines == mask.words() + empty_word, "{ours:?} gave {lines} words");
    let jobs =
        [Some(ours), mask.maskprocessor(), mask.cracken(), Some(peers::own("--copy", &bytes.to_string())?)];
    for (output, name) in [(Output::Discarded, "/dev/null"), (Output::Piped, "pipe")] {
        let runs = side_by_side(&jobs, output)?;
        for run in runs[1..3].iter().flatten().filter(|_| output == Output::Piped) {
            ensure!(run.lines == mask.words(), "a peer gave {} words, not {}", run.lines, mask.words());
        }
        let rates: Vec<Option<f64>> =
            runs.iter().map(|run| run.as_ref().map(|run| rate(lines, run))).collect();
        let faster_peer = rates[1..3].iter().flatten().copied().reduce(f64::max);
        let mut cells = vec![format!("`{}`", arguments.join(" ")), name.to_owned()];
        cells.extend(rates.iter().map(|rate| optional(rate.map(number))));
        cells.push(optional(rates[0].zip(faster_peer).map(|(ours, theirs)| times(ours / theirs))));
        cells.push(optional(runs[0].map(|run| megabytes(run.peak_bytes))));
        table::row(&cells);
    }
    Ok(())
}

/// foma lists only finite languages, so it gets the words of up to 9 letters: our first 2.8 million.
fn against_foma() -> Result<()> {
    let letter = format!("[{}]", ('a'..='z').join("|"));
    let regex = format!("regex [{letter}+ %@ {letter}+ %. [{{com}}|{{org}}]] & ?^<10;");
    let foma = peers::foma(&["-e", &regex, "-e", "print upper-words > /dev/stdout"]);
    let expected = words(&[EMAIL, "--max-length", "9"])?.once(Output::Piped)?.lines;
    if let Some(lines) = foma.as_ref().map(|foma| foma.once(Output::Piped)).transpose()?.map(|run| run.lines)
    {
        ensure!(
            lines.abs_diff(expected) <= 1,
            "foma gave {lines} lines for {expected} words and its one message"
        );
    }
    let runs = side_by_side(&[Some(words(&[EMAIL, "--limit", "100000000"])?), foma], Output::Discarded)?;
    let (ours, theirs) =
        (runs[0].map(|run| rate(100_000_000, &run)), runs[1].map(|run| rate(expected, &run)));
    table::header(&["work, to /dev/null", "wordwalk", "foma", "ratio", "peak memory"]);
    table::row(&[
        format!("`{EMAIL} --limit 100000000`"),
        optional(ours.map(number)),
        optional(theirs.map(number)),
        optional(ours.zip(theirs).map(|(ours, theirs)| times(ours / theirs))),
        optional(runs[0].map(|run| megabytes(run.peak_bytes))),
    ]);
    Ok(())
}
