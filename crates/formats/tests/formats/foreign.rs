//! Files of formats that are not read, and lists that only look like them.

use formats::automata::Dfa;
use formats::{ErrorKind, Format, Picture, Reader};
use rstest::rstest;

fn picture() -> String {
    let mut text = Vec::new();
    Picture::new(&Dfa::from_pattern("a*b").unwrap()).write_dot(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[rstest]
#[case("dot", &picture(), "DOT")]
#[case("gv", "/* a\nloop */\n// drawn\nstrict Graph\n{\na -- a\n}", "DOT")]
#[case("json", "{\n  \"states\": [0, 1]\n}", "JSON")]
#[case("json", "[\n\"fig\",\n\"plum\"\n]", "JSON")]
#[case("jsonl", "{\"word\":1}\n{\"word\":2}", "JSON")]
#[case("tmb", "Ops a:1 x:0\nAutomaton A\nStates p\nFinal States p\nTransitions\nx -> p\na(p) -> p", "Timbuk")]
#[case("vtf", "# one\n@NFA\n%Initial p\n%Final p\np a p", ".vtf")]
#[case("ba", "[0]\na,[0]->[1]\nb,[1]->[0]\n[1]", ".ba")]
#[case("hoa", "HOA: v1\nStates: 1\n--BODY--\n--END--", "HOA")]
#[case("mata", "@NFA-bits\n%Initial p\n%Final p\np (a1 & !a2) p", "@NFA-bits")]
#[case("mata", "@AFA-explicit\np a & (p | q)", "@AFA-explicit")]
#[case("dic", "3\nfig/S\npear\nplum/SM", "Hunspell")]
fn another_format_is_refused_by_name(#[case] extension: &str, #[case] text: &str, #[case] name: &str) {
    for reader in [Reader::new().extension(extension), Reader::new().extension("txt")] {
        let error = reader.read(text.as_bytes()).unwrap_err();
        assert!(matches!(&error.kind, ErrorKind::OtherFormat(what) if what.contains(name)), "{error}");
        let list = reader.format(Format::List).read(text.as_bytes()).unwrap().dfa;
        assert!(text.lines().all(|line| list.accepts(line)));
    }
}

#[test]
fn a_dictionary_is_named_before_its_code_page_is_asked_for() {
    let error = Reader::new().extension("dic").read(b"2\ncaf\xE9/S\nth\xE9\n").unwrap_err();
    assert!(error.to_string().contains("Hunspell"), "{error}");
}

#[rstest]
#[case("dic", "fig\npear")]
#[case("dic", "123456\nsecret\nqwerty")]
#[case("txt", "2\nfig\npear")]
#[case("txt", "graph\ngraphic\n{x}")]
#[case("txt", "[a]\n[b]")]
#[case("txt", "@fig-tree\n@pear")]
#[case("txt", "Ops\nStates")]
fn a_list_stays_a_list(#[case] extension: &str, #[case] text: &str) {
    let loaded = Reader::new().extension(extension).read(text.as_bytes()).unwrap();
    assert!(text.lines().all(|line| loaded.dfa.accepts(line)) && loaded.warnings.is_empty());
}
