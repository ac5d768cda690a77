//! Distances and exact orderings.

use anyhow::{Result, ensure};
use itertools::{Itertools, iproduct};

use crate::inputs::Input;
use crate::process::{Job, Output};
use crate::table::{self, megabytes, number};

pub(crate) fn run() -> Result<()> {
    table::header(&["work", "seconds", "peak memory"]);
    let mut rng = fastrand::Rng::with_seed(2);
    for (name, letters) in [("two", 'a'..='b'), ("26", 'a'..='z')] {
        let mut word = || Input::new(&String::from_iter((0..1_000_000).map(|_| rng.char(letters.clone()))));
        let (one, other) = (word()?, word()?);
        measure(
            &format!("`distance` of two random words of a million letters, over {name}"),
            &["distance", "--files", one.path(), other.path()],
            1,
        )?;
    }
    for metric in ["pushpop", "levenshtein"] {
        measure(
            &format!("`solve '[ab]{{7}}' --distance 2 --metric {metric}`"),
            &["solve", "[ab]{7}", "--distance", "2", "--metric", metric],
            128,
        )?;
    }
    let grid = Input::new(
        &iproduct!(0..8, 0..8).map(|(x, y)| format!("{}bb{}", "a".repeat(x), "a".repeat(y))).join("\n"),
    )?;
    measure(
        "`solve --distance 1` on the paper's encoding of an 8×8 grid",
        &["solve", "--file", grid.path(), "--distance", "1"],
        64,
    )
}

fn measure(name: &str, arguments: &[&str], lines: u64) -> Result<()> {
    let run = Job::wordwalk(arguments)?.median(Output::Piped)?;
    ensure!(run.lines == lines, "{name} printed {} lines", run.lines);
    table::row(&[name.to_owned(), number(run.seconds), megabytes(run.peak_bytes)]);
    Ok(())
}
