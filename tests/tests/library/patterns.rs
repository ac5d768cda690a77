//! Patterns to DFAs, against the `regex` crate.

use automata::{Budget, CompileError, Compiler, LetterSet, Limit, PatternErrorKind, Syntax};
use fastrand::Rng;
use regex::{Regex, RegexBuilder};
use rstest::rstest;
use wordwalk_tests::agreement::assert_agreement;
use wordwalk_tests::dialects::Trial;
use wordwalk_tests::{dfa, oracle, random};

#[rstest]
#[case::classes(&["a", "é", ".", r"\w", r"\W", "[^a]", r"\s", "(?s:.)", "(?i:É)", "[a&&b]", ""], "aé \n")]
#[case::edges(&["a", r"\n", r"\r", "^", "$", r"\A", r"\z", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)"], "a\n\r")]
#[case::boundaries(
    &["a", "é", " ", ".", r"\b", r"\B", r"(?-u:\b)", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}", r"(?-u:\b{start})", r"(?-u:\b{end-half})"],
    "aé ",
)]
fn random_patterns_match_what_the_regex_crate_matches(#[case] atoms: &[&str], #[case] letters: &str) {
    let (mut rng, words) = (Rng::with_seed(16), oracle::all_words(letters, 4));
    let compiler = Compiler::new().universe(LetterSet::all());
    for _ in 0..500 {
        let pattern = random::pattern(&mut rng, atoms);
        let (dfa, regex) =
            (compiler.compile(&pattern).unwrap(), Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap());
        for word in &words {
            assert_eq!(dfa.accepts(word), regex.is_match(word), "{pattern} on {word:?}");
        }
    }
}

#[test]
fn flags_comments_and_blanks_stand_where_the_regex_crate_takes_them() {
    let mut rng = Rng::with_seed(18);
    assert_agreement((0..400).map(|_| Trial::of_layout(&mut rng, Syntax::Regex)), 900, &[], |trial| {
        let (has, mut builder) = (|flag| trial.flags.contains(flag), RegexBuilder::new(&trial.pattern));
        builder.case_insensitive(has('i')).ignore_whitespace(has('x'));
        let regex = builder
            .multi_line(has('m'))
            .dot_matches_new_line(has('s'))
            .build()
            .map_err(|error| error.to_string())?;
        Ok(trial.words.iter().map(|word| regex.is_match(word)).collect())
    });
}

#[rstest]
#[case(".", 95)]
#[case(r"\d", 10)]
#[case(r"\w", 63)]
#[case(r"\s", 1)]
#[case(r"\t|\s", 2)]
#[case("[^a]", 94)]
#[case(r"\P{Greek}", 95)]
#[case("é|.", 96)]
#[case("[α-ω]", 25)]
#[case(r"\p{Ogham}", 29)]
#[case("(?i)é", 2)]
#[case("(?i:x)|é", 3)]
#[case("(?i)k", 2)]
#[case("(?i)[a-z]", 52)]
#[case("[[:cntrl:]]", 33)]
#[case(r"[\x{D7FF}-\x{E000}]", 2)]
fn open_classes_range_over_ascii_and_the_letters_named(#[case] pattern: &str, #[case] letters: u32) {
    assert_eq!(dfa(pattern).alphabet().count(), letters);
}

#[test]
fn the_universe_and_the_alphabet_can_be_set() {
    let unicode = Compiler::new().universe(LetterSet::all());
    assert_eq!(unicode.compile(".").unwrap().alphabet().count(), 0x110000 - 0x800 - 1);
    assert_eq!(unicode.compile("(?i)k").unwrap().alphabet().count(), 3);
    let over =
        |class: &str, pattern: &str| Compiler::new().alphabet(class).unwrap().compile(pattern).unwrap();
    assert_eq!(over("aé", ".*|xyz"), dfa("[aé]*"));
    assert_eq!(over("a", "..|b"), dfa("aa"));
    assert_eq!(over("^a", "."), dfa("[^a]"));
    assert!(["", "a]b[c", "z-a", r"\"].iter().all(|class| Compiler::new().alphabet(class).is_err()));
}

#[rstest]
#[case("é(?=b)", PatternErrorKind::LookAround, 2, "look-ahead")]
#[case("(?<!b)a", PatternErrorKind::LookAround, 1, "look-behind")]
#[case(r"(a)\1", PatternErrorKind::BackReference, 4, "back-reference")]
#[case(r"(?<x>a)\k<x>", PatternErrorKind::BackReference, 8, "back-reference")]
#[case("(?P<x>a)(?P=x)", PatternErrorKind::BackReference, 11, "back-reference")]
#[case("ab(c", PatternErrorKind::Syntax, 3, "unclosed group")]
#[case(r"\p{Nonesuch}", PatternErrorKind::Syntax, 1, "property")]
#[case(&"(".repeat(5000), PatternErrorKind::Syntax, 5000, "unclosed group")]
#[case(&("(".repeat(5000) + &")".repeat(5000)), PatternErrorKind::TooLarge, 251, "250 levels")]
#[case(&"a".repeat((1 << 20) + 1), PatternErrorKind::TooLarge, (1 << 20) + 1, "1 MiB")]
fn strict_refusals_name_the_cause_and_the_place(
    #[case] pattern: &str,
    #[case] kind: PatternErrorKind,
    #[case] position: usize,
    #[case] cause: &str,
) {
    let Err(CompileError::Pattern(error)) = Compiler::new().syntax(Syntax::Regex).compile(pattern) else {
        panic!("accepted")
    };
    assert_eq!((error.kind(), error.position()), (kind, position));
    assert!(error.cause().contains(cause), "{error}");
}

#[rstest]
#[case("(a|b)*a(a|b){40}", Limit::States(10_000))]
#[case("((a{1000}){1000}){1000}", Limit::Memory(16 << 20))]
#[case("a{4000000000}", Limit::Memory(16 << 20))]
#[case("(a?){50000}a{50000}", Limit::Memory(16 << 20))]
#[case(&r"\w".repeat(500_000), Limit::Memory(16 << 20))]
#[ignore = "slow"]
fn blow_ups_stop_at_the_budget(#[case] pattern: &str, #[case] limit: Limit) {
    let budget = Budget::default().with_max_states(10_000).with_max_memory(16 << 20);
    assert!(
        matches!(Compiler::new().budget(budget).compile(pattern), Err(CompileError::Budget(over)) if over.limit == limit)
    );
}

#[test]
fn the_formal_syntax_agrees_with_the_regex_syntax() {
    let (mut rng, formal) = (Rng::with_seed(17), Compiler::new().syntax(Syntax::Formal));
    let mut compared = 0;
    for pattern in
        (0..3000).map(|_| random::pattern(&mut rng, &["a", "b", "ε", "∅", "a*"]).replace("(?:", "("))
    {
        if !pattern.contains(['+', '?', '{']) {
            let regex = pattern.replace('ε', "()").replace('∅', "[a&&b]");
            assert_eq!(formal.compile(&pattern.replace('|', " + ")).unwrap(), dfa(&regex), "{pattern}");
            compared += 1;
        }
    }
    assert!(compared > 500);
    assert_eq!(formal.compile(r"(λ+\+)a**.").unwrap(), dfa(r"\+?a*\."));
    assert_eq!(formal.compile(&("(".repeat(100_000) + "a" + &")".repeat(100_000))).unwrap(), dfa("a"));
    assert!(
        ["", "a+", "+a", "()", "(a", "a)", "*", r"a\", "a·", "·a", "a·*"]
            .iter()
            .all(|pattern| formal.compile(pattern).is_err())
    );
}

#[rstest]
#[case("(a ∪ b)∗ · c⁺", None, "[ab]*c+")]
#[case("(ϵ ∪ a) ∘ (Λ + b)", None, "a?b?")]
#[case("Σ*1Σ*", Some("01"), "[01]*1[01]*")]
#[case("Σ(a + é)", None, "[aé]{2}")]
#[case(r"\Σ\∪\·", None, "Σ∪·")]
fn the_formal_syntax_takes_what_textbooks_print(
    #[case] text: &str,
    #[case] alphabet: Option<&str>,
    #[case] regex: &str,
) {
    let formal = Compiler::new().syntax(Syntax::Formal);
    let pattern = alphabet.into_iter().try_fold(formal, Compiler::alphabet).unwrap().parse(text).unwrap();
    assert_eq!((pattern.to_dfa().unwrap(), pattern.notes().len()), (dfa(regex), 0));
}

#[rstest]
#[case(Syntax::Pcre, r"\p{DI}", '\u{2065}', true)]
#[case(Syntax::Pcre, r"\p{ExtPict}", '\u{1FAE8}', true)]
#[case(Syntax::Pcre, r"\p{Latin}", '·', false)]
#[case(Syntax::Pcre, r"\p{Mn}", '\u{1171E}', true)]
#[case(Syntax::Pcre, r"\p{Unknown}", '\u{1E4D0}', true)]
#[case(Syntax::Js, r"\p{Script=Unknown}", '\u{1E4D0}', false)]
#[case(Syntax::Js, r"\p{Script=Unknown}", '\u{E000}', true)]
#[case(Syntax::Js, r"\p{scx=Latin}", '·', true)]
#[case(Syntax::Java, r"\p{L}", '\u{870}', false)]
fn each_dialect_has_its_version_of_unicode(
    #[case] syntax: Syntax,
    #[case] class: &str,
    #[case] letter: char,
    #[case] has: bool,
) {
    let letters = Compiler::new().syntax(syntax).flags("u").compile(class).unwrap().alphabet();
    assert_eq!(letters.contains(letter), has);
}
