//! How each dialect is read, and how one is chosen. `tests/engines` compares them with real engines.

use automata::{CompileError, Compiler, LetterSet, Note, PatternErrorKind, Remedy, Syntax};
use fastrand::Rng;
use itertools::Itertools;
use rstest::rstest;
use wordwalk_tests::dialects::Trial;
use wordwalk_tests::{any_text, dfa, oracle};

#[test]
fn each_spelling_has_the_words_that_its_engine_gives() {
    for line in include_str!("../../spellings.txt").lines().filter(|line| !line.starts_with('#')) {
        let [syntaxes, flags, pattern, words] = line.split('\t').collect_array().unwrap();
        let words: Vec<String> = serde_json::from_str(words).unwrap();
        for syntax in syntaxes.split(' ') {
            let compiler = Compiler::new().syntax(Syntax::from_name(syntax).unwrap()).flags(flags);
            let (listed, _) = oracle::words(&compiler.compile(pattern).unwrap(), 20, usize::MAX);
            assert_eq!(listed, words, "{pattern} as {syntax}");
        }
    }
}

#[rstest]
#[case(r"x(\d+)-\1", PatternErrorKind::BackReference, 8, "unbounded group")]
#[case(r"(a|b\1)+", PatternErrorKind::BackReference, 5, "unbounded group")]
#[case(r"(?<=(a|bc))\1", PatternErrorKind::BackReference, 12, "look-behind")]
#[case(r"\((?:[^()]|(?R))*+\)(?#)", PatternErrorKind::Recursion, 12, "recursion")]
#[case(r"(a(?2)?)(b\g<1>)", PatternErrorKind::Recursion, 11, "recursion")]
#[case("(?<open>a)+(?<-open>b)+", PatternErrorKind::BalancingGroup, 12, "balancing group")]
#[case("a(*SKIP)b", PatternErrorKind::Verb, 2, "backtracking verb")]
#[case(&("(".repeat(5000) + &")".repeat(5000)), PatternErrorKind::TooLarge, 251, "250 levels")]
fn refusals_have_their_true_name_and_a_hint(
    #[case] pattern: &str,
    #[case] kind: PatternErrorKind,
    #[case] position: usize,
    #[case] cause: &str,
) {
    let Err(CompileError::Pattern(error)) = Compiler::new().parse(pattern) else { panic!("accepted") };
    assert_eq!((error.kind(), error.position()), (kind, position));
    assert!(error.cause().contains(cause) && error.hint().is_some(), "{error}");
}

#[rstest]
#[case(r"^\w+@\w+\.(com|org)$", Syntax::Regex, false)]
#[case(r"(?i)\b(a|(b))\s\pL$", Syntax::Regex, false)]
#[case(r"^(.{0,200})-x/(\d+).{0,200}y.{0,200}z$", Syntax::Regex, false)]
#[case(r"\<i\>", Syntax::Regex, true)]
#[case("[a[b]c]", Syntax::Regex, true)]
#[case("x*+", Syntax::Regex, true)]
#[case(r"\v", Syntax::Regex, true)]
#[case(r"end$\n", Syntax::Regex, true)]
#[case("a(?R)", Syntax::Regex, true)]
#[case(r"(?!a)(?>(.))\1", Syntax::Pcre, false)]
#[case("{name}", Syntax::Pcre, true)]
#[case("a{,2}", Syntax::Pcre, true)]
#[case(r"\101", Syntax::Pcre, true)]
#[case(r"[\d-x]", Syntax::Js, true)]
#[case(r"(?=.)\u{41}", Syntax::Js, true)]
fn auto_says_when_the_dialect_matters(#[case] pattern: &str, #[case] syntax: Syntax, #[case] has_note: bool) {
    let pattern = Compiler::new().parse(pattern).unwrap();
    assert_eq!((pattern.syntax(), pattern.notes().len()), (syntax, usize::from(has_note)));
}

#[test]
fn auto_keeps_the_meaning_of_the_regex_crate() {
    let (mut rng, strict) = (Rng::with_seed(3), Compiler::new().syntax(Syntax::Regex).delimited(false));
    let patterns = (0..1000).map(|_| Trial::of_spellings(&mut rng, Syntax::Pcre).pattern);
    let accepted =
        patterns.filter_map(|pattern| Some((strict.compile(&pattern).ok()?, pattern))).collect_vec();
    assert!(accepted.len() > 200);
    for (dfa, pattern) in accepted {
        assert_eq!(Compiler::new().delimited(false).compile(&pattern), Ok(dfa), "{pattern}");
    }
}

#[test]
fn any_text_gets_an_answer() {
    let mut rng = Rng::with_seed(4);
    let mut compiled = 0;
    for _ in 0..4000 {
        let syntax = [Syntax::Pcre, Syntax::Js, Syntax::Python, Syntax::Java, Syntax::Xsd][rng.usize(..5)];
        let text: String =
            Trial::of_spellings(&mut rng, syntax).pattern.chars().filter(|_| rng.u8(..8) > 0).collect();
        // Half have no flags, since some syntaxes take none.
        let flags = rng.usize(..256) & if rng.bool() { 255 } else { !7 };
        compiled += usize::from(any_text::check(rng.usize(..256), flags, &text));
    }
    assert!(compiled > 500, "{compiled}");
}

#[test]
fn a_pattern_can_be_read_again_in_another_syntax() {
    let guessed = Compiler::new().flags("i").parse(r"caf\w").unwrap().in_full();
    assert_eq!((guessed.text(), guessed.syntax(), guessed.is_guessed()), (r"caf\w", Syntax::Regex, true));
    let named = guessed.in_syntax(Syntax::Pcre).unwrap();
    assert_eq!(
        (named.syntax(), named.is_guessed(), named.letters()),
        (Syntax::Pcre, false, &LetterSet::all())
    );
    assert!(guessed.to_dfa().unwrap().accepts("CAFÉ"));
    assert!(named.to_dfa().is_ok_and(|dfa| dfa.accepts("CAFE") && !dfa.accepts("CAFÉ")));
    assert!(guessed.in_syntax(Syntax::Formal).is_err());
}

fn masks() -> Compiler {
    Compiler::new().syntax(Syntax::Mask).charset(2, "?1?dx").unwrap().charset(1, "é??x").unwrap()
}

#[rstest]
#[case("Summer?d?d", r"Summer\d\d")]
#[case("?l?u?h?H", "[a-z][A-Z][0-9a-f][0-9A-F]")]
#[case("?s?a", "[ -~&&[:^alnum:]][ -~]")]
#[case(r"??d[\.*", r"\?d\[\\\.\*")]
#[case("?1-?2", "[é?x]-[é?x0-9]")]
fn a_mask_has_a_set_of_letters_at_each_position(#[case] mask: &str, #[case] pattern: &str) {
    assert_eq!(masks().compile(mask), Ok(dfa(pattern)));
}

#[rstest]
#[case("ab?b", 3, "bytes")]
#[case("ab?", 3, "??")]
#[case("é?é", 2, "?l")]
#[case("?d?3", 3, "charset 3")]
#[case("", 1, "empty")]
fn a_faulty_mask_is_refused_at_its_place(#[case] mask: &str, #[case] position: usize, #[case] cause: &str) {
    let Err(CompileError::Pattern(error)) = masks().mask_letters(mask) else { panic!("accepted") };
    assert!(error.position() == position && error.cause().contains(cause), "{error}");
}

#[test]
fn a_charset_has_a_number_up_to_four_and_uses_only_earlier_ones() {
    assert!([0, 5].iter().all(|&number| masks().charset(number, "a").is_err()));
    assert!(["?2", "?1", ""].iter().all(|set| masks().charset(1, set).unwrap().parse("?1").is_err()));
}

fn remedies(notes: &[Note]) -> Vec<Option<Remedy>> {
    notes.iter().map(|note| note.remedy().cloned()).collect()
}

#[rstest]
#[case(r"/a\/b/gi", Syntax::Js, "(?i)a/b")]
#[case("/[/]$/", Syntax::Js, "/")]
#[case(r"/\<a\>/", Syntax::Js, "<a>")]
#[case("/a b/x", Syntax::Pcre, "ab")]
#[case("/a++/", Syntax::Pcre, "a+")]
#[case(r"#/\##", Syntax::Pcre, "/#")]
#[case(" ~a~i\n", Syntax::Pcre, "[aA]")]
#[case("{a{2}}", Syntax::Pcre, "aa")]
#[case("(a(b))", Syntax::Pcre, "ab")]
fn a_literal_is_javascript_or_else_pcre(#[case] literal: &str, #[case] syntax: Syntax, #[case] plain: &str) {
    let pattern = Compiler::new().delimited(true).parse(literal).unwrap();
    assert_eq!((pattern.syntax(), pattern.to_dfa().unwrap()), (syntax, dfa(plain)));
}

#[rstest]
#[case("ab", 1, "start with a delimiter")]
#[case("/ab", 1, "no closing /")]
#[case("/a/b/", 3, "only flags")]
#[case("/éa(b/i", 4, "unclosed group")]
#[case(r"#(a+)\1#", 6, "unbounded group")]
#[case("/a/q", 4, "no flag 'q'")]
fn a_faulty_literal_is_refused_at_its_place(
    #[case] literal: &str,
    #[case] position: usize,
    #[case] cause: &str,
) {
    let Err(CompileError::Pattern(error)) = Compiler::new().delimited(true).parse(literal) else {
        panic!("accepted")
    };
    assert!(error.position() == position && error.cause().contains(cause), "{error}");
}

#[rstest]
#[case("/^[ab]$/i", "A", true)]
#[case("~x$~", "x", true)]
#[case(r"/^(.)\1/", "xx", true)]
#[case(r"/\d{2}/", "/12/", true)]
#[case(r"/[^\x00-\x7F]?/", "//", true)]
#[case(r"/api/v\d/", "/api/v1/", false)]
#[case("/usr/bin", "/usr/bin", false)]
#[case("//", "//", false)]
fn a_text_is_a_literal_only_if_it_is_nothing_else(
    #[case] text: &str,
    #[case] word: &str,
    #[case] has_note: bool,
) {
    let pattern = Compiler::new().parse(text).unwrap();
    assert!(pattern.to_dfa().unwrap().accepts(word));
    assert_eq!(remedies(&pattern.notes()), Vec::from_iter(has_note.then_some(Some(Remedy::Delimited))));
    assert!(pattern.in_syntax(Syntax::Pcre).unwrap().to_dfa().unwrap().accepts(word));
    let plain = Compiler::new().delimited(false).parse(text).unwrap();
    assert_eq!((plain.to_dfa().unwrap().accepts(word), plain.notes().len()), (word.starts_with('/'), 0));
}

#[test]
fn a_literal_tells_where_php_reads_it_otherwise() {
    let pattern = Compiler::new().delimited(true).parse(r"/\Aab\z/").unwrap();
    assert_eq!(remedies(&pattern.notes()), [Some(Remedy::Syntax(Syntax::Pcre))]);
}

#[rstest]
#[case("Summer?d?d?d?d", Some(Syntax::Mask))]
#[case("pass?1", Some(Syntax::Mask))]
#[case("?u?l?l?d!", Some(Syntax::Mask))]
#[case(r"\p{Punct}+", Some(Syntax::Java))]
#[case(r"\p{InGreek}", Some(Syntax::Java))]
#[case(r"\p{javaLowerCase}", Some(Syntax::Java))]
#[case("(?=b)[a-z&&[^c]]", Some(Syntax::Java))]
#[case("[a-z-[aeiou]]", Some(Syntax::Xsd))]
#[case(r"\i\c*", Some(Syntax::Xsd))]
#[case(r"\p{IsBasicLatin}", Some(Syntax::Xsd))]
#[case("(a ∪ b)∗", Some(Syntax::Formal))]
#[case(r"(?a)\w", Some(Syntax::Python))]
#[case(r"^\\d{3}-\\d+$", None)]
#[case(r"\\(\\w+", None)]
#[case(r"a\\.com", None)]
fn auto_says_what_else_a_text_looks_like(#[case] text: &str, #[case] syntax: Option<Syntax>) {
    let (hint, remedy) = match Compiler::new().parse(text) {
        Ok(pattern) => pattern
            .notes()
            .iter()
            .map(|note| (note.to_string(), note.remedy().cloned()))
            .exactly_one()
            .unwrap(),
        Err(CompileError::Pattern(error)) => (error.hint().unwrap().to_owned(), error.remedy().cloned()),
        Err(error) => panic!("{error}"),
    };
    assert_eq!((remedy, hint.contains("doubled")), (syntax.map(Remedy::Syntax), syntax.is_none()), "{hint}");
}

#[rstest]
fn usual_patterns_look_like_nothing_else(
    #[values(
        "colou?red",
        "https?://a",
        "(ab)?d",
        "[a-z&&[^c]]",
        r"C:\\windows",
        r#""(\\.|[^"\\])*""#,
        r"\p{L}",
        "a&&b"
    )]
    text: &str,
) {
    let notes = Compiler::new().parse(text).unwrap().notes();
    assert!(remedies(&notes).iter().all(|remedy| *remedy == Some(Remedy::Syntax(Syntax::Pcre))), "{notes:?}");
}

#[rstest]
#[case(Syntax::Formal, "a|b", "union")]
#[case(Syntax::Formal, "a^3", "power")]
#[case(Syntax::Formal, "Σ*", "alphabet")]
#[case(Syntax::Xsd, "^a$", "anchors")]
#[case(Syntax::Java, "(?<=a*)b", "unbounded")]
fn a_named_syntax_warns_of_what_it_lacks(#[case] syntax: Syntax, #[case] text: &str, #[case] piece: &str) {
    let notes = Compiler::new().syntax(syntax).parse(text).unwrap().notes();
    assert!(notes[0].to_string().contains(piece), "{notes:?}");
}

#[test]
fn a_setting_that_would_help_or_does_nothing_is_named() {
    let emoji = Compiler::new().syntax(Syntax::Js).parse("^[😀😁]$").unwrap();
    assert_eq!(emoji.why_empty().unwrap().remedy(), Some(&Remedy::Flags("u".into())));
    let idle = Compiler::new().charset(1, "ab").unwrap().parse("a").unwrap();
    assert_eq!(remedies(&idle.notes()), [Some(Remedy::Syntax(Syntax::Mask))]);
}
