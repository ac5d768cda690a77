//! How long each stage runs on after its deadline.

use std::time::{Duration, Instant};

use anyhow::Result;
use automata::{Budget, Dfa};
use enumerator::{Enumerator, Method, Options};
use partition::{Partition, Slenderness};

use crate::inputs;
use crate::table::{self, number};

/// Deadlines are spread evenly over a stage's time, or over this much of it.
const LONGEST: Duration = Duration::from_secs(1);
const DEADLINES: u32 = 12;

pub(crate) fn run() -> Result<()> {
    let compile = Dfa::from_pattern;
    let (chain, cycle, dense) =
        (compile("(a*b){300000}")?, compile("(a{500000})*")?, compile("[ab]*a[ab]{17}")?);
    let (coprime, list) = (
        compile("x(a{3001})*b|y(a{3011})*c")?,
        Dfa::from_words(inputs::words(200_000).iter().map(String::as_str), &Budget::default())?,
    );
    let (binary, thin, cube) = (compile("[ab]*")?, compile("a*b*")?, compile("[ab]{12}")?);

    table::header(&["stage", "milliseconds in all", "the most after a deadline"]);
    for (name, dfa) in
        [("a chain of loops", &chain), ("262,144 states", &dense), ("two long cycles", &coprime)]
    {
        row(&format!("the partition of {name}"), |budget| _ = Partition::new(dfa, &budget));
    }
    row("slenderness of one big cycle", |budget| _ = Slenderness::of(&cycle, &budget));
    let paper = Method::Paper { width: Some(2), radius: Some(4) };
    for (name, dfa, method, min_length) in [
        ("a chain of loops", &chain, Method::Stream, 0),
        ("262,144 states", &dense, Method::Stream, 0),
        ("200,000 words", &list, Method::Stream, 0),
        ("200,000 words", &list, Method::Gray, 0),
        ("`a*b*` from 20,000,000 letters", &thin, Method::Stream, 20_000_000),
        ("`a*b*` from 10,000,000 letters", &thin, Method::Shortlex, 10_000_000),
        ("one big cycle", &cycle, Method::Left, 0),
        ("`[ab]*`", &binary, Method::Dag, 0),
        ("`[ab]*`", &binary, paper, 0),
    ] {
        row(&format!("{method:?}: {name}"), |budget| {
            let options = Options::new().method(method).lengths(min_length..).budget(budget);
            let Ok(mut enumerator) = Enumerator::new(dfa, &options) else { return };
            while let Ok(Some(_)) = enumerator.next_script() {}
        });
    }
    row("solving `[ab]{12}`", |budget| _ = solver::solve(&cube, &solver::Options::new().budget(budget)));
    Ok(())
}

/// The time after a deadline includes that of freeing what the stage has built.
fn row(name: &str, stage: impl Fn(Budget)) {
    let time_with = |allowed: Duration| {
        let start = Instant::now();
        stage(Budget::default().with_deadline(start + allowed));
        start.elapsed()
    };
    let whole = time_with(LONGEST).min(LONGEST);
    let lateness =
        (0..DEADLINES).map(|index| whole * index / DEADLINES).map(|due| time_with(due).saturating_sub(due));
    let whole = if whole < LONGEST { number(1e3 * whole.as_secs_f64()) } else { "over 1000".to_owned() };
    table::row(&[name.to_owned(), whole, number(1e3 * lateness.max().unwrap_or_default().as_secs_f64())]);
}
