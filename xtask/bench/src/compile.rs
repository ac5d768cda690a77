//! From a pattern to its minimal DFA.

use std::time::{Duration, Instant};

use anyhow::Result;
use itertools::Itertools;

use crate::inputs::{self, Input};
use crate::peers;
use crate::process::{Job, Output, side_by_side};
use crate::table::{self, number, optional, times};

/// A peer that takes longer than this is stopped, and not run again.
const PATIENCE: Duration = Duration::from_secs(15);

pub(crate) fn run() -> Result<()> {
    let words = inputs::words(10_000);
    let cases = [
        ("`(a|b)*a(a|b){15}`", "(a|b)*a(a|b){15}".to_owned(), Some("[a|b]* a [a|b]^15".to_owned())),
        // foma has no classes of letters.
        (r"`\w{50}` over Unicode", r"\w{50}".to_owned(), None),
        (
            "10,000 words joined by `|`",
            words.join("|"),
            Some(words.iter().map(|word| format!("{{{word}}}")).join("|")),
        ),
    ];
    table::header(&["milliseconds", "wordwalk", "foma", "regex-automata", "speed against the faster peer"]);
    for (name, pattern, foma_pattern) in cases {
        let pattern = Input::new(&pattern)?;
        let script = foma_pattern.map(|pattern| Input::new(&format!("regex {pattern};\n"))).transpose()?;
        let ours = Job::wordwalk(&["count", "--file", pattern.path(), "--format", "regex", "--unicode"])?;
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
        let mut cells = vec![name.to_owned()];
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
