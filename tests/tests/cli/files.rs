//! Files in and out.

use crate::Sandbox;

#[test]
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
fn an_interrupted_export_leaves_nothing() {
    let script = "wordwalk export '.{1000}' --unicode --to att --out big.att & until [ -s .wordwalk-* ]; do sleep 0.01; done; kill $!; wait $!; echo $?; ls -A";
    assert_eq!(Sandbox::new().run(script).stdout, "2\n");
}

#[test]
fn an_export_writes_through_a_link_and_into_a_device() {
    let script = "echo old > real && ln -s real link && wordwalk export '' --to att --out link && test -L link && cat real";
    assert_eq!(Sandbox::new().stdout(script), "0\n");
    assert_eq!(Sandbox::new().stdout("wordwalk export '' --to att --out /dev/stdout"), "0\n");
}
