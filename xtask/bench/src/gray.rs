//! Gray order beside the walk and shortlex order, and jumps into them.

use std::time::Duration;

use anyhow::{Result, bail};
use automata::{Budget, Dfa, Lengths};
use enumerator::{Bounds, Method, Options};
use solver::Answer;

use crate::process::{Job, Output, side_by_side};
use crate::table::{self, number, optional, times};

/// Scripts are measured and timed on at most so many words. Plain words are timed on ten times as many.
const WORDS: u64 = 20_000_000;
/// The solver is asked about at most so many.
const FEW_WORDS: u64 = 256;

/// A pattern, another that the words must match too, and their lengths.
struct Case(&'static str, Option<&'static str>, Lengths);

const fn exactly(length: usize) -> Lengths {
    Lengths { min: length, max: Some(length) }
}

const fn up_to(length: usize) -> Lengths {
    Lengths { min: 0, max: Some(length) }
}

const TIMED: &[Case] = &[
    Case("a{0,300}b{0,300}", None, Lengths::ALL),
    Case("[01]{30}", None, Lengths::ALL),
    Case("[0-9a-f]{64}", None, Lengths::ALL),
    Case("[a-z]{8,16}", None, Lengths::ALL),
    Case("0*10*10*", Some(".{200}"), Lengths::ALL),
    Case("id_[0-3]{40}", None, Lengths::ALL),
    Case("(aa)*(bb)*", None, exactly(1000)),
    Case("(aa)*(bbb)*", None, exactly(1000)),
    Case("a*b*", None, up_to(1000)),
    Case("a*b*|b*a*", None, up_to(1000)),
];

/// These take no longer than a process takes to start.
const SMALL: &[Case] = &[
    Case("a{0,9}b{0,9}", None, Lengths::ALL),
    Case("[01]{7}", None, Lengths::ALL),
    Case("0*10*10*", Some(".{14}"), Lengths::ALL),
    Case("id_[0-3]{3}", None, Lengths::ALL),
    Case("(aa)*(bbb)*", None, exactly(60)),
    Case("a*b*|b*a*", None, up_to(10)),
];

impl Case {
    fn title(&self) -> String {
        let and = self.1.map_or_else(String::new, |other| format!(" and `{other}`"));
        match self.2 {
            Lengths { max: None, .. } => format!("`{}`{and}", self.0),
            Lengths { min: 0, max: Some(max) } => format!("`{}`{and} to length {max}", self.0),
            Lengths { min, .. } => format!("`{}`{and} at length {min}", self.0),
        }
    }

    fn dfa(&self) -> Result<Dfa> {
        let dfa = Dfa::from_pattern(self.0)?;
        let Some(other) = self.1 else { return Ok(dfa) };
        Ok(dfa.intersection(&Dfa::from_pattern(other)?, &Budget::default())?)
    }

    /// Gray order's rate against the walk's, with `command` as a whole process.
    fn rate(&self, command: &str, words: u64) -> Result<f64> {
        let (limit, min, max) =
            (words.to_string(), self.2.min.to_string(), self.2.max.map(|max| max.to_string()));
        let mut arguments = vec![command, self.0, "--limit", &limit, "--min-length", &min];
        arguments.extend(self.1.iter().flat_map(|other| ["--and", other]));
        arguments.extend(max.iter().flat_map(|max| ["--max-length", max]));
        let job = |order: &str| Job::wordwalk(&[&arguments[..], &["--order", order]].concat()).map(Some);
        let runs = side_by_side(&[job("walk")?, job("gray")?], Output::Discarded)?;
        let [Some(walk), Some(gray)] = runs[..] else { bail!("both orders were run") };
        Ok(walk.seconds / gray.seconds)
    }
}

pub(crate) fn run() -> Result<()> {
    table::header(&[
        "words",
        "shortlex",
        "walk",
        "gray",
        "gray's bound",
        "optimum",
        "rate of `words`",
        "of `edits`",
    ]);
    for (index, case) in TIMED.iter().chain(SMALL).enumerate() {
        let (dfa, options) = (case.dfa()?, Options::new().lengths(case.2).limit(WORDS));
        let (mut cells, mut words) = (vec![case.title()], 0);
        for method in [Method::Shortlex, Method::Stream, Method::Gray] {
            let (scripts, longest, total) =
                crate::engines::script_lengths(&dfa, &options.clone().method(method))?;
            cells.push(format!("{longest} / {}", number(total as f64 / (scripts - 1) as f64)));
            words = scripts;
        }
        let bound = Bounds::of_run(&dfa, &options.method(Method::Gray))?.distance;
        cells.push(optional(bound.map(|bound| bound.to_string())));
        cells.push(optional((words <= FEW_WORDS).then(|| optimum(&dfa, case.2)).transpose()?));
        for (command, words) in [("words", 10 * WORDS), ("edits", WORDS)] {
            cells.push(optional(
                (index < TIMED.len()).then(|| case.rate(command, words)).transpose()?.map(times),
            ));
        }
        table::row(&cells);
    }
    jumps()
}

/// The least that the longest script can be, in any order with one part.
fn optimum(dfa: &Dfa, lengths: Lengths) -> Result<String> {
    match solver::solve(dfa, &solver::Options::new().lengths(lengths).timeout(Duration::from_secs(10)))? {
        Answer::Yes(ordering) => Ok(ordering.distance.to_string()),
        Answer::TimedOut(progress) => Ok(format!("at least {}", progress.lower_bound)),
        Answer::No => bail!("any words can be ordered at some distance"),
    }
}

fn jumps() -> Result<()> {
    table::header(&["milliseconds to the word after", "walk", "gray"]);
    for (pattern, digits) in [(r"[a-z]+@[a-z]+\.(com|org)", 40), ("[0-9a-f]{64}", 70), ("a*b*|b*a*", 10)] {
        let skip = format!("1{}", "0".repeat(digits));
        let mut cells = vec![format!("10^{digits} of `{pattern}`")];
        for order in ["walk", "gray"] {
            let job = Job::wordwalk(&["words", pattern, "--skip", &skip, "--limit", "1", "--order", order])?;
            cells.push(number(1e3 * job.median(Output::Discarded)?.seconds));
        }
        table::row(&cells);
    }
    Ok(())
}
