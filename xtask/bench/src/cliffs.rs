//! The kinds of work that fall outside a simple fast path: long fixed text, many heads, JSON and scripts as text,
//! and languages whose DFA is too large to wait for.

use anyhow::{Result, ensure};

use crate::inputs::{self, Input};
use crate::peers;
use crate::process::{Job, Measurement, Output, side_by_side};
use crate::table::{self, megabytes, number, optional, times};

const PLAIN_WORDS: u64 = 26_u64.pow(6);

pub(crate) fn run() -> Result<()> {
    long_text()?;
    against_plain()?;
    distinct_letters()?;
    list_and_digits()?;
    without_the_dfa()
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

fn distinct_letters() -> Result<()> {
    const DISTINCT_WORDS: u64 = 26 * 25 * 24 * 23 * 22 * 21;
    table::header(&[
        "no letter twice",
        "millions a second",
        "against maskprocessor's `-r 2` on `[a-z]{6}`",
        "peak memory",
    ]);
    let peer = peers::maskprocessor(&["-r", "2", &"?l".repeat(6)]);
    for (pattern, words) in [("[a-z]{6}", DISTINCT_WORDS), ("[a-z0-9]{10}", 100_000_000)] {
        let job = Job::wordwalk(&["words", pattern, "--not", r".*(.).*\1.*", "--limit", &words.to_string()])?;
        ensure!(job.once(Output::Piped)?.lines == words, "{job:?} gave too few lines");
        let [Some(run), peer] = side_by_side(&[Some(job), peer.clone()], Output::Discarded)?[..] else {
            unreachable!("the first job is there");
        };
        let rate = words as f64 / run.seconds;
        let ratio = peer.map(|peer| times(rate * peer.seconds / DISTINCT_WORDS as f64));
        table::row(&[format!("`{pattern}`"), number(rate / 1e6), optional(ratio), megabytes(run.peak_bytes)]);
    }
    Ok(())
}

fn list_and_digits() -> Result<()> {
    let list = Input::new(&(inputs::words(100_000).join("\n") + "\n"))?;
    let ours = Job::wordwalk(&["words", r"(?&word)\d{4}", "--define", &format!("word={}", list.path())])?;
    let cracken = peers::cracken(&["-w", list.path(), "?w1?d?d?d?d"]);
    let [Some(ours), cracken] = side_by_side(&[Some(ours), cracken], Output::Discarded)?[..] else {
        unreachable!("the first job is there");
    };
    table::header(&["work", "seconds", "against cracken", "peak memory"]);
    let ratio = optional(cracken.map(|cracken| times(cracken.seconds / ours.seconds)));
    table::row(&[
        "100,000 words, then four digits".to_owned(),
        number(ours.seconds),
        ratio,
        megabytes(ours.peak_bytes),
    ]);
    Ok(())
}

fn without_the_dfa() -> Result<()> {
    const FAR: &str = "(a|b)*a(a|b){40}";
    table::header(&["question", "milliseconds", "peak memory"]);
    for arguments in [
        &["count", FAR, "--max-length", "50"][..],
        &["sample", FAR, "--max-length", "50"],
        &["words", FAR, "--limit", "1"],
        &["compare", FAR, "--with", "[ab]*a[ab]{40}"],
        &["count", "[a-z]{6}", "--not", r".*(.).*\1.*"],
        &["sample", ".{1,2000}"],
        &["sample", "[a-z]{1,3000}"],
    ] {
        let run = Job::wordwalk(arguments)?.median(Output::Discarded)?;
        table::row(&[
            format!("`{}`", arguments.join(" ")),
            number(1e3 * run.seconds),
            megabytes(run.peak_bytes),
        ]);
    }
    Ok(())
}
