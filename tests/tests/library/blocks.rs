//! The fast paths against the plain walk, script for script and byte for byte.

use std::ops::ControlFlow;

use automata::{Budget, Dfa, DfaBuilder, StateId};
use enumerator::{Edit, Engine, Enumerator, Lines, Method, Options, ScriptBuf, Sink};
use fastrand::Rng;
use rstest::rstest;
use serde_json::json;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, random};

/// Records what it is fed, and stops after every `stride` words.
struct Tape {
    events: Vec<(usize, Option<Edit>)>,
    words: usize,
    stride: usize,
}

impl Sink for Tape {
    fn edit(&mut self, part: usize, edit: Edit) {
        self.events.push((part, Some(edit)));
    }

    fn word(&mut self, part: usize) -> ControlFlow<()> {
        self.events.push((part, None));
        self.words += 1;
        if self.words.is_multiple_of(self.stride) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// Whether `lines` are just the `expected` ones, in chunks of whole lines.
fn has_lines(mut lines: Lines, terminator: u8, expected: impl ExactSizeIterator<Item = String>) -> bool {
    let (count, mut bytes) = (expected.len() as u64, Vec::new());
    while let Some(chunk) = lines.next_chunk().unwrap() {
        assert_eq!(chunk.last(), Some(&terminator));
        bytes.extend_from_slice(chunk);
    }
    let expected = expected.flat_map(|line| line.into_bytes().into_iter().chain([terminator]));
    bytes.into_iter().eq(expected) && lines.word_count() == count
}

fn json_of(script: &ScriptBuf) -> String {
    let ScriptBuf { part, pop_left, pop_right, push_left, push_right } = script;
    let [left, right] = [push_left, push_right].map(|letters| json!(String::from_iter(letters)));
    format!(
        r#"{{"part":{part},"pop_left":{pop_left},"pop_right":{pop_right},"push_left":{left},"push_right":{right}}}"#
    )
}

/// Compares every way of taking words with the plain walk. Returns the steps with blocks, and without.
fn check(dfa: &Dfa, options: &Options) -> (u64, u64) {
    let start = |options: &Options| Enumerator::new(dfa, options).unwrap();
    let plain = Listing::of(dfa, &options.clone().plain(true));
    assert!(
        start(options).scripts().map(Result::unwrap).eq(plain.scripts.iter().cloned()),
        "{dfa:?} {options:?}"
    );

    let (words, scripts) = (plain.words.iter(), plain.scripts.iter());
    let outputs = [
        has_lines(start(options).lines(b';'), b';', words.clone().cloned()),
        has_lines(start(options).json_lines(), b'\n', words.map(|word| json!(word).to_string())),
        has_lines(start(options).script_lines(), b'\n', scripts.clone().map(ScriptBuf::to_string)),
        has_lines(start(options).json_script_lines(), b'\n', scripts.map(json_of)),
    ];
    assert_eq!(outputs, [true; 4], "{dfa:?} {options:?}");

    let mut expected = Vec::new();
    for script in &plain.scripts {
        script.as_script().for_each_edit(|edit| expected.push((script.part, Some(edit))));
        expected.push((script.part, None));
    }
    let [fast, slow] = [false, true].map(|is_plain| {
        let (mut enumerator, mut tape) =
            (start(&options.clone().plain(is_plain)), Tape { events: Vec::new(), words: 0, stride: 777 });
        (0..=plain.words.len() / 777).for_each(|_| enumerator.drive(&mut tape).unwrap());
        assert!(tape.events == expected, "{dfa:?} {options:?}");
        enumerator.steps()
    });
    (fast, slow)
}

/// The same automaton with letters of every width in UTF-8 and with every kind of escape, some of them ranges.
fn widened(dfa: &Dfa, rng: &mut Rng) -> Dfa {
    let first = [['a', 'a', 'd'], ['\u{7}', '\t', '\r'], ['!', '"', '#'], ['\\', '\\', ']']][rng.usize(..4)];
    let ranges = [first, ['é', 'é', 'ê'], ['\u{ffff}', '\u{ffff}', '\u{10001}']]
        .map(|ends| ends[0]..=ends[rng.usize(..3)]);
    let mut builder = DfaBuilder::new();
    let states: Vec<StateId> = dfa.states().map(|state| builder.add_state(dfa.is_final(state))).collect();
    for (source, step) in dfa.edges() {
        for letter in step.letters.letters() {
            builder.add_transition(
                states[source.index()],
                ranges[letter as usize - 'a' as usize].clone(),
                step.target,
            );
        }
    }
    builder.build().unwrap()
}

#[rstest]
#[ignore = "slow"]
fn random_languages(#[values(Method::Stream, Method::Shortlex)] method: Method) {
    let mut sped_up = 0;
    for (dfa, mut rng) in random::dfas(7, 250) {
        let dfa = if rng.bool() { widened(&dfa, &mut rng) } else { dfa };
        let min = [0, 0, 10, 28, 60, 150][rng.usize(..6)];
        let lengths = min..=min + rng.usize(..40);
        let (fast, slow) =
            check(&dfa, &Options::new().method(method).lengths(lengths).limit(rng.u64(..8000)));
        sped_up += usize::from(fast < slow);
    }
    assert!(sped_up > 80, "{sped_up}");
}

#[rstest]
#[ignore = "slow"]
fn languages_with_large_blocks(
    #[values(
        "[a-z]{6}",
        "(a|b)*",
        r"[a-z]+@[a-z]+\.(com|org)",
        r"\p{Han}{2}",
        ".{4}",
        "[0-9]{3}[a-z]*",
        "[a-z]{4}@a-rather-long-name-for-a-host",
        "[a-z]{4}é{40}",
        "x{72}[a-z]{4}",
        "[a-z]{4}(x{40}|y{40})"
    )]
    pattern: &str,
    #[values(Method::Stream, Method::Shortlex)] method: Method,
) {
    check(&dfa(pattern), &Options::new().method(method).limit(40_000));
}

/// The walk takes at least three steps a word, and a script that is played takes one.
#[rstest]
#[case::many_heads("[a-z]{4}0*", 10)]
#[case::heads_that_end_like_pads("[a-f]{7}a*x?", 14)]
#[case::heads_of_many_lengths("[α-δ]{3,9}(01)*2?", 20)]
#[case::heads_and_children("[a-d]{7}0*(1*|2*|3*)|x1*|y2*|z3*", 11)]
#[case::a_long_tail("; {0,2}[^;]{1,200} Build/(Huawei|HUAWEI)", 0)]
#[case::a_very_long_tail("[a-c]{9}x{200}", 0)]
#[case::a_cycle("a*b*", 2000)]
#[case::cycles_in_a_row("a*b*c*d*", 600)]
#[case::a_cycle_with_exits("(xy)*(abc)*(d|ee)?", 3000)]
#[ignore = "slow"]
fn most_scripts_are_replayed(#[case] pattern: &str, #[case] min_length: usize) {
    const WORDS: u64 = 15_000;
    let (fast, slow) = check(&dfa(pattern), &Options::new().lengths(min_length..).limit(WORDS));
    assert!(fast < 2 * WORDS + slow / 20 && slow > 3 * WORDS, "{fast} steps against {slow}");
}

#[test]
fn many_heads_before_random_languages() {
    for (rest, mut rng) in random::dfas(9, 120) {
        let mut builder = DfaBuilder::new();
        let heads: Vec<StateId> = (0..rng.usize(3..7)).map(|_| builder.add_state(false)).collect();
        let states: Vec<StateId> =
            rest.states().map(|state| builder.add_state(rest.is_final(state))).collect();
        for (&source, &target) in heads.iter().zip(heads[1..].iter().chain(states.first())) {
            builder.add_transition(source, 'a'..=rng.char('c'..='e'), target);
        }
        for (source, step) in rest.edges() {
            builder.add_transition(states[source.index()], step.letters, states[step.target.index()]);
        }
        let min = heads.len() + rng.usize(..12);
        check(&builder.build().unwrap(), &Options::new().lengths(min..).limit(6000));
    }
}

#[rstest]
fn a_full_cache_changes_nothing(#[values("[a-h]*[x-z]+", "[a-c]*a[a-c]{4}")] pattern: &str) {
    let options = Options::new().budget(Budget::default().with_max_memory(200_000)).limit(60_000);
    let (fast, slow) = check(&dfa(pattern), &options);
    assert!(fast < slow);
}

#[test]
fn script_lines_go_on_from_any_script() {
    let start = || Enumerator::new(&dfa("[ab]*c?"), &Options::new().limit(30_000)).unwrap();
    let scripts: Vec<String> = start().scripts().map(|script| script.unwrap().to_string()).collect();
    for taken in [1, 777, 20_001] {
        let mut enumerator = start();
        (0..taken).for_each(|_| _ = enumerator.next_script());
        assert!(has_lines(enumerator.script_lines(), b'\n', scripts[taken..].iter().cloned()));
    }
}
