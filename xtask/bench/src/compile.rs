//! From a pattern to the count of its words, and to its minimal DFA, which the peers always build.

use std::time::{Duration, Instant};

use anyhow::Result;
use itertools::Itertools;

use crate::inputs::{self, Input};
use crate::peers;
use crate::process::{Job, Output, side_by_side};
use crate::table::{self, number, optional, times};

/// A peer that takes longer than this is stopped, and not run again.
const PATIENCE: Duration = Duration::from_secs(8);

pub(crate) fn run() -> Result<()> {
    let words = inputs::words(40_000);
    let ours = |count: usize| words[..count].join("|");
    let theirs = |count: usize| words[..count].iter().map(|word| format!("{{{word}}}")).join("|");
    let star = |name, count| (name, format!("({})*", ours(count)), Some(format!("[{}]*", theirs(count))));
    let without = |name, count| {
        let foma = format!("[{}]^8 & ~$[{}]", ('a'..='z').join("|"), theirs(count));
        (name, format!("(?!.*({}))[a-z]{{8}}", ours(count)), Some(foma))
    };
    let cases = [
        ("`(a|b)*a(a|b){17}`", "(a|b)*a(a|b){17}".to_owned(), Some("[a|b]* a [a|b]^17".to_owned())),
        // foma has no classes of letters.
        (r"`\w{50}` over Unicode", r"\w{50}".to_owned(), None),
        ("10,000 words joined by `|`", ours(10_000), Some(theirs(10_000))),
        star("a star of 10,000 words", 10_000),
        star("a star of 40,000 words", 40_000),
        without("`(?!.*(500 words))[a-z]{8}`", 500),
        without("`(?!.*(2,000 words))[a-z]{8}`", 2000),
    ];
    table::header(&[
        "milliseconds",
        "command",
        "wordwalk",
        "foma",
        "regex-automata",
        "speed against the faster peer",
    ]);
    // An infinite count needs no DFA, but an export does.
    let exports = [&cases[0], &cases[3]].map(|case| (&["export", "--to", "symbols"][..], case));
    for (command, (name, pattern, foma_pattern)) in
        cases.iter().map(|case| (&["count"][..], case)).chain(exports)
    {
        let pattern = Input::new(pattern)?;
        let script =
            foma_pattern.as_ref().map(|pattern| Input::new(&format!("regex {pattern};\n"))).transpose()?;
        let ours = Job::wordwalk(
            &[command, &["--file", pattern.path(), "--format", "regex", "--unicode"]].concat(),
        )?;
        let foma =
            script.as_ref().and_then(|script| peers::foma(&["-e", &format!("source {}", script.path())]));
        let mut jobs = [Some(ours), foma, Some(peers::own("--regex-automata", pattern.path())?)];
        let mut excuses: [Option<String>; 3] = Default::default();
        for (job, excuse) in jobs.iter_mut().zip(&mut excuses) {
            *excuse = job.as_ref().map(trial).transpose()?.flatten();
            job.take_if(|_| excuse.is_some());
        }
        let seconds = side_by_side(&jobs, Output::Discarded)?
            .iter()
            .map(|run| run.map(|run| run.seconds))
            .collect_vec();
        let faster_peer = seconds[1..].iter().flatten().copied().reduce(f64::min);
        let mut cells = vec![name.to_string(), command[0].to_owned()];
        cells.extend(
            seconds
                .iter()
                .zip(excuses)
                .map(|(seconds, excuse)| optional(seconds.map(|seconds| number(1e3 * seconds)).or(excuse))),
        );
        cells.push(optional(seconds[0].zip(faster_peer).map(|(ours, theirs)| times(theirs / ours))));
        table::row(&cells);
    }
    Ok(())
}

/// Runs a job once, and tells why it cannot be measured, if it cannot.
fn trial(job: &Job) -> Result<Option<String>> {
    let (mut child, start) = (job.command().stdout(std::process::Stdio::null()).spawn()?, Instant::now());
    while start.elapsed() < PATIENCE {
        if let Some(status) = child.try_wait()? {
            return Ok((!status.success()).then(|| "fails".to_owned()));
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    child.kill()?;
    child.wait()?;
    Ok(Some(format!("over {}", PATIENCE.as_millis())))
}
