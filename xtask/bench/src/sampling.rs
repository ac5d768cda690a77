//! Random words a second, beside rand_regex.

use std::io::{BufWriter, Write};

use anyhow::Result;
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use crate::peers;
use crate::process::{Job, Output, side_by_side};
use crate::table::{self, number, times};

const WORDS: usize = 3_000_000;
const PATTERNS: [&str; 3] =
    ["[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", r"[a-z]{1,20}@[a-z]{1,20}\.(com|org)", "[0-9]{3}-[0-9]{4}"];

pub(crate) fn run() -> Result<()> {
    println!("\nMillions of words a second, to /dev/null.");
    table::header(&[
        "pattern",
        "rand_regex",
        "`sample`",
        "against rand_regex",
        "`--spread branches`",
        "against rand_regex",
        "`--unique`",
        "against `sample`",
    ]);
    for pattern in PATTERNS {
        let ours = |options: &[&str]| {
            Job::wordwalk(
                &[&["sample", pattern, "--seed", "1", "--limit", &WORDS.to_string()], options].concat(),
            )
        };
        let jobs = [
            peers::own("--rand-regex", pattern)?,
            ours(&[])?,
            ours(&["--spread", "branches"])?,
            ours(&["--unique"])?,
        ];
        let runs = side_by_side(&jobs.map(Some), Output::Discarded)?;
        let rates: Vec<f64> = runs.iter().flatten().map(|run| WORDS as f64 / run.seconds / 1e6).collect();
        let mut cells = vec![format!("`{pattern}`"), number(rates[0])];
        for (job, base) in [(1, 0), (2, 0), (3, 1)] {
            cells.extend([number(rates[job]), times(rates[job] / rates[base])]);
        }
        table::row(&cells);
    }
    Ok(())
}

/// The peer, with rand's quickest generator.
pub(crate) fn rand_regex(pattern: &str) -> Result<()> {
    let (regex, mut random) = (rand_regex::Regex::compile(pattern, 100)?, SmallRng::seed_from_u64(1));
    let mut out = BufWriter::with_capacity(1 << 15, std::io::stdout().lock());
    for _ in 0..WORDS {
        out.write_all(&random.sample::<Vec<u8>, _>(&regex))?;
        out.write_all(b"\n")?;
    }
    Ok(out.flush()?)
}
