//! Seeded patterns. Each way in which we differ from an engine is named here, and in `docs/patterns.md`.

use automata::Syntax;
use fastrand::Rng;
use itertools::Itertools;
use rstest::rstest;

use crate::agreement::{Excuse, assert_agreement};
use crate::dialects::Trial;
use crate::judge::{Judge, engine};

type Kind = fn(&mut Rng, Syntax) -> Trial;

const UNBOUNDED: Excuse =
    Excuse::new("a reference to an unbounded group is not regular", 60, "unbounded group");
const BEHIND: Excuse =
    Excuse::new("a reference to a group in a look-behind", 20, "what a look-behind puts in it");
const LARGE: Excuse = Excuse::new("the trial's small budget", 5, "over the budget");

fn has(trial: &Trial, spellings: &[&str]) -> bool {
    spellings.iter().any(|spelling| trial.pattern.contains(spelling))
}

fn trials(kind: Kind, syntax: Syntax) -> impl Iterator<Item = Trial> {
    let mut rng = Rng::with_seed(10);
    (0..3000).map(move |_| kind(&mut rng, syntax))
}

fn assert_judge_agrees(syntax: Syntax, kind: Kind, fewest: usize, excuses: &[Excuse]) {
    assert_agreement(trials(kind, syntax), fewest, excuses, engine(syntax));
}

#[rstest]
#[case::constructs(Trial::of_usual_constructs, 850)]
#[case::spellings(Trial::of_spellings, 400)]
#[case::layout(Trial::of_layout, 800)]
fn pcre2(#[case] kind: Kind, #[case] fewest: usize) {
    let excuses = [
        UNBOUNDED,
        BEHIND,
        LARGE,
        Excuse::new(
            "we take a look-behind of variable length",
            200,
            "lookbehind assertion is not fixed length",
        ),
        Excuse::new("PCRE2 reaches its limit of steps", 2, "it gave up"),
        Excuse::quirk(
            r"PCRE2 10.42 forgets the wide letters of \D, \S or \W before a POSIX class",
            2,
            |trial| has(trial, &[r"\D", r"\S", r"\W", "[:^"]) && has(trial, &["[:"]),
        ),
    ];
    assert_judge_agrees(Syntax::Pcre, kind, fewest, &excuses);
}

const PYTHON: &[Excuse] = &[
    UNBOUNDED,
    BEHIND,
    LARGE,
    Excuse::new("we take a look-behind of variable length", 40, "look-behind requires fixed-width"),
    Excuse::new("Python fails on some possessive repeats", 5, "it gave up"),
    Excuse::new("we take a reference within a look-behind", 2, "defined in the same lookbehind"),
];

#[rstest]
#[case::constructs(Trial::of_usual_constructs, 850)]
#[case::spellings(Trial::of_spellings, 400)]
#[case::layout(Trial::of_layout, 650)]
fn python(#[case] kind: Kind, #[case] fewest: usize) {
    assert_judge_agrees(Syntax::Python, kind, fewest, PYTHON);
}

#[test]
fn pythons_own_cases() {
    let mut judge = Judge::new(Syntax::Python);
    let cases = match judge.suite() {
        Ok(cases) => cases,
        Err(error) => return eprintln!("skipped, since this Python has no test.re_tests: {error}"),
    };
    let trial = |(pattern, word)| Trial {
        syntax: Syntax::Python,
        pattern,
        flags: "",
        searches: true,
        words: vec![word],
    };
    assert_agreement(cases.into_iter().map(trial), 850, PYTHON, |trial| judge.verdicts(trial));
}

#[rstest]
#[case::constructs(Trial::of_usual_constructs, 850)]
#[case::spellings(Trial::of_spellings, 400)]
#[case::layout(Trial::of_layout, 800)]
#[case::classes(Trial::of_classes, 990)]
fn java(#[case] kind: Kind, #[case] fewest: usize) {
    let excuses = [
        UNBOUNDED,
        BEHIND,
        LARGE,
        Excuse::new("we take a look-behind of any length", 20, "obvious maximum length"),
        Excuse::new("we refuse a reference to no group, which never matches", 60, "there is no such group"),
        Excuse::new("we refuse && with nothing after it", 6, "a class must follow &&"),
        Excuse::quirk("Java's groups may keep their text from an attempt that failed", 8, |trial| {
            has(trial, &[r"\1", r"\2", r"\3"]) && has(trial, &["(?"])
        }),
        Excuse::quirk("Java's count overflows in a look-behind of unbounded length", 2, |trial| {
            has(trial, &["(?<"]) && has(trial, &["*", "+", ",}"])
        }),
    ];
    assert_judge_agrees(Syntax::Java, kind, fewest, &excuses);
}

#[rstest]
#[case::constructs(Trial::of_usual_constructs, 990)]
#[case::spellings(Trial::of_spellings, 400)]
#[case::classes(Trial::of_classes, 990)]
fn xml_schema(#[case] kind: Kind, #[case] fewest: usize) {
    let excuses = [
        LARGE,
        Excuse::new("Xerces takes any escape, against the standard", 15, "no such escape"),
        Excuse::new("Xerces takes a [ after a leading hyphen", 3, "a bracket in a class"),
        Excuse::new("Xerces takes a block without its Is", 30, "no such category or block"),
        Excuse {
            applies: |trial| has(trial, &["-"]),
            ..Excuse::new("we take a hyphen that can start no range", 15, "'-' is an invalid")
        },
        Excuse {
            applies: |trial| has(trial, &["[", "\\"]),
            ..Excuse::new("we take any escaped punctuation", 20, "not supported in the current option")
        },
    ];
    // Xerces keeps this letter out of `.`, against the standard.
    let trials = trials(kind, Syntax::Xsd).update(|trial| trial.words.retain(|word| word != "\u{2028}"));
    assert_agreement(trials, fewest, &excuses, engine(Syntax::Xsd));
}

#[rstest]
#[case::constructs(Trial::of_usual_constructs, 850)]
#[case::spellings(Trial::of_spellings, 400)]
#[case::layout(Trial::of_layout, 800)]
fn quickjs(#[case] kind: Kind, #[case] fewest: usize) {
    let under_v = |symptom| Excuse {
        applies: |trial| trial.flags.contains('v'),
        ..Excuse::new("under v, QuickJS applies the rules of classes outside them", 8, symptom)
    };
    let excuses = [
        UNBOUNDED,
        BEHIND,
        LARGE,
        under_v("invalid character in class"),
        under_v("invalid class set operation"),
    ];
    assert_judge_agrees(Syntax::Js, kind, fewest, &excuses);
}
