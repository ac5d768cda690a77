//! The kinds of work that fall outside a simple fast path: long fixed text, many heads, JSON and scripts as text.

use anyhow::{Result, ensure};

use crate::peers;
use crate::process::{Job, Measurement, Output, side_by_side};
use crate::table::{self, megabytes, number, optional, times};

const PLAIN_WORDS: u64 = 26_u64.pow(6);

pub(crate) fn run() -> Result<()> {
    long_text()?;
    against_plain()
}

fn long_text() -> Result<()> {
    const FIXED: &str = "ThisSentenceIsTheSameInEveryWordOfTheListAndHasSeventyTwoLettersInItsAll";
    const _: () = assert!(FIXED.len() == 72);
    let titles = ["millions of words a second", "wordwalk", "cracken", "baseline", "against cracken"];
    table::header(&[&titles[..], &["against the baseline", "peak memory"]].concat());
    for (name, before, after) in
        [("`[a-z]{5}`, then 72 fixed letters", "", FIXED), ("72 fixed letters, then `[a-z]{5}`", FIXED, "")]
    {
        let ours = Job::wordwalk(&["words", &format!("{before}[a-z]{{5}}{after}")])?;
        let cracken = peers::cracken(&[&format!("{before}{}{after}", "?l".repeat(5))]);
        let Measurement { lines, bytes, .. } = ours.once(Output::Piped)?;
        if let Some(cracken) = &cracken {
            ensure!(cracken.once(Output::Piped)?.bytes == bytes, "cracken lists other words");
        }
        let jobs = [Some(ours), cracken, Some(peers::own("--copy", &bytes.to_string())?)];
        let runs = side_by_side(&jobs, Output::Discarded)?;
        let rates = [0, 1, 2].map(|job| runs[job].map(|run| lines as f64 / run.seconds / 1e6));
        let mut cells = vec![name.to_owned()];
        cells.extend(rates.map(|rate| optional(rate.map(number))));
        cells.extend([1, 2].map(|peer| optional(rates[0].zip(rates[peer]).map(|(a, b)| times(a / b)))));
        cells.push(optional(runs[0].map(|run| megabytes(run.peak_bytes))));
        table::row(&cells);
    }
    Ok(())
}

fn against_plain() -> Result<()> {
    table::header(&["work", "millions a second", "against plain", "peak memory"]);
    let plain = Job::wordwalk(&["words", "[a-z]{6}"])?;
    for (arguments, words) in [
        (&["words", "[a-z]{7}", "--shard", "13/26"][..], 300_000_000),
        (&["words", "[α-ω]{6}"], 200_000_000),
        (&["words", r"\p{Han}{2}"], 200_000_000),
        (&["words", "[a-z]{6,}"], 300_000_000),
        (&["words", "[a-z]{5}0*", "--min-length", "10"], 100_000_000),
        (&["words", "; {0,2}[^;]{1,200} Build/(Huawei|HUAWEI)"], 100_000_000),
        (&["words", "[a-z]{6}", "--json"], 300_000_000),
        (&["words", ".{6}", "--json"], 100_000_000),
        (&["edits", "(a|b)*"], 300_000_000),
        (&["edits", "(a|b)*", "--json"], 50_000_000),
        (&["edits", "a*b*"], 20_000_000),
        (&["words", ".{2}", "--unicode"], 10_000_000),
    ] {
        let job = Job::wordwalk(&[arguments, &["--limit", &words.to_string()]].concat())?;
        let lines = job.once(Output::Piped)?.lines;
        ensure!(lines == words, "{job:?} gave {lines} lines");
        let [Some(run), Some(plain)] =
            side_by_side(&[Some(job), Some(plain.clone())], Output::Discarded)?[..]
        else {
            unreachable!("both jobs are there");
        };
        let rate = words as f64 / run.seconds;
        table::row(&[
            format!("`{}`", arguments.join(" ")),
            number(rate / 1e6),
            times(rate * plain.seconds / PLAIN_WORDS as f64),
            megabytes(run.peak_bytes),
        ]);
    }
    Ok(())
}
