//! Options that do nothing, line ends, the greatest numbers, signals and pipes.

use itertools::Itertools;
use rstest::rstest;

use crate::Sandbox;

#[test]
fn an_option_that_does_nothing_says_so() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        r"printf 'kiwi\nplum\n' > fruit.list; echo KIWI | wordwalk match -f fruit.list --flags i",
        "wordwalk count -f fruit.list --search --syntax js",
        "wordwalk count -f fruit.list --search --flags i --and W",
        "wordwalk compare 'k.*' --with-file fruit.list --syntax js --format list",
        "wordwalk count a --format list",
        "wordwalk compare a --with b --acceptor",
        "echo a | wordwalk match a --unicode",
        "wordwalk analyze 'a*' --limit 3 --json",
    ]));
}

#[rstest]
fn a_range_without_a_length_says_so(
    #[values(
        "words",
        "edits",
        "analyze",
        "count",
        "sample",
        "cover",
        "misses",
        "match",
        "rank",
        "solve",
        "compare --with a"
    )]
    command: &str,
) {
    let outcome = Sandbox::new().run(&format!("wordwalk {command} 'a*' --min-length 3 --max-length 2"));
    assert_eq!(
        outcome.stderr.matches("no word has at least 3 letters and at most 2").count(),
        1,
        "{}",
        outcome.stderr
    );
}

#[rstest]
fn lines_end_in_any_of_three_ways(#[values(r"\n", r"\r\n", r"\r")] end: &str) {
    let sandbox = Sandbox::new();
    let run = |lines: &str, command: &str| {
        sandbox.stdout(&format!("printf '{}' | wordwalk {command}", lines.replace('|', end)))
    };
    assert_eq!(run("a|x|b|", "match '[ab]'"), "a\nb\n");
    assert_eq!(run("a||b", "match '[ab]' --invert --json"), "\"\"\n");
    assert_eq!(run("b|a|||", "rank '[ab]'"), "1\n0\n");
    assert_eq!(run("b||", "rank '[ab]?'"), "2\n0\n");
    assert_eq!(run(r#""b"||"#, "rank '[ab]' --json"), "1\n");
    assert_eq!(run(r"0\t0\t0\ta\t||0\t0\t0\t\tb|", "replay"), "a\nab\n");
    let gap = sandbox.run(&format!("printf 'a{end}{end}b' | wordwalk rank '[ab]'"));
    assert!(gap.status == 1 && gap.stdout == "0\n" && gap.stderr.contains("line 2"), "{}", gap.stderr);
}

#[test]
fn a_crlf_may_straddle_two_reads() {
    let halves = r"(printf 'a\r'; sleep 0.2; printf '\nb\r'; sleep 0.2; printf '\n')";
    assert_eq!(Sandbox::new().stdout(&format!("{halves} | wordwalk match '.*'")), "a\nb\n");
}

#[test]
fn between_zero_bytes_a_first_byte_order_mark_is_a_letter() {
    let (sandbox, pattern) = (Sandbox::new(), r"'\x{FEFF}a' --syntax regex --null");
    assert_eq!(
        sandbox.stdout(&format!("wordwalk words {pattern} | wordwalk match {pattern}")),
        "\u{FEFF}a\0"
    );
    assert_eq!(sandbox.stdout(&format!("wordwalk words {pattern} | wordwalk rank {pattern}")), "0\0");
}

#[test]
#[cfg(unix)]
fn a_no_keeps_its_status_when_nobody_reads() {
    for command in
        [r"compare '^\w+$' --with '^\w+\Z' --syntax python --search", "analyze 'a*b*' --edits right"]
    {
        // The reader has closed the pipe by the time that it lets the command start.
        let script =
            format!("mkfifo go; (cat go; wordwalk {command} 2> /dev/null; echo $? >&2) | (exec <&-; : > go)");
        assert_eq!(Sandbox::new().run(&script).stderr, "1\n", "{command}");
    }
}

/// Every numeric option of every command, alone and with the greatest least length, on each way to list.
#[rstest]
#[ignore = "slow"]
fn the_greatest_numbers_are_answered_or_refused(
    #[values(
        "'[ab]{2}'",
        "'a*b*'",
        "'[ab]{0,9}a[ab]{9}' --max-states 50",
        "'[ab]*a[ab]{9}' --max-states 50"
    )]
    language: &str,
) {
    const MOST: &str = "18446744073709551615";
    let listing = "min-length max-length limit part skip shard";
    let commands = [
        ("words", listing),
        ("words --order gray", listing),
        ("edits --order walk", listing),
        ("edits --order shortlex", listing),
        ("edits --edits right", "min-length max-length part"),
        ("edits --edits left", "min-length max-length part"),
        ("words --engine dag", "min-length max-length part"),
        ("words --engine paper", "min-length max-length width radius"),
        ("analyze", "min-length max-length part skip"),
        ("analyze --order gray", "min-length max-length"),
        ("count", "min-length max-length"),
        ("sample --spread branches", "min-length max-length limit seed"),
        ("sample --unique", "min-length max-length limit skip shard"),
        ("cover", "min-length max-length"),
        ("misses", "min-length max-length limit"),
        ("match --explain", "min-length max-length"),
        ("rank", "min-length max-length"),
        ("compare --with b", "min-length max-length"),
        ("solve", "min-length max-length distance parts timeout"),
    ];
    let sandbox = Sandbox::new();
    for (command, options) in commands {
        let option = |name: &str| match name {
            "shard" => format!("--shard 18446744073709551614/{MOST}"),
            _ => format!("--{name} {MOST}"),
        };
        let both = ["min-length", "max-length"].map(option).join(" ");
        for option in options.split(' ').map(option).chain([both]).collect_vec() {
            let script = format!("wordwalk {command} {language} --max-memory 1M {option}");
            let outcome =
                sandbox.run(&format!("(echo ab | {script}; echo status $? >&2) | head -c 99 > /dev/null"));
            let status = outcome.stderr.lines().last().unwrap();
            assert!(
                matches!(status, "status 0" | "status 1" | "status 2" | "status 3"),
                "{script}: {}",
                outcome.stderr
            );
        }
    }
}

/// Starts an export of some gigabytes, and sends the signal once its hidden file is there.
#[cfg(target_os = "linux")]
fn signal_an_export(launcher: &str, signal: &str) -> String {
    format!(
        "{launcher} sh -c 'echo $$ > ../pid; exec wordwalk export --unicode --to att --out big.att \".{{999}}\"' 2> ../said &
        until [ -n \"$(ls -A)\" ]; do sleep 0.01; done
        kill -{signal} $(cat ../pid)"
    )
}

#[rstest]
#[cfg(target_os = "linux")]
fn a_signal_leaves_no_draft(#[values("HUP", "INT", "QUIT", "TERM")] signal: &str) {
    // A shell starts a job in the background with some signals ignored.
    let script = format!("{}; wait; ls -A; cat ../said", signal_an_export("env --default-signal", signal));
    assert_eq!(Sandbox::new().stdout(&script), "error: cannot write big.att: interrupted\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_hangup_stays_ignored_under_nohup() {
    let after = "grep -c '^SigIgn:.*[13579bdf]$' /proc/$(cat ../pid)/status; kill $(cat ../pid); wait";
    assert_eq!(Sandbox::new().stdout(&format!("{}; {after}", signal_an_export("nohup", "HUP"))), "1\n");
}

#[rstest]
#[case("count a", false)]
#[case("words '[a-z]{3}'", false)]
#[case("words '[a-z]{4}'", true)]
#[cfg(target_os = "linux")]
fn only_long_output_enlarges_its_pipe(#[case] arguments: &str, #[case] is_enlarged: bool) {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let (sandbox, before) = (Sandbox::new(), rustix::pipe::fcntl_getpipe_size(&reader).unwrap());
    let mut process = sandbox.command(&format!("wordwalk {arguments}")).stdout(writer).spawn().unwrap();
    std::io::copy(&mut reader, &mut std::io::sink()).unwrap();
    assert!(process.wait().unwrap().success());
    assert_eq!(rustix::pipe::fcntl_getpipe_size(&reader).unwrap() > before, is_enlarged);
}
