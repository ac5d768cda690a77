//! Patterns in the dialects of PCRE, JavaScript and Python, against real engines.

#![cfg(test)]

#[path = "../../src/dialects.rs"]
mod dialects;
#[allow(dead_code)]
#[path = "../../src/oracle.rs"]
mod oracle;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use automata::Syntax;
use dialects::{Trial, assert_agreement};
use fastrand::Rng;
use pcre2::bytes::RegexBuilder;
use rquickjs::{CatchResultExt, Context, Runtime};
use rstest::rstest;

type Kind = fn(&mut Rng, Syntax) -> Trial;

fn pcre2(trial: &Trial) -> Option<Vec<bool>> {
    let has = |flag| trial.flags.contains(flag);
    let pattern = if trial.searches { trial.pattern.clone() } else { format!(r"\A(?:{})\z", trial.pattern) };
    let mut builder = RegexBuilder::new();
    builder
        .utf(true)
        .ucp(has('u'))
        .caseless(has('i'))
        .multi_line(has('m'))
        .dotall(has('s'))
        .extended(has('x'));
    let regex = builder.build(&format!("(*NO_AUTO_POSSESS)(*NO_START_OPT){pattern}")).ok()?;
    trial.words.iter().map(|word| regex.is_match(word.as_bytes()).ok()).collect()
}

fn quickjs(trial: &Trial) -> Option<Vec<bool>> {
    const JUDGE: &str = r"
        const [pattern, flags, searches, words] = JSON.parse(globalThis.trial);
        const regex = new RegExp(searches ? pattern : `(?<![^])(?:${pattern})(?![^])`, flags);
        words.map((word) => regex.test(word));";
    thread_local!(static CONTEXT: Context = Context::full(&Runtime::new().unwrap()).unwrap());
    CONTEXT.with(|context| {
        context.with(|script| {
            script.globals().set("trial", as_json(trial)).unwrap();
            script.eval(format!("{{{JUDGE}}}")).catch(&script).ok()
        })
    })
}

fn as_json(trial: &Trial) -> String {
    serde_json::json!([trial.pattern, trial.flags, trial.searches, trial.words]).to_string()
}

/// Python 3.11 loops for ever on some possessive repeats, and these get no verdict.
const PYTHON_JUDGE: &str = "
import json, re, signal, sys
def give_up(*_):
    raise TimeoutError
signal.signal(signal.SIGVTALRM, give_up)
for line in sys.stdin:
    pattern, flags, searches, words = json.loads(line)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.2)
        regex = re.compile(pattern, sum(re.RegexFlag[flag.upper()] for flag in flags))
        verdicts = [bool((regex.search if searches else regex.fullmatch)(word)) for word in words]
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    except (re.error, ValueError, SystemError, TimeoutError):
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        verdicts = None
    print(json.dumps(verdicts))
";

#[rstest]
fn pcre_patterns_match_what_pcre2_matches(#[values(Trial::of_constructs, Trial::of_spellings)] trial: Kind) {
    // The crate bundles a later PCRE2 than the one that we follow, in which these have changed.
    let has_changed = |Trial { pattern, flags, .. }: &Trial| {
        let ignores_case = flags.contains('i') || pattern.contains("(?i)");
        ignores_case && (pattern.contains("{Lu}") || pattern.contains("{Ll}"))
            || pattern.contains('[') && pattern.contains(r"\k")
    };
    assert_agreement(Syntax::Pcre, trial, 5000, |trial| pcre2(trial).filter(|_| !has_changed(trial)));
}

#[rstest]
fn js_patterns_match_what_quickjs_matches(#[values(Trial::of_constructs, Trial::of_spellings)] trial: Kind) {
    assert_agreement(Syntax::Js, trial, 3000, quickjs);
}

#[rstest]
fn python_patterns_match_what_re_matches(#[values(Trial::of_constructs, Trial::of_spellings)] trial: Kind) {
    let mut python = Command::new("python3");
    python.args(["-X", "utf8", "-u", "-W", "ignore", "-c", PYTHON_JUDGE]);
    let mut python = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(python.stdout.take().unwrap()).lines();
    assert_agreement(Syntax::Python, trial, 6000, |trial| {
        writeln!(python.stdin.as_ref().unwrap(), "{}", as_json(trial)).unwrap();
        serde_json::from_str(&answers.next().unwrap().unwrap()).unwrap()
    });
    assert!(python.wait().unwrap().success());
}
