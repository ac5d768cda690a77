//! Patterns written from DFAs. `cargo xtask check-dialects` gives them to the real engines.

use fastrand::Rng;
use formats::automata::{Budget, Compiler, Dfa, DfaBuilder, LetterSet, Syntax};
use formats::{PatternWriter, WriteError};
use itertools::Itertools;
use rstest::rstest;

fn compiler(syntax: Syntax) -> Compiler {
    Compiler::new().syntax(syntax).universe(LetterSet::all())
}

fn pcre(pattern: &str) -> Dfa {
    compiler(Syntax::Pcre).compile(pattern).unwrap()
}

/// Writes `dfa` for `syntax`, and reads it back in each dialect that it is meant for.
fn check(dfa: &Dfa, syntax: Syntax) -> String {
    let written = PatternWriter::new().syntax(syntax).write(dfa).unwrap();
    let portable = [Syntax::Regex, Syntax::Pcre, Syntax::Js, Syntax::Python, Syntax::Java];
    for &reader in if syntax == Syntax::Auto { &portable } else { std::slice::from_ref(&syntax) } {
        let flags = if reader == Syntax::Js && written.needs_unicode_flag { "u" } else { "" };
        let read = compiler(reader).flags(flags).compile(&written.text);
        assert!(read.as_ref() == Ok(&dfa.minimize()), "{} in {reader:?}: {:?}", written.text, read.err());
    }
    written.text
}

#[rstest]
#[case::nothing(r"[^\s\S]")]
#[case::empty_word("()")]
#[case::literal(r"hello\.www")]
#[case::negated("/users/[^/]+")]
#[case::counted("[a-z]{2,64}@[0-9]{3,}")]
#[case::optional_chain("a?b?c?d?e?f?")]
#[case::plus_of_a_sequence(r"([a-z]+\.)+com")]
#[case::run("([0-9a-f]{2}:){5}[0-9a-f]{2}")]
#[case::shared_ends("un(button|zip)ped")]
#[case::small_reversal("[ab]*a[ab]{8}")]
#[case::search(r"[\s\S]*abab[\s\S]*")]
#[case::two_searches(r"x[^\n]*abab[^\n]*(aac|cd)[^\n]*")]
#[case::hyphen_last("[./0-9_a-z-]")]
#[case::long_chain("[ab]{1,3000}")]
fn a_tidy_pattern_comes_back_as_it_was(#[case] pattern: &str) {
    assert_eq!(check(&pcre(pattern), Syntax::Auto), pattern);
}

#[rstest]
#[case(Syntax::Pcre, r"\d+[\w.]\s.\W\x{2028}")]
#[case(Syntax::Python, r"\d+[\w.]\s.[^\W_]\u2028")]
#[case(Syntax::Regex, r"\p{Lu}[\pL-]+")]
#[case(Syntax::Js, r"\d\/.+")]
#[case(Syntax::Formal, r"(a+b)*\+(c+ε)")]
#[case(Syntax::Formal, "∅")]
#[case(Syntax::Formal, "ε")]
fn a_dialect_gets_its_own_spellings(#[case] syntax: Syntax, #[case] pattern: &str) {
    assert_eq!(check(&compiler(syntax).compile(pattern).unwrap(), syntax), pattern);
}

#[rstest]
#[case("[^/]+", false)]
#[case("😀a", false)]
#[case("[^/]{3}", true)]
#[case("😀+", true)]
#[case("[😀😎]", true)]
fn javascript_is_told_when_it_needs_its_flag(#[case] pattern: &str, #[case] is_needed: bool) {
    assert_eq!(PatternWriter::new().write(&pcre(pattern)).unwrap().needs_unicode_flag, is_needed);
}

fn any_syntax(round: usize) -> Syntax {
    let syntaxes = Syntax::ALL.iter().filter(|&&syntax| syntax != Syntax::Mask).collect_vec();
    *syntaxes[round % syntaxes.len()]
}

#[test]
fn random_automata_over_awkward_letters_read_back() {
    let awkward =
        "ab01 \t\n\x0B\0-+*?.,/^$&~|\\[](){}#:=εΣé\u{A0}\u{2028}\u{D7FF}\u{E000}😀".chars().collect_vec();
    let mut rng = Rng::with_seed(1);
    for round in 0..160 {
        let mut builder = DfaBuilder::new();
        let states = (0..rng.usize(1..6)).map(|_| builder.add_state(rng.bool())).collect_vec();
        let count = rng.usize(1..7);
        let letters = rng.choose_multiple(awkward.iter().copied(), count);
        for (&state, &letter) in states.iter().cartesian_product(&letters) {
            if rng.usize(..3) > 0 {
                builder.add_transition(state, letter, states[rng.usize(..states.len())]);
            }
        }
        check(&builder.build().unwrap(), any_syntax(round));
    }
}

#[test]
#[ignore = "slow"]
fn random_patterns_with_repeats_read_back_from_either_end() {
    let mut rng = Rng::with_seed(2);
    for round in 0..200 {
        let mut pieces = ["a", "b", "[ab]", "c", "d"].map(String::from).to_vec();
        for _ in 0..rng.usize(2..7) {
            let [one, other] = [(); 2].map(|()| &pieces[rng.usize(pieces.len() - 5..pieces.len())]);
            let repeat = ["", "", "?", "*", "+", "{2}", "{2,3}", "{0,2}", "{2,}"][rng.usize(..9)];
            pieces.push(if rng.bool() {
                format!("({one}|{other}){repeat}")
            } else {
                format!("{one}({other}){repeat}")
            });
        }
        let dfa = pcre(&pieces.pop().unwrap());
        let text = check(&dfa, if round % 8 == 0 { Syntax::Formal } else { Syntax::Pcre });
        let backwards =
            PatternWriter::new().write_backwards(&dfa.reverse(&Budget::default()).unwrap()).unwrap();
        assert_eq!(pcre(&backwards.text), dfa, "{text} and {}", backwards.text);
    }
}

#[test]
#[ignore = "slow"]
fn what_is_too_long_is_refused() {
    // The multiples of 101, whose shortest patterns are vast.
    let mut builder = DfaBuilder::new();
    let rests = (0..101).map(|rest| builder.add_state(rest == 0)).collect_vec();
    for (rest, (digit, value)) in (0..101).cartesian_product(('0'..='9').zip(0..)) {
        builder.add_transition(rests[rest], digit, rests[(10 * rest + value) % 101]);
    }
    assert_eq!(PatternWriter::new().write(&builder.build().unwrap()), Err(WriteError::TooLong(100_000)));
    assert_eq!(PatternWriter::new().max_length(4).write(&pcre("abcde")), Err(WriteError::TooLong(4)));
    assert_eq!(
        PatternWriter::new().syntax(Syntax::Formal).write(&pcre("[^a]")),
        Err(WriteError::TooLong(100_000))
    );
    assert_eq!(
        PatternWriter::new().syntax(Syntax::Mask).write(&pcre("a")),
        Err(WriteError::Syntax(Syntax::Mask))
    );
}
