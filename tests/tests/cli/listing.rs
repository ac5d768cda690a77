//! What the commands print when all goes well.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use rstest::rstest;

use crate::Sandbox;

#[rstest]
fn words_prints_what_edits_and_replay_print(
    #[values(
        "'a*|b*|c(de)*' --max-length 12",
        "'[a-zé字]{3}' --limit 3000",
        r#"'[\t\\"é]*x' --max-length 4 --order shortlex"#,
        "'a*b*|b*a*' --min-length 20 --limit 200 --engine dag",
        "'(aa)*' --limit 50 --engine paper",
        "'[ab]{70}c*' --edits right --part 1000000000000000000000 --limit 5",
        "'(ab)*c?' --edits left --limit 30",
        "'[a-z]{4}' --shard 3/7 --skip 65000",
        "'[a-z]{4}' --order gray --shard 3/7 --skip 65000",
        "'a*|b*c*' --order walk --skip 1000 --limit 100",
        r#"'[\t\\"é ]{0,3}x?' --edits substitute"#,
        "'(0*10*1)*0*' --edits substitute --max-length 9 --shard 1/3",
        "''",
        "a --min-length 2"
    )]
    options: &str,
) {
    let sandbox = Sandbox::new();
    for (edits, words) in [("", ""), ("--json", ""), ("--json", "--json"), ("", "--null")] {
        let scripts = format!("wordwalk edits {options} {edits} 2> notes");
        let replayed = sandbox.stdout(&format!("{scripts} | wordwalk replay {words}"));
        assert_eq!(sandbox.run("grep -v 'falls back to shortlex' notes").stdout, "");
        assert_eq!(sandbox.stdout(&format!("wordwalk words {options} {words}")), replayed);
        assert_eq!(replayed.is_empty(), options == "a --min-length 2");
    }
}

#[test]
fn small_languages() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk words '[a&&b]'",
        "wordwalk edits ''",
        "wordwalk words '(a|ab)(b?)|a'",
        "wordwalk edits 'a*|b*' --max-length 2 --json",
        "wordwalk edits '[ab]{70}c*' --edits right --part 1000000000000000000000 --limit 2",
        r"wordwalk words 'a\nb|c'",
        r"wordwalk words 'a\nb|c' --json",
        r"wordwalk edits '\t\n\r\\'",
        "wordwalk words '.+' --alphabet 'aé' --max-length 2 --not '.a' --and '...?'",
        "wordwalk words '(a+ε)b' --syntax formal --not b",
        "wordwalk words -- '-[01]'",
        "wordwalk count . && wordwalk count . --unicode && wordwalk count 'a*' && wordwalk count 'a*' --min-length 3 --max-length 2",
        "wordwalk words '[a-z]{30}' --skip 2813198901284745919258621029615971520741375",
        "wordwalk distance '' ab && wordwalk distance ab cb --metric left && wordwalk distance ab cb --metric right",
    ]));
}

#[test]
fn gray_order_and_the_note_that_points_to_it() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk edits '(aa)*(bb)*' --min-length 6 --max-length 6",
        "wordwalk edits '(aa)*(bb)*' --min-length 6 --max-length 6 --order gray",
        "wordwalk edits '(aa)*(bb)*' --min-length 6 --max-length 6 --order shortlex --limit 1",
        "wordwalk edits 'a*b*|b*a*' --max-length 3 --order gray",
        "wordwalk analyze '(aa)*|(bb)*|(aa)*c(bb)*' --min-length 100 --max-length 100 --order gray --json",
        "wordwalk analyze '(aa)*|(bb)*|(aa)*c(bb)*' --min-length 101 --max-length 101 --order gray --json",
        "wordwalk analyze '[a&&b]' --order gray --json",
        "wordwalk words a --order gray --edits right",
    ]));
}

#[test]
fn analyses() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk analyze '[a&&b]'",
        "wordwalk analyze '[a&&b]' --json",
        "wordwalk analyze 'one|two'",
        "wordwalk analyze 'a(a|bc)*|b(cb)*ddd*'",
        "wordwalk analyze 'a*|b*|c*|d*|e*|f*|g*|h*|i*|j*'",
        "wordwalk analyze 'a*+b*' --json",
        "wordwalk analyze 'a*+b*' --json --syntax formal",
        "wordwalk analyze 'a+b+' --json",
        "wordwalk analyze 'a*b*' --json --engine dag",
        "wordwalk analyze 'a*b*' --json --engine paper",
        "wordwalk analyze 'a*b*' --json --edits right",
        "wordwalk analyze '[ab]{70}c*' --json --edits right",
        "wordwalk analyze '[ab]{70}c*' --json --edits left",
    ]));
}

#[test]
fn solving() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk solve 'a{0,3}' --distance 1 | sort",
        "wordwalk solve 'a{0,2}|b{1,2}|c{1,2}' > /dev/null",
        "wordwalk solve 'a|bbb' --distance 3",
        "wordwalk solve 'a|bbb' --distance 0 --parts 2 | cut -f 1",
        r"wordwalk solve 'a\nb' --distance 0 --json",
        "wordwalk solve 'a*'",
        "wordwalk solve '[a-z]{5}'",
        "wordwalk solve '[ab]{9}' --timeout 0",
    ]));
}

#[test]
fn shards_make_up_the_whole_output() {
    let sandbox = Sandbox::new();
    let shards = sandbox
        .stdout("for i in 0 1 2 3 4 5 6; do wordwalk words '[a-zé]*' --max-length 4 --shard $i/7; done");
    assert_eq!(shards, sandbox.stdout("wordwalk words '[a-zé]*' --max-length 4 --order shortlex"));
}

#[test]
fn a_seed_fixes_the_sample() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk sample '0{1,10}' --limit 4 --seed 1",
        "wordwalk sample '[a-z]{40}' --limit 2 --seed 2"
    ]));
    let sandbox = Sandbox::new();
    assert_ne!(sandbox.stdout("wordwalk sample '[a-z]{40}'"), sandbox.stdout("wordwalk sample '[a-z]{40}'"));
}

#[test]
fn replay_answers_a_script_before_the_next_comes() {
    let sandbox = Sandbox::new();
    let mut child =
        sandbox.command("wordwalk replay").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    std::io::Write::write_all(child.stdin.as_mut().unwrap(), b"0\t0\t0\ta\tb\n").unwrap();
    let line = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(line.unwrap().unwrap(), "ab");
    assert!(child.wait().unwrap().success());
}

#[rstest]
#[case("wordwalk completions bash", "--max-length")]
#[case("wordwalk completions zsh", "--max-length")]
#[case("wordwalk completions fish", "max-length")]
#[case("wordwalk man", ".TH wordwalk 1")]
#[case("wordwalk man", r"\-\-shard")]
fn completions_and_manual_pages_are_generated(#[case] script: &str, #[case] expected: &str) {
    assert!(Sandbox::new().stdout(script).contains(expected));
}

#[rstest]
#[case("edits 'a*b*c*' --edits substitute -n 1", 0, "no bound is known")]
#[case("words '(0*10*1)*0*' --edits substitute --max-length 64 --shard 3/4", 2, "too many to walk over")]
#[case("words a --edits substitute --order shortlex", 2, "drop --order")]
#[case("words a --edits substitute --after a", 2, "drop --edits")]
#[case("words a --edits substitute --part 1", 2, "no such part")]
fn substitutions_say_what_they_cannot_do(#[case] arguments: &str, #[case] status: i32, #[case] told: &str) {
    let outcome = Sandbox::new().run(&format!("wordwalk {arguments}"));
    assert!(
        outcome.status == status && outcome.stderr.contains(told),
        "{}: {}",
        outcome.status,
        outcome.stderr
    );
}

#[rstest]
#[case(r"~\t2\tx", "at 2, from 0, in a word of length 2")]
#[case(r"~\t0\txy", "one letter each")]
#[case(r"~\t0", "one letter each")]
#[case(r"~\t-1\tx", "whole number")]
#[case(r#"{"replace":[[0,"xy"]]}"#, "a character")]
fn replay_names_the_fault_of_a_substitution(#[case] line: &str, #[case] told: &str) {
    let outcome = Sandbox::new().run(&format!(r"printf '=\tab\n{line}\n' | wordwalk replay"));
    assert_eq!((outcome.status, &*outcome.stdout), (2, "ab\n"));
    assert!(outcome.stderr.contains("line 2") && outcome.stderr.contains(told), "{}", outcome.stderr);
}
