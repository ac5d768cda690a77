//! Patterns in the dialects of PCRE, JavaScript and Python, against real engines.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use automata::{CompileError, Compiler, PatternErrorKind, Syntax};
use fastrand::Rng;
use itertools::Itertools;
use pcre2::bytes::RegexBuilder;
use rquickjs::{CatchResultExt, Context, Runtime};
use rstest::rstest;
use wordwalk_tests::dialects::{Trial, assert_agreement};
use wordwalk_tests::{any_text, oracle};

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
#[ignore = "needs Python; `cargo xtask check-dialects` runs it"]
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

#[test]
fn each_spelling_has_the_words_that_its_engine_gives() {
    for line in include_str!("../../spellings.txt").lines().filter(|line| !line.starts_with('#')) {
        let [syntaxes, flags, pattern, words] = line.split('\t').collect_array().unwrap();
        let words: Vec<String> = serde_json::from_str(words).unwrap();
        for syntax in syntaxes.split(' ') {
            let compiler = Compiler::new().syntax(Syntax::from_name(syntax).unwrap()).flags(flags);
            let (listed, _) = oracle::words(&compiler.compile(pattern).unwrap(), 20, usize::MAX);
            assert_eq!(listed, words, "{pattern} as {syntax}");
        }
    }
}

#[rstest]
#[case(r"x(\d+)-\1", PatternErrorKind::BackReference, 8, "unbounded group")]
#[case(r"(a|b\1)+", PatternErrorKind::BackReference, 5, "unbounded group")]
#[case(r"(?<=(a|bc))\1", PatternErrorKind::BackReference, 12, "look-behind")]
#[case(r"\((?:[^()]|(?R))*+\)(?#)", PatternErrorKind::Recursion, 12, "recursion")]
#[case(r"(a(?2)?)(b\g<1>)", PatternErrorKind::Recursion, 11, "recursion")]
#[case("(?<open>a)+(?<-open>b)+", PatternErrorKind::BalancingGroup, 12, "balancing group")]
#[case("a(*SKIP)b", PatternErrorKind::Verb, 2, "backtracking verb")]
#[case(&("(".repeat(5000) + &")".repeat(5000)), PatternErrorKind::TooLarge, 251, "250 levels")]
fn refusals_have_their_true_name_and_a_hint(
    #[case] pattern: &str,
    #[case] kind: PatternErrorKind,
    #[case] position: usize,
    #[case] cause: &str,
) {
    let Err(CompileError::Pattern(error)) = Compiler::new().parse(pattern) else { panic!("accepted") };
    assert_eq!((error.kind(), error.position()), (kind, position));
    assert!(error.cause().contains(cause) && error.hint().is_some(), "{error}");
}

#[rstest]
#[case(r"^\w+@\w+\.(com|org)$", Syntax::Regex, false)]
#[case(r"(?i)\b(a|(b))\s\pL$", Syntax::Regex, false)]
#[case(r"^(.{0,200})-x/(\d+).{0,200}y.{0,200}z$", Syntax::Regex, false)]
#[case(r"\<i\>", Syntax::Regex, true)]
#[case("[a[b]c]", Syntax::Regex, true)]
#[case("x*+", Syntax::Regex, true)]
#[case(r"\v", Syntax::Regex, true)]
#[case(r"end$\n", Syntax::Regex, true)]
#[case("a(?R)", Syntax::Regex, true)]
#[case(r"(?!a)(?>(.))\1", Syntax::Pcre, false)]
#[case("{name}", Syntax::Pcre, true)]
#[case("a{,2}", Syntax::Pcre, true)]
#[case(r"\101", Syntax::Pcre, true)]
#[case(r"[\d-x]", Syntax::Js, true)]
#[case(r"(?=.)\u{41}", Syntax::Js, true)]
fn auto_says_when_the_dialect_matters(#[case] pattern: &str, #[case] syntax: Syntax, #[case] has_note: bool) {
    let pattern = Compiler::new().parse(pattern).unwrap();
    assert_eq!((pattern.syntax(), pattern.notes().len()), (syntax, usize::from(has_note)));
}

#[test]
fn auto_keeps_the_meaning_of_the_regex_crate() {
    let (mut rng, strict) = (Rng::with_seed(3), Compiler::new().syntax(Syntax::Regex));
    let patterns = (0..1000).map(|_| Trial::of_spellings(&mut rng, Syntax::Pcre).pattern);
    let accepted =
        patterns.filter_map(|pattern| Some((strict.compile(&pattern).ok()?, pattern))).collect_vec();
    assert!(accepted.len() > 200);
    for (dfa, pattern) in accepted {
        assert_eq!(Compiler::new().compile(&pattern), Ok(dfa), "{pattern}");
    }
}

#[test]
fn any_text_gets_an_answer() {
    let mut rng = Rng::with_seed(4);
    let mut compiled = 0;
    for _ in 0..4000 {
        let syntax = [Syntax::Pcre, Syntax::Js, Syntax::Python][rng.usize(..3)];
        let text: String =
            Trial::of_spellings(&mut rng, syntax).pattern.chars().filter(|_| rng.u8(..8) > 0).collect();
        compiled += usize::from(any_text::check(rng.usize(..256), rng.usize(..256), &text));
    }
    assert!(compiled > 500, "{compiled}");
}
