//! The library's scripts: their rate, their cost at great lengths, and the time between them.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::time::Instant;

use anyhow::{Result, ensure};
use automata::Dfa;
use enumerator::{Edit, Enumerator, Method, Options, Sink};

use crate::peers::Mask;
use crate::process::{Output, RUNS, median};
use crate::table::{self, number, optional, times};

/// Depends on every edit, on its letter and on their order.
#[derive(Default)]
struct Checksum {
    sum: u64,
    words: u64,
}

impl Sink for Checksum {
    #[inline]
    fn edit(&mut self, _: usize, edit: Edit) {
        let code = match edit {
            Edit::PopLeft => 1,
            Edit::PopRight => 2,
            Edit::PushLeft(letter) => 4 * u64::from(letter) + 3,
            Edit::PushRight(letter) => 4 * u64::from(letter),
        };
        self.sum = self.sum.rotate_left(5) ^ code;
    }

    #[inline]
    fn word(&mut self, _: usize) -> ControlFlow<()> {
        self.words += 1;
        ControlFlow::Continue(())
    }
}

/// The words after the first, and the seconds that they take. With `repeats`, so many enumerations in a row.
fn drive(dfa: &Dfa, options: &Options, repeats: usize) -> Result<(u64, f64)> {
    let (mut sink, mut seconds) = (Checksum::default(), 0.0);
    for _ in 0..repeats {
        let mut enumerator = Enumerator::new(dfa, options)?;
        enumerator.next_script()?;
        let start = Instant::now();
        enumerator.drive(&mut sink)?;
        seconds += start.elapsed().as_secs_f64();
    }
    black_box(sink.sum);
    Ok((sink.words, seconds))
}

fn middle(runs: Vec<f64>) -> Option<f64> {
    median(runs, |&run| run)
}

pub(crate) fn run() -> Result<()> {
    rates()?;
    thin_languages()?;
    cost_by_length()?;
    delays()
}

fn rates() -> Result<()> {
    let (dfa, mask) = (Dfa::from_pattern("(a|b)*")?, Mask::binary(26));
    let (mut ours, mut plain, mut theirs) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..RUNS {
        let (words, seconds) = drive(&dfa, &Options::new().lengths(..=26), 1)?;
        ensure!(words == mask.words(), "the sink got {words} words");
        ours.push(words as f64 / seconds / 1e6);
        plain.push(
            drive(&dfa, &Options::new().lengths(..=22).plain(true), 1)
                .map(|(words, seconds)| words as f64 / seconds / 1e6)?,
        );
        theirs.extend(
            mask.maskprocessor()
                .map(|job| job.once(Output::Discarded))
                .transpose()?
                .map(|run| words as f64 / run.seconds / 1e6),
        );
    }
    let [ours, plain, theirs] = [ours, plain, theirs].map(middle);
    table::header(&[
        "millions a second",
        "scripts into a `Sink`",
        "the plain walk",
        "maskprocessor's words",
        "ratio",
    ]);
    let ratio = optional(ours.zip(theirs).map(|(ours, theirs)| times(ours / theirs)));
    table::row(&[
        "`(a|b)*`".to_owned(),
        optional(ours.map(number)),
        optional(plain.map(number)),
        optional(theirs.map(number)),
        ratio,
    ]);
    Ok(())
}

fn thin_languages() -> Result<()> {
    table::header(&["nanoseconds a script", "into a `Sink`", "the plain walk", "ratio"]);
    for (pattern, min) in
        [("a*b*", 0), ("a*b*c*d*", 0), ("(xy)*(abc)*(d|ee)?", 0), ("a*b*|b*a*", 0), ("[a-z]{5}0*", 10)]
    {
        let (dfa, options) = (Dfa::from_pattern(pattern)?, Options::new().lengths(min..).limit(5_000_000));
        let nanoseconds = |is_plain| {
            drive(&dfa, &options.clone().plain(is_plain), 1)
                .map(|(words, seconds)| 1e9 * seconds / words as f64)
        };
        let rounds =
            (0..RUNS).map(|_| Ok((nanoseconds(false)?, nanoseconds(true)?))).collect::<Result<_>>()?;
        let (fast, plain) = median(rounds, |(fast, plain)| plain / fast).expect("there are runs");
        table::row(&[
            format!("`{pattern}` from length {min}"),
            number(fast),
            number(plain),
            times(plain / fast),
        ]);
    }
    Ok(())
}

/// Gives the round with the median ratio, since the machine's speed drifts by more than the two differ.
fn cost_by_length() -> Result<()> {
    const ROUNDS: usize = 31;
    let dfa = Dfa::from_pattern("a*b*")?;
    let mut rounds: Vec<(f64, f64)> = Vec::new();
    for _ in 0..ROUNDS {
        let nanoseconds = |(words, seconds): (u64, f64)| 1e9 * seconds / words as f64;
        rounds.push((
            nanoseconds(drive(&dfa, &Options::new().lengths(80..=120), 1000)?),
            nanoseconds(drive(&dfa, &Options::new().lengths(1_000_000..=1_000_003), 1)?),
        ));
    }
    let (short, long) = median(rounds, |(short, long)| long / short).unwrap_or((f64::NAN, f64::NAN));
    table::header(&["nanoseconds a script", "lengths 80 to 120", "length 1,000,000", "ratio"]);
    table::row(&["`a*b*`".to_owned(), number(short), number(long), times(long / short)]);
    Ok(())
}

fn delays() -> Result<()> {
    const SCRIPTS: usize = 2_000_000;
    println!(
        "\nNanoseconds between scripts, over {SCRIPTS} after the first, with one reading of the clock in each."
    );
    table::header(&["work", "median", "99.99th percentile", "worst", "worst that recurs in every run"]);
    let cases = [
        ("(a|b)*", 0, Method::Stream),
        ("a*b*", 1_000_000, Method::Stream),
        ("a*b*|b*a*", 100_000, Method::Stream),
        ("a(a|bc)*|b(cb)*ddd*", 0, Method::Stream),
        ("(a|b)*", 0, Method::Dag),
    ];
    for (pattern, min, method) in cases {
        let dfa = Dfa::from_pattern(pattern)?;
        // A pause that the machine causes does not come back at the same script.
        let (mut summaries, mut least) = (Vec::new(), vec![u128::MAX; SCRIPTS]);
        for _ in 0..RUNS {
            let mut enumerator = Enumerator::new(&dfa, &Options::new().lengths(min..).method(method))?;
            enumerator.next_script()?;
            let mut gaps = vec![1; SCRIPTS];
            let mut before = Instant::now();
            for gap in &mut gaps {
                black_box(enumerator.next_script()?);
                let now = Instant::now();
                *gap = (now - std::mem::replace(&mut before, now)).as_nanos();
            }
            least.iter_mut().zip(&gaps).for_each(|(least, &gap)| *least = gap.min(*least));
            gaps.sort_unstable();
            summaries
                .push([SCRIPTS / 2, SCRIPTS - SCRIPTS / 10_000, SCRIPTS - 1].map(|place| gaps[place] as f64));
        }
        let mut cells = vec![format!("`{pattern}` from length {min}, {method:?}")];
        cells.extend((0..3).map(|column| {
            optional(middle(summaries.iter().map(|run| run[column]).collect()).map(|gap| gap.to_string()))
        }));
        cells.push(optional(least.iter().max().map(u128::to_string)));
        table::row(&cells);
    }
    Ok(())
}
