//! Files in and out.

use rstest::rstest;

use crate::Sandbox;

#[test]
#[cfg(unix)]
fn reading() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        r"printf 'pear\nfig\ncafé\n' > FRUIT.TXT && wordwalk words --file FRUIT.TXT --not 'p.*' --and '.{4}'",
        "wordwalk words --file FRUIT.TXT --alphabet a-z",
        "echo 'a+b' | wordwalk words --file - --format regex --syntax formal",
        "echo 'a+b' | wordwalk words --file -",
        r"printf '0 1 a 1\n1\n' > weights.att && wordwalk words --file weights.att",
        "wordwalk words --file weights.att --acceptor && wordwalk words --file weights.att --side output",
        r"printf '0 1 a b\n1\n' | wordwalk words --file -",
        r"printf 'cat 5\n' > table && printf '0 1 5\n1\n' | wordwalk words --file - --symbols table",
        r"printf 'tea\ncaf\351\n' > old.list && wordwalk words --file old.list",
        "wordwalk words --file old.list --encoding windows-1252",
        r"printf '\na[b\n' > bad.regex && wordwalk words --file bad.regex",
        r"wordwalk export a --to jflap | sed 's/>a</>a,b</' > choice.jff && wordwalk words --file choice.jff",
        "wordwalk words --file missing.att",
        "wordwalk words --file /dev/zero",
    ]));
}

#[test]
fn writing() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk export 'a b*' --to att",
        "wordwalk export 'a b*' --to symbols",
        "wordwalk export '[a-z]<*' --to jflap",
        "wordwalk export 'x(ab)*|y(ba)*|c+' --to dot",
        "wordwalk partition 'a*|b*|hi' --out parts && ls -A parts",
        "wordwalk words --file parts/part-0.att --max-length 2 && wordwalk words --file parts/part-1.att --max-length 2",
        "wordwalk partition 'a*' --out parts",
    ]));
}

#[test]
fn patterns() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        r"printf 'walk\ntalk\nwalked\ntalked\n' | wordwalk export --file - --to regex",
        "wordwalk export 'cat|dog' --search --to regex",
        "wordwalk export '[ab]*' --not '.*aa.*' --to regex --for formal",
        "wordwalk export '[^,]{3}' --to regex",
        r"wordwalk export '\d+' --to regex > /dev/null",
        r"wordwalk export '\d+' --to regex --for regex",
        "wordwalk export '.+' --to regex --for formal",
        "wordwalk export '[ab]*a[ab]{40}' --to regex",
        "wordwalk export a --to att --for pcre",
        "wordwalk export a --to regex --for foma",
        "wordwalk export a --to dot --out a.dot && wordwalk count --file a.dot",
    ]));
}

#[test]
#[cfg(unix)]
fn a_failed_export_leaves_the_old_file_and_nothing_else() {
    let sandbox = Sandbox::new();
    sandbox.stdout("echo old > out.att");
    let limited = |command: &str| sandbox.run(&format!("ulimit -f 1; wordwalk {command}"));
    let export = limited("export '.{9}' --to att --out out.att");
    assert!(export.status == 2 && export.stderr.contains("cannot write out.att"), "{}", export.stderr);
    assert_eq!(limited("partition 'a*|b.{9}c*' --out .").status, 2);
    assert_eq!(sandbox.run("wordwalk export '(' --to att --out out.att").status, 2);
    assert_eq!(sandbox.stdout("ls -A && cat out.att"), "out.att\nold\n");
}

#[test]
#[cfg(unix)]
fn an_export_writes_through_a_link_and_into_a_device() {
    let script = "echo old > real && ln -s real link && wordwalk export '' --to att --out link && test -L link && cat real";
    assert_eq!(Sandbox::new().stdout(script), "0\n");
    assert_eq!(Sandbox::new().stdout("wordwalk export '' --to att --out /dev/stdout"), "0\n");
}

#[test]
fn dialects() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        r"printf '1\t2\ty\ty\n0\t1\tx\tx\n2\n' > late.att && wordwalk words --file late.att",
        "wordwalk words --file late.att --dialect foma && wordwalk words --file late.att --dialect openfst",
        r"printf '0 1 104\n1 2 105\n2\n' > numeric.att && wordwalk words --file numeric.att",
        "wordwalk words --file numeric.att --dialect openfst",
        r"printf '4 8 15\n16 23 42\n7\n' > lottery.txt && wordwalk count --file lottery.txt",
        r"printf '0 1 @P.X@\n1\n' | wordwalk words --file -",
        r"printf '0 1 @_IDENTITY_SYMBOL_@\n1 2 b\n2\n' > open.att && wordwalk words --file open.att --alphabet a-cé",
        "wordwalk count --file open.att && wordwalk count --file open.att --unicode",
        "wordwalk export 'x y' --to att --for foma",
        r"wordwalk export 'x\ty' --to att --for foma",
        "wordwalk export x --to dot --for foma",
    ]));
}

#[rstest]
#[case::label(r"printf '0 1 @P.\033[2J@\n1\n' | wordwalk words --file -")]
#[case::element(r"printf '<structure><a\033[2J>' | wordwalk words --file - --format jflap")]
#[case::pattern_file(r"printf '(\033[2J]\n' | wordwalk words --file - --format regex")]
#[case::script(r#"printf '0\t0\t\033[2J\t\t\n' | wordwalk replay"#)]
#[case::missing_file(r#"wordwalk words --file "$(printf '\033[2J\nerror: \302\233\342\200\256')""#)]
#[case::warning(r#"name="$(printf '\033[2J\r.list')"; : > "$name"; wordwalk words --file "$name""#)]
#[case::target(r#"wordwalk export a --to att --out "$(printf 'no/\033[2J')""#)]
#[case::usage(r#"CLICOLOR_FORCE=1 wordwalk words --file a b "$(printf 'x\033[2J\r\302\233')""#)]
fn no_message_holds_a_control_character(#[case] script: &str) {
    let message = Sandbox::new().run(script).stderr;
    let is_harmless = |letter: char| letter == '\n' || !(letter.is_control() || letter == '\u{202E}');
    assert!(!message.is_empty() && message.chars().all(is_harmless), "{message:?}");
    assert!(!message.contains("\nerror"), "{message:?}");
}

#[rstest]
#[case("(wordwalk export '' --to att --out /dev/stdout; echo after) >> log")]
#[case("(wordwalk export '' --to att --out /dev/stderr; echo after >&2) 2>> log")]
#[case("(wordwalk export '' --to att --out /dev/fd/3; echo after >&3) 3>> log")]
#[case("(wordwalk export '' --to att --out log; echo after) >> log")]
#[case("(echo keep; wordwalk export '' --to att --out /dev/stdout; echo after) > log")]
#[case(
    "mkfifo pipe; cat pipe >> log & wordwalk export '' --to att --out pipe; wait; echo after >> log; test -p pipe"
)]
#[cfg(unix)]
fn a_stream_is_written_to_and_never_replaced(#[case] script: &str) {
    assert_eq!(Sandbox::new().stdout(&format!("echo keep > log; {script} && cat log")), "keep\n0\nafter\n");
}

#[test]
#[cfg(unix)]
fn a_file_keeps_its_other_names() {
    let hard =
        "echo old > one && ln one other && wordwalk export '' --to att --out one && cat other && ls -A";
    assert_eq!(Sandbox::new().stdout(hard), "0\none\nother\n");
    let dangling = "ln -s real link && wordwalk export '' --to att --out link && test -L link && cat real";
    assert_eq!(Sandbox::new().stdout(dangling), "0\n");
}

#[rstest]
fn replay_takes_any_line_end(#[values(r"\n", r"\r\n", r"\r")] end: &str) {
    let outcome = Sandbox::new().run(&format!(
        r"printf '0\t0\t0\t\tab{end}{end}0\t1\t0\t\tc{end}0\t7\t0\t\t{end}' | wordwalk replay"
    ));
    assert_eq!(outcome.stdout, "ab\nbc\n");
    assert!(outcome.stderr.contains("line 4:"), "{}", outcome.stderr);
}
