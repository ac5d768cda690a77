//! The fast paths against the plain walk, script for script and byte for byte.

use std::ops::ControlFlow;

use automata::{Budget, Dfa, DfaBuilder, StateId};
use enumerator::{Edit, Engine, Enumerator, Method, Options, Sink};
use fastrand::Rng;
use rstest::rstest;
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

/// Compares all three ways of taking words with the plain walk, and tells whether blocks saved steps.
fn check(dfa: &Dfa, options: &Options) -> bool {
    let start = |options: &Options| Enumerator::new(dfa, options).unwrap();
    let plain = Listing::of(dfa, &options.clone().plain(true));
    assert!(
        start(options).scripts().map(Result::unwrap).eq(plain.scripts.iter().cloned()),
        "{dfa:?} {options:?}"
    );

    let (mut lines, mut bytes) = (start(options).lines(b';'), Vec::new());
    while let Some(chunk) = lines.next_chunk().unwrap() {
        assert_eq!(chunk.last(), Some(&b';'));
        bytes.extend_from_slice(chunk);
    }
    assert!(
        bytes.iter().copied().eq(plain.words.iter().flat_map(|word| word.bytes().chain([b';']))),
        "{dfa:?} {options:?}"
    );
    assert_eq!(lines.word_count(), plain.words.len() as u64);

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
    fast < slow
}

/// The same automaton with letters of every width in UTF-8, some of them ranges.
fn widened(dfa: &Dfa, rng: &mut Rng) -> Dfa {
    let ranges = [['a', 'a', 'd'], ['é', 'é', 'ê'], ['\u{ffff}', '\u{ffff}', '\u{10001}']]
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
fn random_languages(#[values(Method::Stream, Method::Shortlex)] method: Method) {
    let mut sped_up = 0;
    for (dfa, mut rng) in random::dfas(7, 250) {
        let dfa = if rng.bool() { widened(&dfa, &mut rng) } else { dfa };
        let min = [0, 0, 10, 28, 60][rng.usize(..5)];
        let lengths = min..=min + rng.usize(..40);
        sped_up +=
            usize::from(check(&dfa, &Options::new().method(method).lengths(lengths).limit(rng.u64(..8000))));
    }
    assert!(sped_up > 80, "{sped_up}");
}

#[rstest]
fn languages_with_large_blocks(
    #[values(
        "[a-z]{6}",
        "(a|b)*",
        r"[a-z]+@[a-z]+\.(com|org)",
        r"\p{Han}{2}",
        ".{4}",
        "[0-9]{3}[a-z]*",
        "[a-z]{4}@a-rather-long-name-for-a-host",
        "[a-z]{4}é{40}"
    )]
    pattern: &str,
    #[values(Method::Stream, Method::Shortlex)] method: Method,
) {
    check(&dfa(pattern), &Options::new().method(method).limit(120_000));
}

#[test]
fn a_full_cache_changes_nothing() {
    let options = Options::new().budget(Budget::default().with_max_memory(200_000)).limit(60_000);
    assert!(check(&dfa("[a-h]*[x-z]+"), &options));
}
