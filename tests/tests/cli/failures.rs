//! Messages and exit statuses when something is wrong.

use rstest::rstest;

use crate::Sandbox;

#[test]
fn bad_patterns() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk words '字a(?=b)' --syntax regex",
        r"wordwalk words '(a+)\1'",
        "wordwalk count 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa[z-a]bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb'",
        "wordwalk words a --not '(b'",
        "wordwalk words a --alphabet 'z-a'",
        "wordwalk words 'a+' --syntax formal",
"wordwalk words 'a|b' --syntax formal",
"wordwalk words . --alphabet ''",
    ]));
}

#[test]
fn dialects_and_empty_languages() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk words '{id}'",
        r"wordwalk count '[\w-.]'",
        r"wordwalk count '[\w-.]' --syntax pcre",
        r"wordwalk count '\p{Lu}' --syntax js",
        "wordwalk count 'a{,2}'",
        "wordwalk count '(?<=a+)b' --syntax python --search --max-length 2",
        "wordwalk count ab --flags i --not 'a.'",
        "wordwalk count ab --flags gi --not A. --syntax python",
        "wordwalk count '(?=a)(a'",
        r"wordwalk count '\p{Nonesuch}'",
        "wordwalk count '(a(?1)?b)'",
        "wordwalk count 'x^a$'",
        "wordwalk count 'a' --alphabet b",
    ]));
}

#[test]
fn languages_whose_dfa_does_not_fit() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk words '[ab]*a[ab]{12}' --max-states 100 --limit 2",
        "wordwalk words '[ab]*a[ab]{12}' --max-states 100 --limit 2 --after abbbbbbbbbbba --skip 1 --json",
        "wordwalk words '[ab]*a[ab]{12}' --max-states 100 --order walk --limit 3",
        "wordwalk edits '[ab]*a[ab]{12}' --max-states 100 --limit 3",
        "wordwalk words '[ab]*a[ab]{12}|c*' --max-states 100 --part 1 --limit 2",
        "wordwalk analyze '[ab]*a[ab]{12}|c*' --max-states 100",
        "wordwalk analyze '[ab]*a[ab]{12}' --max-states 100 --json",
        "wordwalk analyze '[ab]*a[ab]{12}' --max-states 5000 --max-length 14 --json",
        "wordwalk edits '[ab]{0,12}a[ab]{12}' --max-states 100 --limit 2",
        "wordwalk edits '[ab]*a[ab]{12}' --max-states 100 --order gray",
        "wordwalk edits '[ab]*(a[ab]{30}b|b[ab]{30}a)' --max-states 100 --max-memory 1M",
        "wordwalk analyze '[ab]*(a[ab]{30}b|b[ab]{30}a)' --max-states 100 --max-memory 1M --json",
        "wordwalk edits '(x(a{97})*|y(a{101})*|z(a{103})*)b*' --order gray --min-length 50000 --max-length 50000 -n 0",
        "wordwalk count 'id.{0,100}key.{0,100}end' --max-states 100 --max-length 9",
    ]));
}

#[rstest]
fn scripts_are_the_same_without_the_dfa(#[values("", "--json")] style: &str) {
    let edits =
        format!(r#"wordwalk edits '[a\t"]*a[a\t"]{{5}}' --order shortlex --skip 7 --limit 900 {style}"#);
    let (sandbox, lean) = (Sandbox::new(), format!("{edits} --max-states 20"));
    assert_eq!(sandbox.run(r#"wordwalk export --to att '[a\t"]*a[a\t"]{5}' --max-states 20"#).status, 3);
    assert_eq!(sandbox.stdout(&lean), sandbox.stdout(&edits));
}

#[test]
fn options_that_cannot_be_met() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk words 'a*|b*' --part 2",
        "wordwalk words 'a*b*' --edits left",
        "wordwalk words '[ab]{17}c*' --edits right",
        "wordwalk words 'a*' --shard 0/2",
        "wordwalk words a --skip 1 --engine dag",
        "wordwalk words a --order shortlex --engine dag",
        "wordwalk words a --edits right --engine dag",
        "wordwalk words a --width 4",
        "wordwalk words 'a*b*' --engine paper --width 3",
        "wordwalk sample 'a*'",
        "wordwalk sample a --min-length 2",
        "wordwalk words a --shard 2/2",
    ]));
}

#[test]
fn budgets() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk count '(a|b)*a(a|b){40}b(a|b)*' --max-states 1000 --max-length 100",
        "wordwalk count '((a{1000}){1000}){1000}' --max-memory 10M",
        "wordwalk words 'a*' --min-length 1000000000000",
        "wordwalk words 'a*b*' --engine paper",
        "wordwalk replay --max-memory 1M < /dev/zero",
    ]));
}

#[rstest]
fn output_is_whole_when_the_budget_runs_out(#[values("words", "edits")] command: &str) {
    let sandbox = Sandbox::new();
    let cut_short = sandbox.run(&format!("wordwalk {command} '(a|b)*' --engine dag --max-memory 1M"));
    let lines = cut_short.stdout.lines().count();
    assert!(cut_short.status == 3 && cut_short.stderr.contains("--max-memory") && lines > 1000);
    assert_eq!(
        cut_short.stdout,
        sandbox.stdout(&format!("wordwalk {command} '(a|b)*' --engine dag --limit {lines}"))
    );
}

#[test]
fn bad_scripts() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        r"printf '0\t0\t0\tab\t\n0\t2\t1\t\t\n' | wordwalk replay",
        r"printf '0\t0\t0\tab\t\n1\t1\t0\t\t\n' | wordwalk replay",
        r"printf '\n0 0 0 a b\n' | wordwalk replay",
        r"printf '0\t0\tx\t\t\n' | wordwalk replay",
        r"printf '0\t0\t0\t\\q\t\n' | wordwalk replay",
        r"printf '0\t0\t0\t\377\t\n' | wordwalk replay",
        r#"echo '{"part":0,"pop_left":0}' | wordwalk replay"#,
        r"printf '\357\273\2770\t0\t0\ta\tb\r\n\r\n00\t1\t0\t\tc' | wordwalk replay",
    ]));
}

const WRITERS: [&str; 10] = [
    "words '(a|b)*'",
    "words '(a|b)*' --json",
    "edits '(a|b)*'",
    "edits '(a|b)*' | wordwalk replay",
    "sample a --limit 1000000000",
    "export '.*' --unicode --to att",
    "count a",
    "analyze a",
    "completions bash",
    "--help",
];

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in WRITERS {
        let outcome =
            Sandbox::new().run(&format!("(wordwalk {arguments}; echo $? >&2) | head -c 1 > /dev/null"));
        assert_eq!(outcome.stderr, "0\n", "{arguments}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_named() {
    for arguments in WRITERS {
        let outcome = Sandbox::new().run(&format!("wordwalk {arguments} > /dev/full"));
        assert!(
            outcome.status == 2 && outcome.stderr.contains("No space left on device"),
            "{arguments}: {}",
            outcome.stderr
        );
    }
    assert_eq!(Sandbox::new().run("wordwalk words '(' 2> /dev/full").status, 2);
}
