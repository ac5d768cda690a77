//! `table`, `cover`, `misses`, `match`, `rank`, `compare`, `--after` and the kinds of sample.

use crate::Sandbox;

#[test]
fn matching() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        r"printf 'xß\nxy\nx\n' | wordwalk match 'x.'",
        r"printf '\357\273\27712\r\n\r\nx\r\n34' | wordwalk match '[0-9]*' --json",
        r"printf '\377\376x\000\n\000y\000\n\000' | wordwalk match y",
        r"printf 'a\nb\000b\000' | wordwalk match 'a\nb' --null | tr '\000' '|'; echo",
        r"printf 'b\n' | wordwalk match a",
        r"wordwalk match 'a*' --invert",
        r"printf 'a\nb\na\377\na\n' | wordwalk match a",
        r"printf 'ab\nax\n' | wordwalk match 'ab+' --explain",
        r"printf 'ab\nax\nabbb\n' | wordwalk match 'ab+' --max-length 3 --explain --invert --json",
        r"printf 'é\néé\nééé\n' | wordwalk match '\w+' --min-length 2 --max-length 1000000000",
        r"wordwalk words 'a|\n' --json | wordwalk match '\n' --json",
        r#"printf '"a"\nb\n' | wordwalk match '"a"' --json"#,
        r"head -c 3000000 /dev/zero | wordwalk match '.*' --max-memory 1M",
        r"echo a | wordwalk match --file -",
    ]));
}

#[test]
fn lines_may_straddle_the_chunks_of_a_large_input() {
    let sandbox = Sandbox::new();
    sandbox.stdout(
        r"wordwalk sample '[aé€]{0,9}\r?|a{9000}' --spread lengths -n 20000 --seed 1 > lines 2> /dev/null",
    );
    let lines = sandbox.stdout("cat lines");
    let expected = lines.lines().filter(|line| !line.contains('€')).map(|line| format!("{line}\n"));
    assert!(sandbox.stdout("wordwalk match '[aé]*' < lines") == expected.collect::<String>());
    let failed = sandbox.run(r"printf '\303\n' | cat lines - | wordwalk match b");
    assert_eq!(
        (failed.status, &*failed.stderr),
        (2, "error: standard input, line 20001: the text is not valid UTF-8\n")
    );
}

#[test]
fn cases() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk cover 'a[0-9]*' --min-length 2 --max-length 3 --json",
        "wordwalk misses 'x.' --explain",
        "wordwalk misses '[0-9]+' --explain --json --limit 3",
        "wordwalk misses '(?s).*'",
        "wordwalk misses '[a-z]b' --alphabet ab",
        "wordwalk misses 'ab' --search --limit 6",
        r"wordwalk misses '^a$' --search --syntax python --null | wordwalk match '^a$' --search --syntax python --null",
        r"wordwalk misses '\w+@\w+' --null | wordwalk match '\w+@\w+' --null",
    ]));
}

#[test]
fn tables() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk table 'x[b-y]{2,3}'",
        r"wordwalk table '^a\b' --search --syntax python --json",
        r"wordwalk table '\d' --limit 4",
        "wordwalk table '/^a$/i' --search",
        "wordwalk table '[ab]+' --not 'aa?' --alphabet ab --max-length 3",
        r"printf 'no\nyes\n' > words.list; wordwalk table --file words.list --limit 5",
        "wordwalk table '(a+b)*a' --syntax formal --limit 2",
        "wordwalk table '(?s).*' --min-length 2 --max-length 2 --alphabet a --limit 0",
        "wordwalk table 'a' --min-length 18446744073709551615 --max-memory 1M",
        "wordwalk table \"$(seq 100 199 | sed 's/.*/&[a-c]/' | paste -sd '|')\" | wc -l | tr -d ' '",
        "wordwalk cover '[a-z]{1,120}' | wc -l | tr -d ' '",
    ]));
}

#[test]
fn ranking_and_resuming() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk words '[a-z]+' --min-length 3 --skip 100000000000000000000000 -n 2 | wordwalk rank '[a-z]+' --min-length 3",
        r"printf 'a\nB\nc\n' | wordwalk rank '[a-z]'",
        "echo é | wordwalk rank .",
        "echo aa | wordwalk rank 'a*' --max-length 1",
        "wordwalk words '[a-z]+' --after az -n 2",
        "wordwalk words --after -7 -- '-?[0-9]'",
        "wordwalk edits '[ab]*' --after '' -n 2",
        "wordwalk words 'a*' --after a --order walk",
    ]));
}

#[test]
fn comparing() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk compare 'a|b' --with 'b|c'",
        "wordwalk compare a --with 'a*' --json",
        "wordwalk compare '.' --with 'é|.'",
        "wordwalk compare '.' --with '[^é]'",
        r"wordwalk compare '\d' --with '[0-9]'",
        r"wordwalk compare '\d' --with '[0-9]' --unicode",
        "wordwalk compare 'a*' --with 'a{0,3}' --max-length 3",
        r"printf 'é\n' > words.list; wordwalk compare . --not '[ -~]' --with-file words.list",
        "wordwalk compare a --with '('",
    ]));
}

#[test]
fn sampling() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "wordwalk sample '[a-d]' --unique --seed 1 -n 9",
        "wordwalk sample '[a-d]' --unique --seed 1 -n 9 --shard 1/2 --skip 1",
        "wordwalk sample '[a-z]{30}' --unique --seed 1 -n 2",
        "wordwalk sample '[a-z]+' --spread lengths --max-length 9 --seed 1 -n 3",
        "wordwalk sample '[a-z]+' --spread branches --seed 1 -n 3",
        "wordwalk sample a --unique --shard 0/1",
        "wordwalk sample a --unique --spread lengths",
        "wordwalk sample a --skip 1",
    ]));
}
