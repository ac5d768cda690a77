//! Patterns written back from the DFAs of real ones, against what people wrote and against greenery.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use automata::{Budget, Compiler, Dfa, LetterSet, Syntax};
use formats::PatternWriter;
use itertools::Itertools;
use serde_json::json;

use crate::process::median;
use crate::table::{self, number, times};

const MOST_STATES: usize = 100;

/// For each DFA that it reads, it prints the length of greenery's pattern and the seconds, or null after 3 s.
const GREENERY: &str = "
import json, signal, sys, time
from greenery import Charclass, Fsm
from greenery.rxelems import from_fsm
signal.signal(signal.SIGPROF, signal.default_int_handler)
for line in sys.stdin:
    classes, finals, rows = json.loads(line)
    alphabet = [Charclass(tuple(map(tuple, ranges))) for ranges in classes]
    alphabet.append(~Charclass(tuple(tuple(pair) for ranges in classes for pair in ranges)))
    moves = {state: dict(zip(alphabet, row)) for state, row in enumerate(rows)}
    fsm = Fsm(alphabet=alphabet, states=moves, initial=0, finals=finals, map=moves)
    start = time.process_time()
    try:
        signal.setitimer(signal.ITIMER_PROF, 3)
        length = len(str(from_fsm(fsm)))
        signal.setitimer(signal.ITIMER_PROF, 0)
    except KeyboardInterrupt:
        length = None
    print(json.dumps([length, time.process_time() - start]), flush=True)
";

/// The characters of a pattern, if one was written, and the seconds that it took.
type Outcome = (Option<usize>, f64);

pub(crate) fn run(patterns: &[String]) -> Result<()> {
    let compiler = Compiler::new().universe(LetterSet::all());
    let pcre = compiler.clone().syntax(Syntax::Pcre).budget(Budget::default().with_max_states(20_000));
    let cases =
        patterns.iter().filter_map(|pattern| Some((pattern.chars().count(), pcre.compile(pattern).ok()?)));
    let cases = cases.filter(|(_, dfa)| dfa.state_count() <= MOST_STATES).collect_vec();
    println!(
        "{} of {} patterns are PCRE's and have at most {MOST_STATES} states.",
        cases.len(),
        patterns.len()
    );
    ensure!(!cases.is_empty(), "no pattern is left to measure");

    table::header(&[
        "writer",
        "median length against people's",
        "90th percentile",
        "written within 2 s",
        "slowest",
    ]);
    let report = |name: &str, outcomes: Vec<Outcome>| {
        let ratio = |(&(length, _), &(human, _)): (&Outcome, &(usize, Dfa))| {
            length.map_or(f64::INFINITY, |length| length as f64 / human as f64)
        };
        let ratios = outcomes.iter().zip(&cases).map(ratio).sorted_by(f64::total_cmp).collect_vec();
        let quick = outcomes.iter().filter(|(length, seconds)| length.is_some() && *seconds < 2.0).count();
        let tail = ratios[ratios.len() * 9 / 10];
        table::row(&[
            name.to_owned(),
            table::optional(median(ratios, |&ratio| ratio).map(times)),
            table::optional(tail.is_finite().then(|| times(tail))),
            format!("{}%", number(100.0 * quick as f64 / cases.len() as f64)),
            format!("{} s", number(outcomes.iter().map(|outcome| outcome.1).fold(0.0, f64::max))),
        ]);
    };
    for (name, syntax) in [("portable", Syntax::Auto), ("for PCRE", Syntax::Pcre)] {
        report(name, cases.iter().map(|(_, dfa)| ours(dfa, syntax, &compiler)).try_collect()?);
    }
    let has_greenery = Command::new("python3")
        .args(["-c", "import greenery"])
        .output()
        .is_ok_and(|run| run.status.success());
    if !has_greenery {
        println!("\ngreenery is missing, so its figures are left out. To install it: pip install greenery");
        return Ok(());
    }
    let mut peer = Command::new("python3")
        .args(["-c", GREENERY])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    report("greenery, stopped at 3 s", cases.iter().map(|(_, dfa)| greenery(dfa, &mut peer)).try_collect()?);
    peer.wait()?;
    Ok(())
}

fn ours(dfa: &Dfa, syntax: Syntax, compiler: &Compiler) -> Result<Outcome> {
    let start = Instant::now();
    let written = PatternWriter::new().syntax(syntax).write(dfa).ok();
    let seconds = start.elapsed().as_secs_f64();
    if let Some(written) = &written {
        ensure!(
            compiler.clone().syntax(syntax).compile(&written.text)? == *dfa,
            "{} has other words",
            written.text
        );
    }
    Ok((written.map(|written| written.text.chars().count()), seconds))
}

/// greenery takes a complete table over classes of letters, so the last state is a trap. The last class is left
/// for it to work out, as all the other letters.
fn greenery(dfa: &Dfa, peer: &mut Child) -> Result<Outcome> {
    let ranges =
        dfa.edges().map(|(_, step)| step.letters).chain(dfa.alphabet().complement().ranges().to_vec());
    let firsts =
        ranges.flat_map(|range| (range.last()..=char::MAX).nth(1).into_iter().chain([range.first()]));
    let firsts = firsts.sorted().dedup().collect_vec();
    let lasts = firsts[1..].iter().filter_map(|&next| ('\0'..next).next_back()).chain([char::MAX]);
    let trap = dfa.state_count();
    let column = |letter| {
        dfa.states()
            .map(|state| dfa.step(state, letter).map_or(trap, |to| to.index()))
            .chain([trap])
            .collect_vec()
    };
    let classes =
        firsts.iter().zip(lasts).map(|(&first, last)| (column(first), [first, last])).into_group_map();
    let classes = classes.into_iter().sorted_by_key(|(_, ranges)| ranges.last().copied()).collect_vec();

    let listed = classes[..classes.len() - 1].iter().map(|(_, ranges)| ranges).collect_vec();
    let finals = dfa.states().filter(|&state| dfa.is_final(state)).map(|state| state.index()).collect_vec();
    let rows =
        (0..=trap).map(|state| classes.iter().map(|(column, _)| column[state]).collect_vec()).collect_vec();
    writeln!(peer.stdin.as_mut().context("greenery has no input")?, "{}", json!([listed, finals, rows]))?;
    let mut answer = String::new();
    BufReader::new(peer.stdout.as_mut().context("greenery has no output")?).read_line(&mut answer)?;
    serde_json::from_str(&answer).context("greenery has stopped")
}
