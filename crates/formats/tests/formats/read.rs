//! Each reader, on small files of its format, however they were saved.

use formats::automata::{Budget, Compiler, Dfa};
use formats::{Columns, Dialect, Encoding, ErrorKind, Format, Parsed, Reader, Symbols};
use proptest::prelude::*;
use rstest::rstest;

/// Each fixture's extension, text and language.
const FIXTURES: [(&str, &str, &str); 14] = [
    ("att", include_str!("fixtures/foma.att"), "(a b c)?"),
    ("att", include_str!("fixtures/hfst.att"), r"a b\t|é"),
    ("att", include_str!("fixtures/openfst.att"), "ab?"),
    ("jff", include_str!("fixtures/version4.jff"), "(ab)+"),
    ("jff", include_str!("fixtures/version7.jff"), "[0-9](< é)*"),
    ("jff", include_str!("fixtures/expression.jff"), "a?b*|c"),
    ("jflap", include_str!("fixtures/version8.jflap"), r"(\[*go)+"),
    ("jflap", include_str!("fixtures/expression8.jflap"), "p?q*"),
    ("jff", include_str!("fixtures/grammar7.jff"), "(01)*x*"),
    ("jflap", include_str!("fixtures/grammar8.jflap"), "IF:h*"),
    ("list", include_str!("fixtures/words.list"), "café|naïve|new york"),
    ("mata", include_str!("fixtures/explicit.mata"), "[xy]z*"),
    ("hcmask", include_str!("fixtures/pins.hcmask"), "[-+0-9][0-9]{2}|#[A-Z]"),
    ("regex", include_str!("fixtures/pattern.regex"), "[éb]*c"),
];

fn dfa(pattern: &str) -> Dfa {
    Dfa::from_pattern(pattern).unwrap()
}

fn att() -> Reader {
    Reader::new().format(Format::Att)
}

fn automaton(body: &str) -> String {
    format!(
        "<structure><type>fa</type><automaton>\n<state id='0'><initial/><final/></state>\n{body}\n</automaton></structure>"
    )
}

fn looping(label: &str) -> String {
    automaton(&format!("<transition><from>0</from><to>0</to><read>{label}</read></transition>"))
}

fn grammar(productions: &str) -> String {
    let productions = productions.split(' ').map(|production| {
        let (left, right) = production.split_once('>').unwrap();
        format!("\n<production><left>{left}</left><right>{right}</right></production>")
    });
    format!("<structure><type>grammar</type>{}</structure>", productions.collect::<String>())
}

fn expression(text: &str) -> String {
    format!("<structure><type>re</type>\n<expression>{text}</expression></structure>")
}

fn version_8(kind: &str) -> Vec<u8> {
    FIXTURES[6].1.replace("\"fsa\"", &format!("{kind:?}")).into()
}

fn ways_to_save(text: &str) -> Vec<Vec<u8>> {
    let texts = [
        text.to_owned(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', "\n\n \n"),
        text.trim_end().to_owned(),
    ];
    let encode = |text: &str| {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
    };
    texts.iter().flat_map(|text| [encode(text), encode(&format!("\u{FEFF}{text}"))]).flatten().collect()
}

#[test]
fn every_way_to_save_a_fixture_gives_its_language() {
    for (extension, text, pattern) in FIXTURES {
        for bytes in ways_to_save(text) {
            let loaded = Reader::new().extension(&extension.to_uppercase()).read(&bytes).unwrap();
            assert_eq!((loaded.dfa, loaded.warnings), (dfa(pattern), vec![]), "{bytes:?}");
        }
    }
}

#[test]
fn content_tells_the_format_only_where_it_is_certain() {
    for (_, text, pattern) in &FIXTURES[..13] {
        assert_eq!(Reader::new().read(text.as_bytes()).unwrap().dfa, dfa(pattern));
    }
    assert_eq!(Reader::new().extension("txt").read(b"a*\n").unwrap_err().kind, ErrorKind::UnknownFormat);
    assert_eq!(Reader::new().read(b"1\n22\n").unwrap().dfa, dfa("1|22"));
    for text in ["a*\n", "", "0 1 a\nhello\n1\n", "2020 12 31\n2021 01 01\n", "<?xml version='1.0'?>\n<svg/>"]
    {
        assert_eq!(Reader::new().read(text.as_bytes()).unwrap_err().kind, ErrorKind::UnknownFormat, "{text}");
    }
}

#[test]
fn a_code_page_is_never_guessed() {
    let (list, bytes) = (Reader::new().format(Format::List), b"tea\ncaf\xE9\n");
    let error = list.read(bytes).unwrap_err();
    assert!(matches!(error.kind, ErrorKind::Encoding(_)) && error.line == Some(2));
    assert_eq!(
        list.encoding(Encoding::for_name("latin-1").unwrap()).read(bytes).unwrap().dfa,
        dfa("tea|café")
    );

    let declared = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{}", looping("é"));
    assert_eq!(
        Reader::new().read(&declared.chars().map(|letter| letter as u8).collect::<Vec<u8>>()).unwrap().dfa,
        dfa("é*")
    );
}

#[rstest]
#[case::empty("", "[a&&b]")]
#[case::only_final("4", "")]
#[case::start_is_a_final_line("1\n0 1 a\n1 0 b", "(ba)*")]
#[case::nondeterministic("0 1 a\n0 2 a\n1 2 ε\n2 1 @0@\n1\n2", "a")]
#[case::mixed_columns("0 1 a\n1 2 b b\n2 3 c c 1\n3", "abc")]
#[case::mixed_separators("0 1\ta\n1\t2\tb b\n2\t", "ab")]
#[case::weight_by_its_point("0 1 a 0.5\n1 2 b 2\n2", "ab")]
#[case::weight_by_three_columns("0 1 a 3\n1 2 b\n2", "ab")]
#[case::weight_beside_five_columns("0 1 a 0.5\n1 2 b b 1\n2", "ab")]
#[case::weight_beside_four_labels("0 1 a 0.5\n1 2 b b\n2", "ab")]
#[case::digits_on_both_sides("0 1 7 7\n1", "7")]
#[case::states_of_two_machines_stay_apart("0 1 a\n1\n--\n--\n1 0 b\n0", "a|b")]
#[case::bare_space("0\t1\t \n1", " ")]
fn att_text_gives_its_language(#[case] text: &str, #[case] pattern: &str) {
    assert_eq!(att().read(text.as_bytes()).unwrap().dfa, dfa(pattern));
}

#[rstest]
#[case(Columns::Input, include_str!("fixtures/lttoolbox.att"), "c ")]
#[case(Columns::Output, include_str!("fixtures/lttoolbox.att"), "c <n>")]
#[case(Columns::Output, "0 1 a 1\n1", "1")]
#[case(Columns::Acceptor, "0 1 a 1\n1", "a")]
fn the_columns_can_be_named(#[case] columns: Columns, #[case] text: &str, #[case] pattern: &str) {
    assert_eq!(att().columns(columns).read(text.as_bytes()).unwrap().dfa, dfa(pattern));
}

#[test]
fn a_symbol_table_names_numeric_labels() {
    let reader = att().symbols(Symbols::read(b"nothing 0\ncat\t7\n@_SPACE_@ 8\n", None).unwrap());
    assert_eq!(reader.read(b"0 1 7\n1 2 0\n2 0 8\n1").unwrap().dfa, dfa("cat( cat)*"));
    assert_eq!(reader.read(b"0 1 7 3\n1").unwrap().dfa, dfa("cat"));
    assert_eq!(reader.read(b"0 1 cat\n1 2 nothing\n2").unwrap().dfa, dfa("cat"));
    assert_eq!(
        reader.read(b"0 1 7\n1 2 9\n2").unwrap_err().to_string(),
        "line 2: the symbol table has no symbol 9"
    );
    assert_eq!(Symbols::read(b"a 1\nb\n", None).unwrap_err().line, Some(2));
    assert_eq!(Symbols::read(b"a 1\nb 1\n", None).unwrap_err().line, Some(2));
}

#[rstest]
#[case("att", b"0 1 a\n1 2 b c\n2".to_vec(), Some(2), "transducer")]
#[case("att", b"0 1 a 1\n1".to_vec(), Some(1), "may be a weight or an output label")]
#[case("att", b"0 1 a\nq1 2 b".to_vec(), Some(2), "a state must be a number")]
#[case("att", b"0 1 a\n1 b".to_vec(), Some(2), "a weight must be a number")]
#[case("att", b"0 1 a a 1 2".to_vec(), Some(1), "at most 5 columns")]
#[case("att", b"0 1 @P.CASE@\n1".to_vec(), Some(1), "looks like a flag diacritic")]
#[case("att", b"\xD6\xFD\xB2\x7E\x06\0\0\0".to_vec(), None, "binary OpenFst")]
#[case("att", b"HFST\0\x33".to_vec(), None, "binary HFST")]
#[case("list", b"ab\0cd\0".to_vec(), Some(1), "zero byte")]
#[case("list", b"\x3F\x04\x40\x04".to_vec(), Some(1), "UTF-16")]
#[case("regex", b"\na(\n".to_vec(), Some(2), "unclosed group")]
#[case("regex", b"a\nb\n".to_vec(), Some(2), "one pattern")]
#[case("regex", b"\n".to_vec(), None, "no pattern")]
#[case("jff", automaton("").replace("<initial/>", "").into(), None, "no initial state")]
#[case("jff", automaton("").replace(">fa<", ">pda<").into(), Some(1), "pushdown automaton")]
#[case("jff", automaton("").replace(">fa<", ">turing<").into(), Some(1), "Turing machine")]
#[case("jff", looping("a").replace("<to>0", "<to>9").into(), Some(3), "state \"9\", which does not exist")]
#[case("jff", automaton("<state id='0'/>").into(), Some(3), "two states")]
#[case("jff", automaton("<transition/>").into(), Some(3), "needs a <from>")]
#[case("jff", automaton("<state>").into(), Some(4), "XML is broken")]
#[case("jff", automaton("").replace("</structure>", "").into(), Some(1), "ends before <structure>")]
#[case("jff", automaton(&"<a>".repeat(100_000)).into(), Some(3), "levels deep")]
#[case("jff", format!("<!DOCTYPE structure [<!ENTITY a 'xx'><!ENTITY b '&a;&a;'>]>{}", looping("&b;")).into(), Some(3), "entity &b;")]
#[case("jff", automaton("").replace(">fa<", ">lsystem<").into(), Some(1), "an L-system")]
#[case("jff", automaton("").replace(">fa<", ">regular pumping lemma<").into(), Some(1), "game of the regular pumping lemma")]
#[case("jflap", version_8("pda"), Some(8), "pushdown automaton")]
#[case("jflap", version_8("mealy_machine"), Some(8), "Mealy machine")]
#[case("jflap", FIXTURES[6].1.replacen("<id>2", "<id>5", 1).into(), Some(8), "state \"5\", which does not exist")]
#[case("jff", grammar("S>a S>aSb").into(), Some(3), "context-free grammar, because of \"S → aSb\"")]
#[case("jff", grammar("S>SS").into(), Some(2), "context-free grammar")]
#[case("jff", grammar("S>aT T>Sb S>").into(), Some(3), "context-free grammar")]
#[case("jff", grammar("S>aT aT>b").into(), Some(3), "unrestricted grammar")]
#[case("jff", expression("a+").into(), Some(2), "operand is missing")]
#[case("jff", expression("a(*b)").into(), Some(2), "nothing to repeat, at character 3")]
#[case("jff", expression("(a").into(), Some(2), "unclosed group")]
#[case("jff", expression("a)").into(), Some(2), "unopened group")]
#[case("jff", b"<svg/>".to_vec(), None, "no JFLAP file")]
fn errors_give_the_line_and_the_cause(
    #[case] extension: &str,
    #[case] bytes: Vec<u8>,
    #[case] line: Option<usize>,
    #[case] cause: &str,
) {
    let error = Reader::new().extension(extension).read(&bytes).unwrap_err();
    assert!(error.line == line && error.to_string().contains(cause), "{error}");
}

#[rstest]
#[case("jff", looping("a,b"), "(a,b)*", 3, "3 letters in a row")]
#[case("jff", looping("[0,1]"), "[01]*", 3, "the range from '0' to '1'")]
#[case("jff", looping("x[a-c]y"), "[a-c]*", 3, "the range from 'a' to 'c'")]
#[case("jff", looping("[ab]"), "", 3, "backwards")]
#[case("jff", looping("[a]"), r"(\[a\])*", 3, "JFLAP fails on it")]
#[case("jff", grammar("S>a|b"), r"a\|b", 2, "a production for each side")]
#[case("jff", grammar("S>Sa S>λ"), "λa*", 3, "read as a letter")]
#[case("jff", looping("[z-a]"), "", 3, "backwards")]
#[case("jff", looping("λ"), "λ*", 3, "read as a letter")]
#[case("jff", expression("a + b *"), "a | b *", 2, "' ' is read as JFLAP reads it")]
#[case("jff", expression(" "), " ", 2, "as a letter")]
#[case("jff", expression("a|b∪c"), r"a\|b∪c", 2, "union is written +")]
#[case("jff", expression("∅+Σ*"), "∅|Σ*", 2, "no sign")]
#[case("att", "0 1 97 97\n1".into(), "97", 1, "symbol table")]
#[case("att", String::new(), "[a&&b]", 1, "empty")]
#[case("list", "a\nb \n".into(), "a|b ", 2, "white space")]
fn what_is_seldom_meant_is_read_with_a_warning(
    #[case] extension: &str,
    #[case] text: String,
    #[case] pattern: &str,
    #[case] line: usize,
    #[case] warning: &str,
) {
    let loaded = Reader::new().extension(extension).read(text.as_bytes()).unwrap();
    assert_eq!(loaded.dfa, dfa(pattern));
    assert!(
        matches!(&loaded.warnings[..], [only] if only.line == line && only.message.contains(warning)),
        "{:?}",
        loaded.warnings
    );
}

#[test]
fn an_expression_has_the_words_of_the_same_pattern() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let mut pieces = ["a", "b", "!", "a", "\\"].map(String::from).to_vec();
        for _ in 0..rng.usize(1..9) {
            let [one, other] = [(); 2].map(|()| &pieces[rng.usize(pieces.len() - 4..pieces.len())]);
            pieces.push(match rng.usize(..4) {
                0 => format!("{one}+{other}"),
                1 => format!("({one}){other}"),
                2 => format!("({one})*"),
                _ => format!("{one}*{other}"),
            });
        }
        let text = pieces.pop().unwrap();
        let pattern = text.replace('+', "|").replace('!', "()").replace('\\', r"\\");
        assert_eq!(Reader::new().read(expression(&text).as_bytes()).unwrap().dfa, dfa(&pattern), "{text}");
    }
}

#[test]
fn a_file_is_parsed_though_its_dfa_is_too_large() {
    let arcs = (1..=40).map(|state| format!("{state} {0} a a\n{state} {0} b b\n", state + 1));
    let arcs = arcs.collect::<String>() + "0 0 a a\n0 0 b b\n0 1 a a\n41\n";
    let doubtful = format!("50 0 c c\n{arcs}");
    let texts = [(expression(&format!("(a+b)*a{}", "(a+b)".repeat(40))), "ab", 0), (doubtful, "abc", 1)];
    let reader = Reader::new().budget(Budget::default().with_max_states(500));
    for (text, letters, doubts) in texts {
        let (parsed, warnings) = reader.parse(text.as_bytes()).unwrap();
        assert!(matches!(parsed, Parsed::Automaton { named, .. } if named == letters.chars().collect()));
        assert_eq!(warnings.len(), doubts);
        assert!(matches!(reader.read(text.as_bytes()).unwrap_err().kind, ErrorKind::Budget(_)));
    }
}

#[test]
fn a_setting_that_does_nothing_gets_a_warning() {
    let list = || Reader::new().format(Format::List);
    let encoded = |name| list().encoding(Encoding::for_name(name).unwrap());
    for (reader, expected) in [
        (list().dialect(Dialect::Foma), "AT&T text do nothing"),
        (list().columns(Columns::Input), "AT&T text do nothing"),
        (list().symbols(Symbols::default()), "AT&T text do nothing"),
        (encoded("latin-1"), "as its byte-order mark says, not as windows-1252"),
    ] {
        let loaded = reader.read("\u{FEFF}é".as_bytes()).unwrap();
        assert_eq!(loaded.dfa, dfa("é"));
        assert!(matches!(&loaded.warnings[..], [only] if only.message.contains(expected)), "{loaded:?}");
    }
    assert_eq!(encoded("utf-8").read("\u{FEFF}é".as_bytes()).unwrap().warnings, []);
}

#[test]
fn a_verbose_pattern_may_span_lines() {
    assert_eq!(Reader::new().extension("re").read(b"(?x)\n a+ # first\n b\n").unwrap().dfa, dfa("a+b"));
    assert_eq!(Reader::new().extension("re").read(b"(?ix) a\n b\\ \n").unwrap().dfa, dfa("[aA][bB] "));
    let verbose = Reader::new().extension("re").compiler(Compiler::new().flags("x"));
    assert_eq!(verbose.read(b"# first\n a+\n b\n").unwrap().dfa, dfa("a+b"));
    assert_eq!(verbose.read(b"\n a\n b\n )").unwrap_err().line, Some(4));
}

#[test]
#[ignore = "slow"]
fn a_chain_of_a_million_states_and_a_list_of_a_million_words_are_read() {
    let chain: String = (1..=1_000_000)
        .map(|state| format!("{} {state} a\n", state - 1))
        .chain(["1000000".to_owned()])
        .collect();
    assert_eq!(att().read(chain.as_bytes()).unwrap().dfa.state_count(), 1_000_001);
    let list: String = (0..1_000_000_u64)
        .map(|index| format!("{:x}\n", index.wrapping_mul(0x9E37_79B9_7F4A_7C15) % (1 << 48)))
        .collect();
    let words = Reader::new().read(list.as_bytes()).unwrap().dfa;
    assert!(words.state_count() > Budget::default().max_states());
    assert!(Reader::new().budget(Budget::default().with_max_states(2)).read(b"ab\ncd").is_err());
    assert_eq!(words.count(Default::default(), &Budget::default()).unwrap().to_string(), "1000000");
}

/// Reads `bytes` as every format. An error must be able to say itself, on a line that the file has.
fn survives(bytes: &[u8]) -> bool {
    let reader = Reader::new().budget(Budget::default().with_max_states(500).with_max_memory(1 << 20));
    let with_table =
        reader.clone().format(Format::Att).symbols(Symbols::read(bytes, None).unwrap_or_default());
    let readers = Format::ALL.iter().map(|&format| reader.clone().format(format)).collect::<Vec<Reader>>();
    let lines = 1 + bytes.iter().filter(|byte| b"\r\n".contains(byte)).count();
    let mut errors =
        readers.iter().chain([&reader, &with_table]).filter_map(|reader| reader.read(bytes).err());
    errors.all(|error| {
        !error.to_string().is_empty() && error.line.is_none_or(|line| (1..=lines).contains(&line))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, cases: 3000, ..Default::default() })]

    #[test]
    fn no_bytes_make_a_reader_panic(bytes in prop::collection::vec(any::<u8>(), 0..60), text in "[0-2 \t\n@_<>&#;é\\-\\[\\]a.U+]{0,40}") {
        prop_assert!(survives(&bytes) && survives(text.as_bytes()));
    }

    #[test]
    fn no_damage_to_a_fixture_makes_a_reader_panic(
        fixture in 0..FIXTURES.len(),
        splices in prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, "[\\x00-\\x7Fé]{0,3}"), 1..4),
    ) {
        let mut bytes = FIXTURES[fixture].1.as_bytes().to_vec();
        for (place, removed, inserted) in splices {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed), inserted.bytes());
        }
        prop_assert!(survives(&bytes));
    }
}
