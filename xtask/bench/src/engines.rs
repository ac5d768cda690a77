//! The engines side by side.

use anyhow::{Result, ensure};
use automata::Dfa;
use enumerator::{Bounds, Enumerator, Method, Options};

use crate::peers::Mask;
use crate::process::{Job, Output, side_by_side};
use crate::table::{self, megabytes, number, optional, times};

pub(crate) fn run() -> Result<()> {
    let paper = |width: usize| Method::Paper { width: Some(width), radius: Some(2 * width) };
    let cases: [(&str, usize, &str, Method); 7] = [
        ("(a|b)*", 22, "stream", Method::Stream),
        ("(a|b)*", 22, "dag", Method::Dag),
        ("(a|b)*", 15, "paper --width 2 --radius 4", paper(2)),
        ("a*b*", 2000, "stream", Method::Stream),
        ("a*b*", 2000, "dag", Method::Dag),
        ("a*b*", 39, "paper --width 4 --radius 8", paper(4)),
        ("(aa)*", 20_000, "paper", Method::Paper { width: None, radius: None }),
    ];
    table::header(&[
        "words",
        "engine",
        "millions a second",
        "against maskprocessor",
        "peak memory",
        "bytes a word",
        "longest script",
        "mean script",
        "bound",
    ]);
    for (pattern, longest, engine, method) in cases {
        let dfa = Dfa::from_pattern(pattern)?;
        let (words, most, total) = script_lengths(&dfa, &Options::new().method(method).lengths(..=longest))?;
        let length = longest.to_string();
        let arguments: Vec<&str> = ["words", pattern, "--max-length", &length, "--engine"]
            .into_iter()
            .chain(engine.split(' '))
            .collect();
        let (job, mask) = (Job::wordwalk(&arguments)?, Mask::binary(22));
        ensure!(job.once(Output::Piped)?.lines == words, "{job:?} did not give {words} words");
        let runs = side_by_side(
            &[Some(job), mask.maskprocessor().filter(|_| pattern == "(a|b)*")],
            Output::Discarded,
        )?;
        let Some(run) = runs[0] else { continue };
        let rate = words as f64 / run.seconds;
        table::row(&[
            format!("`{pattern}` to length {longest}"),
            engine.to_owned(),
            number(rate / 1e6),
            optional(runs[1].map(|theirs| times(rate * theirs.seconds / mask.words() as f64))),
            megabytes(run.peak_bytes),
            number(run.peak_bytes as f64 / words as f64),
            most.to_string(),
            number(total as f64 / (words - 1) as f64),
            optional(Bounds::of(&dfa, method, &Default::default())?.distance.map(|bound| bound.to_string())),
        ]);
    }
    Ok(())
}

/// The number of scripts, and the greatest and the total length of those after the first.
pub(crate) fn script_lengths(dfa: &Dfa, options: &Options) -> Result<(u64, usize, usize)> {
    let mut enumerator = Enumerator::new(dfa, options)?;
    let (mut words, mut most, mut total) = (u64::from(enumerator.next_script()?.is_some()), 0, 0);
    while let Some(script) = enumerator.next_script()? {
        (words, most, total) = (words + 1, most.max(script.len()), total + script.len());
    }
    Ok((words, most, total))
}
